import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parse } from "parse5";
import { head, html, inject, Injectable, resource } from "@mortise/core";
import { renderToResponse, renderToString } from "@mortise/core/server";
import { component, nextTask } from "./support.ts";

function page(body) {
  // deno-fmt-ignore
  return html`<!doctype html><head><title>Own</title><meta name="description" content="own"><link rel="stylesheet" href="/own.css"></head><body>${body}</body>`;
}

/** Each tag of the head, as its name, its attributes' values and its text. */
function headOf(markup) {
  const [head] = parse(markup).childNodes[1].childNodes;
  return head.childNodes.map((
    { tagName, attrs, childNodes },
  ) => [tagName, ...attrs.map(({ value }) => value), ...childNodes.map(({ value }) => value)])
    .filter(([, name]) => name !== "mortise-replaced");
}

function calling(read, render) {
  return component(
    class {
      data = resource(() => nextTask().then(() => "loaded"));
      render = render;
      constructor() {
        head(() => read(this.data.value));
      }
    },
  );
}

Deno.test("a whole page takes its head from every component, the innermost first", async () => {
  const inner = calling((data) => ({
    title: `Inner ${data}`,
    links: [{ rel: "stylesheet", href: "/more.css" }],
  }));
  const outer = calling(
    (data) => ({ title: "Outer", meta: { description: data, "og:type": "a" } }),
    inner,
  );
  const response = await renderToResponse(new Request("http://site.test/"), page(outer()));
  for (const markup of [await renderToString(page(outer())), await response.text()]) {
    assert.deepEqual(headOf(markup), [
      ["title", "Inner loaded"],
      ["meta", "description", "loaded"],
      ["link", "stylesheet", "/own.css"],
      ["meta", "og:type", "a"],
      ["link", "stylesheet", "/more.css"],
    ]);
    assert.match(markup, /<meta property="og:type"/);
  }
});

Deno.test("a page with no head and no title of a route is written as it stands", async () => {
  assert.doesNotMatch(await renderToString(page("")), /mortise-replaced/);
});

Deno.test("a service's head waits for its resource, and a failing head fails the render", async () => {
  const Site = Injectable(
    {},
    class {
      name = resource(() => nextTask().then(() => "Site"));
      constructor() {
        head(() => ({ title: this.name.value }));
      }
    },
  );
  const user = component(
    class {
      site = inject(Site);
    },
  );
  assert.deepEqual(headOf(await renderToString(page(user())))[0], ["title", "Site"]);
  const broken = calling(() => null.title);
  await assert.rejects(renderToString(page(broken())), new RegExp(`<${broken.tag}>: .*null`));
});

Deno.test("whatever a value holds, it stays text", async () => {
  const pieces = fc.constantFrom(
    "<",
    ">",
    '"',
    "'",
    "&amp;",
    "</title>",
    "</script>",
    "<!--",
    "\n",
    "é",
    "a",
  );
  let text;
  const caller = calling(() => ({
    title: text,
    meta: { description: text, [text]: "b" },
    links: [{ rel: "icon", href: text }],
    jsonLd: { text },
  }));
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { minLength: 1 }), async (parts) => {
      text = parts.join("");
      const [title, description, , named, link, script, ...rest] = headOf(
        await renderToString(page(caller())),
      );
      assert.deepEqual([
        title[1],
        description[2],
        named[1],
        link[2],
        JSON.parse(script[2]).text,
        rest,
      ], [text, text, text, text, text, []]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("a stream takes what is known when its head goes", async () => {
  const early = calling(() => ({ title: "Early" }), calling(() => ({ title: "Late" })));
  for (const [stream, title] of [[true, "Early"], [undefined, "Late"]]) {
    const request = new Request("http://site.test/a");
    const response = await renderToResponse(request, page(early()), { stream });
    assert.equal(headOf(await response.text())[0][1], title);
  }
});

Deno.test("a member that head does not have is an error", async () => {
  const misspelt = calling(() => ({ description: "Tea" }));
  await assert.rejects(renderToString(page(misspelt())), /"description".* meta/);
});

Deno.test("sheets keep the order that head gives, though the page has one of them itself", async () => {
  const hrefs = ["/theme.css", "/own.css", "/last.css"];
  const caller = calling(() => ({ links: hrefs.map((href) => ({ rel: "stylesheet", href })) }));
  const links = headOf(await renderToString(page(caller()))).filter(([tag]) => tag === "link");
  assert.deepEqual(links.map((link) => link[2]), hrefs);
});
