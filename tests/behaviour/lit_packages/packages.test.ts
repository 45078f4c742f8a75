// @lit/task is in core/component/libraries.test.ts, and @lit/context in features/context/.
import { assert, browserTest, takeErrors } from "../../support/test.ts";
import { component, find, mount, text } from "../../support/page.ts";
import { IntersectionController } from "@lit-labs/observers/intersection-controller.js";
import { MutationController } from "@lit-labs/observers/mutation-controller.js";
import { ResizeController } from "@lit-labs/observers/resize-controller.js";
import { ContextConsumer, ContextProvider, createContext } from "@lit/context";
import { configureLocalization, msg, str, updateWhenLocaleChanges } from "@lit/localize";
import { each, html, inject, Renderer, settled, signal } from "@mortise/core";
import { html as litHtml } from "lit-html";

async function textBecomes(element, expected) {
  for (let frame = 0; frame < 200 && text(element) !== expected; frame++) {
    await new Promise(requestAnimationFrame);
  }
  assert.equal(text(element), expected);
}

browserTest("@lit-labs/observers render the element's size, children and visibility", async () => {
  const element = await mount(component(
    class {
      host = inject(Renderer).controllerHost;
      width = new ResizeController(this.host, { callback: () => this.host.offsetWidth });
      children = new MutationController(this.host, {
        config: { childList: true },
        callback: () => this.host.childElementCount,
      });
      isSeen = new IntersectionController(this.host, {
        callback: (entries) => entries.at(-1)?.isIntersecting ?? this.isSeen.value,
      });
      render = () => html`${this.width.value} ${this.children.value} ${this.isSeen.value}`;
    },
    { styles: ":host { display: block; position: fixed; top: 0; width: 100px; height: 20px }" },
  ));
  await textBecomes(element, "100 0 true");
  element.style.cssText = "width: 150px; top: -500px";
  element.append(document.createElement("p"));
  await textBecomes(element, "150 1 false");
});

browserTest("@lit/context's own controllers provide and consume on controllerHost", async () => {
  const context = createContext(Symbol());
  const provider = await mount(component(
    class {
      theme = new ContextProvider(inject(Renderer).controllerHost, {
        context,
        initialValue: "day",
      });
    },
  ));
  const consumerTag = component(
    class {
      theme = new ContextConsumer(inject(Renderer).controllerHost, { context, subscribe: true });
      render = () => this.theme.value;
    },
  );
  const consumer = await mount(consumerTag, {}, provider);
  assert.equal(text(consumer), "day");
  provider.getInstance().theme.setValue("night");
  await settled();
  assert.equal(text(consumer), "night");
});

browserTest(
  "@lit/localize translates text, rows and templates, whose data stays guarded",
  async () => {
    const templates = {
      row: str`Zeile ${0}`,
      link: litHtml`${1}, <a href=${0}>hier</a>`,
    };
    const { setLocale } = configureLocalization({
      sourceLocale: "en",
      targetLocales: ["de"],
      loadLocale: () => Promise.resolve({ templates }),
    });
    const [url, name] = [signal("/a"), signal("Ada")];
    const row = (number) => msg(str`Row ${number}`, { id: "row" });
    const element = await mount(component(
      class {
        constructor() {
          updateWhenLocaleChanges(inject(Renderer).controllerHost);
        }
        render = () =>
          html`${msg(html`<a href=${url}>Here</a>, ${name}`, { id: "link" })} ${each([1], row)}`;
      },
    ));
    assert.equal(text(element), "Here, Ada Row 1");
    await setLocale("de");
    await settled();
    assert.equal(text(element), "Ada, hier Zeile 1");
    url.value = "javascript:void 0";
    name.value = "Eve";
    await settled();
    assert.equal(text(element), "Eve, hier Zeile 1");
    assert.isFalse(find(element, "a").hasAttribute("href"));
    assert.match(takeErrors()[0].message, /href/);
  },
);
