// Controls that are customised built-ins, from a server's HTML to their first update.
import { assert, browserTest } from "../../../support/test.ts";
import { engineName } from "../../../support/engine_name.ts";
import { component, find, nextTask } from "../../../support/page.ts";
import { bootstrap, Component, html, hydration, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

const started = [];

function control() {
  return class {
    mount() {
      started.push(this);
    }
  };
}

const styles = ":host { color: rgb(1, 2, 3) }";
Component({ selector: "served-area", extends: "textarea", styles }, control());
Component({ selector: "served-select", extends: "select", styles }, control());
Component({ selector: "served-option", extends: "option", styles }, control());

browserTest(
  "a control that is a component has its value from a server, and then hydrates",
  async () => {
    const choice = signal("b");
    const tag = component(
      class {
        render() {
          const { value } = choice;
          // deno-fmt-ignore
          return html`<textarea is="served-area">a & b</textarea>
          <textarea is="served-area">is ${value}</textarea>
          <textarea is="served-area" .value=${value}></textarea>
          <select is="served-select" .value=${value}><option>a</option><option is="served-option">b</option></select>`;
        }
      },
    );
    const strings = Object.assign([`<${tag}></${tag}>`], { raw: [] });
    const markup = await renderToString(html(strings));
    const controlsIn = (
      page,
    ) => [...page.querySelector(tag).shadowRoot.querySelectorAll("textarea, select")];
    const valuesIn = (page) => controlsIn(page).map(({ value }) => value);
    assert.deepEqual(valuesIn(Document.parseHTMLUnsafe(markup)), ["a & b", "is b", "b", "b"]);

    const page = document.body.appendChild(document.createElement("div"));
    bootstrap({ plugins: [hydration] });
    page.setHTMLUnsafe(markup);
    const [first] = controlsIn(page);
    await settled();
    await nextTask();
    choice.value = "a";
    await settled();
    assert.deepEqual(valuesIn(page), ["a & b", "is a", "a", "a"]);
    assert.equal(find(page.querySelector(tag), "textarea"), first);
    // WebKit's polyfill does not look into a shadow root that came from markup.
    if (engineName === "WebKit") return assert.isEmpty(started);
    assert.lengthOf(started, 5);
    assert.equal(getComputedStyle(first).color, "rgb(1, 2, 3)");
  },
);
