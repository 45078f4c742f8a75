// Each of these has a field named `password`, and counts the submits that it hears.
import { Component, html, Listen, resource, spread } from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { view } from "@mortise/core/view";

export function heard(event) {
  event.preventDefault();
  globalThis.heard = (globalThis.heard ?? 0) + 1;
}

const FIELD = html`<input name="password" type="password">`;
const BUTTON = html`<button>Go</button>`;

@Component({ selector: "slow-field", shadow: false })
export class SlowField {
  ready = resource(() => new Promise((resolve) => setTimeout(resolve, 0, true)));
  render = () => FIELD;
}

@Component({ selector: "form-frame", shadow: false })
export class FormFrame {
  render = () => html`<form @submit=${heard}><slot></slot></form>`;
}

@Component({ selector: "form-listener" })
export class FormListener {
  @Listen("submit")
  submitted(event) {
    heard(event);
  }
}

const VIEWS = {
  "html": () => html`<form @submit=${heard}>${FIELD}${BUTTON}</form>`,
  "bound": () =>
    html`
      <form method=${"get"}
        @submit=${heard}><input name="password" type=${"password"}>${BUTTON}</form>
    `,
  "spread": () =>
    html`<form ${spread({ onsubmit: heard })}><input ${
      spread({ name: "password", type: "password" })
    }>${BUTTON}</form>`,
  "jsx": () =>
    jsx("form", {
      onSubmit: heard,
      children: [
        jsx("input", { name: "password", type: "password" }),
        jsx("button", { children: "Go" }),
      ],
    }),
  "shown": () =>
    html`<form @submit=${heard}><input name="password" autocomplete="new-password">${BUTTON}</form>`,
  "child": () => html`<form @submit=${heard}><slow-field></slow-field>${BUTTON}</form>`,
  "slot": () => html`<form-frame>${FIELD}${BUTTON}</form-frame>`,
  "listen": () =>
    html`
      <form-listener>
        <form>${FIELD}${BUTTON}</form>
      </form-listener>
    `,
  "outside": () =>
    html`<form id="f" @submit=${heard}>${BUTTON}</form><input form="f" name="password" type="password">`,
  "formmethod": () =>
    html`
      <button form="f" formmethod="get">Go</button><form id="f" method="post"
        @submit=${heard}>${FIELD}</form>
    `,
  "dialog": () =>
    html`
      <dialog open>
        <form action=${"/in"}
          @submit=${heard}>${FIELD}<button formaction="/on">Go</button></form>
      </dialog>
    `,
};

for (const [name, render] of Object.entries(VIEWS)) {
  Component(
    { selector: `form-${name}` },
    class {
      render = render;
    },
  );
}

@Component({
  selector: "form-view",
  template: view(
    `<form (submit)="heard($event)"><input name="password" type="password"><button>Go</button></form>`,
  ),
})
export class FormView {
  heard = heard;
}

@Component({ selector: "search-form" })
export class SearchForm {
  render = () => html`<form @submit=${heard}><input name="q"></form>`;
}

export const TAGS = [...Object.keys(VIEWS), "view"].map((name) => `form-${name}`);
