// A component whose onError shows a fallback for a failure further down.
import assert from "node:assert/strict";
import { head, html, resource, signal, State } from "@mortise/core";
import { renderMarkup, renderToStream, renderToString } from "@mortise/core/server";
import { component, nextTask, textOf } from "./support.ts";

const fail = () => assert.fail("boom");
const CHILDREN = {
  "as it renders": component(
    class {
      render = fail;
    },
  ),
  "as it is constructed": component(
    class {
      field = fail();
    },
  ),
  "after a wait": component(
    class {
      beforeMount = () => nextTask().then(fail);
    },
  ),
  "in a resource that nothing reads": component(
    class {
      data = resource(fail);
    },
  ),
};
const broken = CHILDREN["as it renders"];

function boundary(content, options) {
  return component(
    class {
      @State()
      failure = "";
      onError = (error) => this.failure = error.message;
      render = () => this.failure ? html`<p>Sorry: ${this.failure}</p>` : content();
    },
    options,
  );
}

/** Gives the HTML, and the messages that were logged meanwhile. */
async function logging(render) {
  const { error } = console;
  const logged = [];
  console.error = (...parts) => logged.push(parts.map(String).join(" "));
  try {
    return [await render(), logged];
  } finally {
    console.error = error;
  }
}

for (const [when, child] of Object.entries(CHILDREN)) {
  Deno.test(`a parent shows its fallback for a child that fails ${when}, and the log tells`, async () => {
    for (const shadow of [true, false]) {
      const between = component(
        class {
          render = () => html`<b>Menu</b>${child()}`;
        },
      );
      const parent = boundary(between, { shadow });
      const [markup, logged] = await logging(() => renderToString(html`${parent()}, bye`));
      assert.equal(textOf(markup), "Sorry: boom, bye");
      assert.match(markup, /data-mortise="!/, "the browser starts it over");
      assert.equal(logged.length, 1);
      assert.match(logged[0], new RegExp(`<${child.tag}>.*boom`));
    }
  });
}

Deno.test("a fallback shows in a stream, in another server's page, and by a bound signal", async () => {
  const parent = boundary(broken);
  const bound = component(
    class {
      view = signal(broken());
      onError = () => this.view.value = "Sorry: boom";
      render = () => html`${this.view}`;
    },
  );
  for (
    const render of [
      () => new Response(renderToStream(parent())).text(),
      () => renderMarkup(`<${parent.tag}></${parent.tag}>`),
      () => renderToString(bound()),
    ]
  ) assert.equal(textOf((await logging(render))[0]), "Sorry: boom");
});

Deno.test("what a fallback replaces is not waited for, and leaves no data and no head", async () => {
  const waiting = component(
    class {
      data = resource(() => new Promise(() => {}));
    },
  );
  const loaded = component(
    class {
      data = resource(() => "the menu");
      constructor() {
        head(() => ({ title: "Menu" }));
      }
    },
  );
  const parent = boundary(() => [waiting(), loaded(), CHILDREN["after a wait"]()]);
  const page = html`
    <!doctype html>
    <title>Own</title>
    <body>${parent()}</body>
  `;
  const [markup, logged] = await logging(() => renderToString(page));
  assert.match(textOf(markup), /^Own\s*Sorry: boom$/);
  assert.equal(logged.length, 1);
  assert.doesNotMatch(markup, /the menu/);
});

Deno.test("a fallback that fails too ends the render's attempts", async () => {
  const parent = component(
    class {
      @State()
      count = 0;
      onError = () => this.count++;
      render = () => [this.count, broken()];
    },
  );
  assert.equal(textOf((await logging(() => renderToString(parent())))[0]), "1");
});
