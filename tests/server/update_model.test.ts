// Accessor props, `@BeforeRender` and Lit's controllers in a server's one render.
import assert from "node:assert/strict";
import { BeforeRender, FormValue, html, inject, Prop, Renderer, resource } from "@mortise/core";
import { renderMarkup, renderToString } from "@mortise/core/server";
import { component, plain, textOf } from "./support.ts";

Deno.test("@BeforeRender runs once, with all props, before the one render", async () => {
  const log = [];
  class Meter {
    @Prop({ reflect: true })
    value = 0;
    @Prop()
    max = 10;
    limit = resource(() => Promise.resolve(this.max));

    @BeforeRender("max", "value")
    clamp(changed) {
      log.push([...changed.keys()].join());
      this.value = Math.min(this.value, this.limit.value);
    }
    beforeUpdate = () => log.push("beforeUpdate");
    updated = () => log.push("updated");
    render = () => (log.push("render"), html`${this.value}/${this.max}`);
  }
  const meter = component(Meter);
  const markup = await renderToString(meter({ value: 30, max: 20 }));
  assert.deepEqual([textOf(markup), log], ["20/20", ["max,value", "render"]]);
  assert.match(plain(markup), / value="20"/);
});

Deno.test("no prop's getter is called unasked", async () => {
  const calls = [];
  class Field {
    @FormValue()
    value = "";
    note = resource(() => "noted");

    @Prop()
    get width() {
      return calls.push("width");
    }
    @Prop()
    get caret() {
      return calls.push("caret");
    }
    set caret(_) {}
    updated() {}
    render = () => html`${this.value} ${this.note.value}`;
  }
  const field = component(Field);
  const pages = [
    await renderToString(field({ value: "a" })),
    await renderMarkup(`<${field.tag} value="a" width="3"></${field.tag}>`),
  ];
  assert.deepEqual([pages.map(textOf), calls], [["a noted", "a noted"], []]);
});

Deno.test("a binding to a read-only prop is an error, as in a browser", async () => {
  class Ratio {
    @Prop()
    get percent() {
      return 50;
    }
  }
  await assert.rejects(renderToString(component(Ratio)({ percent: 1 })), /percent is read-only/);
});

Deno.test("a controller has the element as its host, and hears of the render", async () => {
  class Greeting {
    @Prop()
    name = "";
    text = "";

    constructor() {
      const host = inject(Renderer).controllerHost;
      host.addController({ hostUpdate: () => this.text = `${host.name} ${host.hasUpdated}` });
    }
    render = () => this.text;
  }
  assert.equal(textOf(await renderToString(component(Greeting)({ name: "Ada" }))), "Ada false");
});
