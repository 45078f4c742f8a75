// The Mortise components that every framework is given.
import { BeforeRender, Component, html, inject, Method, Output, Prop, token } from "@mortise/core";

export const EVENT_NAMES = ["lowerevent", "kebab-event", "camelEvent", "CAPSevent", "PascalEvent"];

@Component({ selector: "user-card" })
export class UserCard {
  @Prop()
  label = "";
  @Prop()
  count = 0;
  @Prop()
  open = false;
  @Prop()
  maxRows = 0;
  @Prop()
  userData = null;
  @Prop()
  tags = [];
  @Output()
  lowerevent;
  @Output("kebab-event")
  kebabEvent;
  @Output()
  camelEvent;
  @Output()
  CAPSevent;
  @Output()
  PascalEvent;
  views = [];
  unmounts = 0;

  emitAll() {
    const { lowerevent, kebabEvent, camelEvent, CAPSevent, PascalEvent } = this;
    [lowerevent, kebabEvent, camelEvent, CAPSevent, PascalEvent]
      .forEach((output, index) => output.emit(index));
  }

  render() {
    const view = `${this.label} ${this.userData?.name} ${this.tags.join("+")}`;
    this.views.push(view);
    return html`<button @click=${this.emitAll}>${view}</button>`;
  }

  unmount() {
    this.unmounts++;
  }
}

const UNIT = token("UNIT", () => "cm");
Component({ selector: "inch-scope", providers: [{ provide: UNIT, useValue: "in" }] }, class {});

@Component({ selector: "level-meter" })
export class LevelMeter {
  unit = inject(UNIT);
  @Prop()
  value = 0;
  @Prop()
  max = 10;
  @Prop()
  note = "none";
  views = [];
  changes = [];

  @Prop()
  get share() {
    return this.value / this.max;
  }

  @Method()
  describe() {
    return `${this.value}/${this.max} ${this.unit}`;
  }

  @BeforeRender("max", "value")
  clamp() {
    this.value = Math.min(this.value, this.max);
  }

  render() {
    this.views.push(this.describe());
  }

  updated(changed) {
    this.changes.push(Object.fromEntries(changed));
  }
}

for (const [selector, shadow] of [["shadow-panel", true], ["light-panel", false]]) {
  Component(
    { selector, shadow },
    class {
      // deno-fmt-ignore
      render = () => html`<h1><slot name="title">untitled</slot></h1><main><slot>empty</slot></main>`;
    },
  );
}
