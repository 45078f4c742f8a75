import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, find, mount } from "../../support/page.ts";
import { bootstrap, dynamic, html as plainHtml, hydration, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { literal, withStatic } from "lit-html/static.js";

const html = withStatic(plainHtml);

function defineLink(url) {
  const tag = signal(literal`a`);
  const selector = component(
    class {
      render() {
        return html`<${tag.value} id="it" ${literal`href`}=${url}>${"<b>"}</${tag.value}>`;
      }
    },
  );
  return { tag, selector };
}

async function assertFollowsAndGuards(element, tag, url) {
  url.value = "/b";
  await settled();
  assert.equal(find(element, "a").getAttribute("href"), "/b");
  url.value = "javascript:void 0";
  await settled();
  assert.isFalse(find(element, "a").hasAttribute("href"));
  assert.match(takeErrors()[0].message, /href/);
  url.value = "/c";
  tag.value = literal`button`;
  await settled();
  assert.equal(find(element, "button#it").textContent, "<b>");
}

test("withStatic(html) chooses a tag and a name, follows signals and guards data", async () => {
  const url = signal("/a");
  const { tag, selector } = defineLink(url);
  await assertFollowsAndGuards(await mount(selector), tag, url);
});

test("a server writes a static template, and guards its data", async () => {
  const url = signal("/a");
  const { selector } = defineLink(url);
  const markup = await renderToString(dynamic(selector));
  assert.include(markup.replace(/<!--.*?-->/g, ""), '<a id="it" href="/a">&lt;b&gt;</a>');
  url.value = "javascript:void 0";
  const errors = [];
  const refused = await renderToString(dynamic(selector), { onError: (e) => errors.push(e) });
  assert.notInclude(refused, "javascript:");
  assert.match(errors[0].message, /href/);
});

browserTest("a static template hydrates, and goes on guarding its data", async () => {
  const url = signal("/a");
  const { tag, selector } = defineLink(url);
  const markup = await renderToString(dynamic(selector));
  bootstrap({ plugins: [hydration] });
  document.body.setHTMLUnsafe(markup);
  const element = document.querySelector(selector);
  const link = find(element, "a");
  await settled();
  assert.equal(find(element, "a"), link);
  await assertFollowsAndGuards(element, tag, url);
});

test("data that is shaped like a static value does not become markup", async () => {
  const forged = JSON.parse(JSON.stringify(literal`<img>`));
  const element = await mount(component(
    class {
      render = () => html`<p>${forged}</p>`;
    },
  ));
  assert.isNull(find(element, "img"));
});
