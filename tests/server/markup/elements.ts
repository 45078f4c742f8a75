// The components that the tests of `renderMarkup` put in their pages, on a server and in a browser.
import {
  Component,
  Consume,
  createContext,
  html,
  inject,
  Injectable,
  IS_SERVER,
  Prop,
  Provide,
  resource,
} from "@mortise/core";

const THEME = createContext("theme");

@Injectable()
export class Till {
  currency = "EUR";
}

@Component({ selector: "note-box" })
export class NoteBox {
  @Prop()
  label = "";
  @Prop()
  maxRows = 5;
  @Prop()
  tags = [];

  render() {
    const tags = this.tags.map((tag) => html`<i>${tag}</i>`);
    // deno-fmt-ignore
    return html`<b @click=${() => this.maxRows++}>${this.label}:${this.maxRows}</b>${tags}<slot></slot>`;
  }
}

@Component({ selector: "light-panel", shadow: false })
export class LightPanel {
  @Prop()
  count = 0;

  render() {
    // deno-fmt-ignore
    return html`<header><slot name="title">None</slot></header><b @click=${() => this.count++}>${this.count}</b><main><slot></slot></main>`;
  }
}

@Component({
  selector: "theme-scope",
  providers: [{ provide: Till, useValue: { currency: "SEK" } }],
})
export class ThemeScope {
  @Prop()
  @Provide(THEME)
  theme = "light";
}

@Component({ selector: "theme-label" })
export class ThemeLabel {
  @Consume(THEME)
  theme = "none";
  till = inject(Till);

  render() {
    return html`<b>${this.theme} ${this.till.currency}</b>`;
  }
}

@Component({ selector: "slow-word" })
export class SlowWord {
  isServer = inject(IS_SERVER);
  word = resource(() => Promise.resolve(this.isServer ? "sent" : "fetched again"));

  render() {
    return html`<b>${this.word.value}</b>`;
  }
}
