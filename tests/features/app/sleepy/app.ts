// A shell that hydrates at once, around panels that wait for a user.
import { Component, html, lazy, provideRouter, signal } from "@mortise/core";

const panels = () => import("./panels.ts");
lazy({ "open-panel": panels, "closed-panel": panels }, { when: "interaction" });

@Component({ selector: "sleepy-shell", styles: ":host { display: block; margin: 40px }" })
class _Shell {
  name = signal("first");
  render = () =>
    html`
      <button id="rename" @click=${() => this.name.value = "second"}>${this.name.value}</button>
      <open-panel .name=${this.name.value}></open-panel>
      <closed-panel></closed-panel>
    `;
}

export const router = provideRouter([{ path: "/" }, { path: "/next" }]);
