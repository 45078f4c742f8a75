// What bounds a render, and what it says when something has gone wrong in silence.
import assert from "node:assert/strict";
import { html, inject, Injectable, Prop, resource } from "@mortise/core";
import { renderToStream, renderToString } from "@mortise/core/server";
import { attempt } from "../../tools/build/run.ts";
import { ROOT } from "../../tools/build/description.ts";
import { component, nextTask, textOf } from "./support.ts";

/** Runs a module in a process of its own, whose heap cannot pass 400 MB. */
function inSmallProcess(code) {
  return attempt("deno", ["eval", "--v8-flags=--max-old-space-size=400", code], ROOT);
}

const RUNAWAYS = {
  "twice": ["", 2, "{}"],
  "three times, with an onError": ["", 3, "{ onError() {} }"],
  "three times, after a wait": ["async beforeMount() {}", 3, "{}"],
};

for (const [name, [member, times, options]] of Object.entries(RUNAWAYS)) {
  Deno.test(`a view that holds its own tag fails in bounded memory: ${name}`, async () => {
    const { output, success } = await inSmallProcess(`
      import { Component, html } from "./mod.ts";
      import { renderToString } from "@mortise/core/server";
      Component({ selector: "run-away" }, class {
        ${member}
        render() { return html\`${"<run-away></run-away>".repeat(times)}\`; }
      });
      await renderToString(html\`<run-away></run-away>\`, ${options})
        .catch((error) => console.log(error.message));`);
    assert.ok(success, output);
    assert.match(output, /^<run-away>: render loop; /);
  });
}

Deno.test("a tree of 20,000 components of one tag renders", async () => {
  const node = component(
    class {
      static ObservedProperties = ["level"];
      render() {
        const { level } = this;
        return level ? Array.from({ length: 27 }, () => node({ level: level - 1 })) : "x";
      }
    },
  );
  assert.equal(textOf(await renderToString(node({ level: 3 }))).length, 27 ** 3);
});

Deno.test("templates nest up to a limit that the error names", async () => {
  const wrappers = [(inner) => html`<b>${inner}</b>`, (inner) => html`<b id=${1}>${inner}</b>`];
  for (const wrap of wrappers) {
    const nested = (depth) => Array.from({ length: depth }).reduce(wrap, "core");
    assert.match(await renderToString(nested(4000)), /^(<b[^>]*>){4000}core(<\/b>){4000}$/);
    await assert.rejects(renderToString(nested(5000)), /may nest 4000 deep at most/);
  }
  const circle = new Set();
  const holder = component(
    class {
      render = () => circle.add(circle);
    },
  );
  await assert.rejects(renderToString(holder()), new RegExp(`<${holder.tag}>: .* 4000 deep`));
});

function largePage(count, waits) {
  const state = { rendered: 0 };
  const card = component(
    class {
      static ObservedProperties = ["at"];
      beforeMount = () => waits ? new Promise((resolve) => setTimeout(resolve, 20)) : undefined;
      render() {
        // Counts the writing of the view, which for a component that waited comes after `render`.
        const text = { toString: () => (state.rendered++, `[${this.at}]${"x".repeat(10_000)}`) };
        return html`<p>${text}</p>`;
      }
    },
  );
  const list = component(
    class {
      render = () => Array.from({ length: count }, (_, at) => card({ at }));
    },
  );
  return [list(), state];
}

for (const waits of [false, true]) {
  Deno.test(`a stream keeps pace with its reader; its components wait: ${waits}`, async () => {
    const [page, state] = largePage(2000, waits);
    const reader = renderToStream(page).getReader();
    const decoder = new TextDecoder();
    let text = "";
    for (let lead = 0;;) {
      await new Promise((resolve) => setTimeout(resolve, text ? 0 : 60));
      lead = Math.max(lead, state.rendered - text.length / 10_000);
      assert.ok(lead < 120, `it is ${lead} components ahead`);
      const { done, value } = await reader.read();
      if (done) break;
      text += decoder.decode(value, { stream: true });
    }
    const order = Array.from(text.matchAll(/\[(\d+)\]/g), ([, at]) => +at);
    assert.deepEqual(order, Array.from({ length: 2000 }, (_, at) => at));
  });
}

Deno.test("a slow reader does not use up the timeout, and a cancel ends the render", async () => {
  const [large, state] = largePage(200, false);
  const last = component(
    class {
      data = resource(() => nextTask().then(() => "loaded"));
      render = () => this.data.value;
    },
  );
  const stream = renderToStream([large, last()], { timeout: 1000 });
  await new Promise((resolve) => setTimeout(resolve, 1100));
  assert.match(textOf(await new Response(stream).text()), /loaded$/);

  state.rendered = 0;
  const unread = renderToStream(large);
  await nextTask();
  await unread.cancel();
  await nextTask();
  assert.ok(state.rendered < 100, `it wrote ${state.rendered} components`);
});

Deno.test("a resource's failure that nothing reads goes to onError, or fails the render", async () => {
  const failure = new Error("no data");
  const failing = () => resource(() => Promise.reject(failure));
  const Service = Injectable(
    {},
    class {
      data = failing();
    },
  );
  const showing = (make, member) =>
    component(
      class {
        data = make();
        render = () => `${this.data[member]}`;
      },
    )();
  const cases = [[failing, /<server-tag-\d+>: no data/], [
    () => inject(Service).data,
    /A service: no data/,
  ]];
  for (const [make, message] of cases) {
    await assert.rejects(renderToString(showing(make, "value")), message);
    const handled = [];
    await renderToString(showing(make, "value"), { onError: (error) => handled.push(error) });
    assert.deepEqual(handled, [failure]);
    assert.equal(textOf(await renderToString(showing(make, "error"))), "Error: no data");
  }
});

Deno.test("a string of markup is refused, and plain text is not", async () => {
  await assert.rejects(renderToString("<a-b></a-b>"), /text.* html`/);
  assert.equal(await renderToString("1 < 2"), "1 &lt; 2");
});

Deno.test("a prop of the page's own template that the browser cannot be given is an error", async () => {
  const Picker = component(
    class {
      @Prop()
      format = String;
    },
  );
  await assert.rejects(
    renderToString(Picker({ format: (value) => `#${value}` })),
    /<server-tag-\d+>: the prop format cannot be sent to the browser.*bind it in a component/,
  );
});

Deno.test("a server renders though @lit/task was imported first", async () => {
  const { output } = await inSmallProcess(`
    import { Task } from "@lit/task";
    import { Component, html, inject, Renderer } from "./mod.ts";
    import { renderToString } from "@mortise/core/server";
    for (const [selector, shadow] of [["with-root", true], ["with-none", false]]) {
      Component({ selector, shadow }, class {
        task = new Task(inject(Renderer), { task: () => 1, args: () => [] });
        render() { return selector + " rendered"; }
      });
    }
    console.log(await renderToString(html\`<with-root></with-root><with-none></with-none>\`));`);
  assert.match(output, /with-root rendered.*with-none rendered/s);
});
