// Hydration in a page that is not quite the one that the server rendered for.
import { assert, browserTest } from "../../../support/test.ts";
import { component, find, nextTask, text } from "../../../support/page.ts";
import {
  bootstrap,
  dynamic,
  html,
  hydration,
  inject,
  Injectable,
  model,
  provideRouter,
  resource,
  Router,
  settled,
  signal,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";

function arrive(markup) {
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(markup);
  return page;
}

const INTRUSIONS = {
  before: (control, span) => control.before(span),
  after: (control, span) => control.after(span),
  around: (control, span) => (control.before(span), span.append(control)),
};

for (const [where, intrude] of Object.entries(INTRUSIONS)) {
  browserTest(
    `controls are bound though an extension has put an element ${where} them`,
    async () => {
      const name = signal("Ada");
      const tag = component(
        class {
          render = () => html`<input ${model(name)} title=${name}><textarea>${name}</textarea>`;
        },
      );
      const markup = await renderToString(dynamic(tag));
      bootstrap({ plugins: [hydration] });
      const element = arrive(markup).querySelector(tag);
      const [input, area] = [find(element, "input"), find(element, "textarea")];
      const spans = [input, area].map((control) => {
        const span = Object.assign(document.createElement("span"), { innerHTML: "<i></i>" });
        intrude(control, span);
        return span;
      });
      await settled();
      input.value = "Grace";
      input.dispatchEvent(new Event("input"));
      await settled();
      assert.deepEqual([name.value, input.title, area.textContent], ["Grace", "Grace", "Grace"]);
      assert.deepEqual(spans.map((span) => [span.isConnected, span.title]), [[true, ""], [
        true,
        "",
      ]]);
    },
  );
}

/** Renders a page for `rendered`, and opens it as `opened`. It notes the browser's loads. */
async function open(rendered, opened, isServiceFirst = false) {
  const loads = [];
  const Listing = Injectable(
    {},
    class {
      router = inject(Router);
      page = resource(async ({ signal }) => {
        const { page = "1" } = this.router.current.value.query;
        if (!signal.aborted) loads.push(page);
        return await page;
      });
    },
  );
  const tag = component(
    class {
      listing = inject(Listing);
      render = () =>
        html`${this.listing.page.value} ${this.listing.router.current.value.query.note}`;
    },
  );
  const title = () => `Page ${inject(Listing).page.value}`;
  const providers = [provideRouter([{ path: "/", component: tag, title }])];
  const markup = await renderToString(
    html`
      <!doctype html>
      <body>
        <mt-outlet></mt-outlet>
      </body>
    `,
    { providers, url: rendered },
  );
  const { href } = location;
  try {
    loads.length = 0;
    history.replaceState(null, "", opened);
    const element = arrive(markup).querySelector(tag);
    const app = bootstrap({ providers, plugins: [hydration] });
    if (isServiceFirst) app.get(Listing);
    await settled();
    await nextTask();
    return [text(element), document.title, loads];
  } finally {
    history.replaceState(null, "", href);
  }
}

browserTest("a resource that a route's title reads takes the server's value", async () => {
  assert.deepEqual(await open("/?page=3", "/?page=3"), ["3", "Page 3", []]);
});

browserTest("a resource that starts before the first route takes the server's value", async () => {
  assert.deepEqual(await open("/?page=3", "/?page=3", true), ["3", "Page 3", []]);
});

browserTest(
  "a page that was rendered for another query loads again, and reports nothing",
  async () => {
    assert.deepEqual(await open("/", "/?page=2&note=hi"), ["2 hi", "Page 2", ["2"]]);
  },
);

browserTest("another spelling of the same query loads nothing again", async () => {
  assert.deepEqual(await open("/?note=a%20b", "/?note=a+b"), ["1 a b", "Page 1", []]);
});
