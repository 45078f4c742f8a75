import assert from "node:assert/strict";
import { Component, html, inject, lazy, Prop, Renderer, resource } from "@mortise/core";
import { renderMarkup, renderToString } from "@mortise/core/server";
import * as fc from "fast-check";
import { component, nextTask, plain, textOf } from "../support.ts";
import { Till } from "./elements.ts";

const DATA = /<script type="application\/json" data-mortise>.*?<\/script>/;

/** A page with each of Mortise's shadow roots cut down to its text, in brackets. */
function outline(page) {
  return page.replace(
    /<template shadowrootmode="open"><style data-mortise[^>]*>[^]*?<\/style>([^]*?)<\/template>/g,
    (_, view) => `[${textOf(view)}]`,
  );
}

async function assertOutlines(cases) {
  for (const [page, expected] of cases) {
    const rendered = await renderMarkup(page);
    assert.equal(outline(rendered), expected);
    assert.equal(await renderMarkup(rendered), rendered);
  }
}

/** For pages in which `@` stands where the view of a `<note-box>` with no props belongs. */
function assertPlaces(...pages) {
  return assertOutlines(
    pages.map((page) => [page.replaceAll("@", ""), page.replaceAll("@", "[:5]")]),
  );
}

Deno.test("tags keep their spelling, and attributes are read as a browser reads them", () =>
  assertOutlines([
    [
      "<NOTE-BOX LABEL=a&amp;b/ Max-Rows='7' >x&nbsp</Note-Box >",
      "<NOTE-BOX LABEL=a&amp;b/ Max-Rows='7' >[a&amp;b/:7]x&nbsp</Note-Box >",
    ],
    [
      `<note-box\r\nlabel="&#x3c;😀>" label=b tags='["x"]'></note-box>`,
      `<note-box\r\nlabel="&#x3c;😀>" label=b tags='["x"]'>[&lt;😀&gt;:5x]</note-box>`,
    ],
  ]));

Deno.test("a whole page keeps its byte-order mark, its line ends and what it leaves out", () =>
  assertPlaces(
    "\ufeff<!DOCTYPE HTML>\r\n<title>a</title>\r\n<p>😀\r<note-box>@\r\n</note-box>\r\n",
    "<?xml version='1.0'?><!doctype html><html><body><note-box>@</note-box></body></html>",
    "<html><body><ul><li><note-box>@a<li><note-box/>@b</ul><note-box>@c</body></html>\n",
    "<tr><td><note-box>@a<td><note-box>@b",
    "<table><note-box>@</note-box><tr><td><note-box>@</note-box></table>",
    "<b><note-box>@<p>a</b>b</p></note-box><note-box>@</note-box>",
    `${"<!--[-->".repeat(100)}<note-box>@</note-box>`,
  ));

Deno.test("what a browser would not make a component of is left alone", () =>
  assertPlaces(
    "",
    "<other-box a=b></other-box><p is=note-box></p>",
    "<!-- <note-box> --><a title='<note-box>'></a><template><note-box></note-box></template>",
    ..."script style textarea title xmp iframe noscript".split(" ").map((tag) =>
      `<${tag}><note-box></${tag}><note-box>@</note-box>`
    ),
    "<svg><note-box/><![CDATA[><note-box>]]><foreignObject><note-box>@</note-box></foreignObject></svg>",
    "<math><note-box></note-box></math>",
  ));

Deno.test("a component in another library's declarative shadow root is rendered", () =>
  assertPlaces("<a-b><template shadowrootmode=open><note-box>@</note-box></template></a-b>"));

Deno.test("what renderToString wrote is left as it is", async () => {
  const outer = component(
    class {
      render = () =>
        html`
          <light-panel>
            <slow-word slot="title"></slow-word>
          </light-panel>
        `;
    },
  );
  const page = await renderToString(html`
    ${outer()}<light-panel>
      <note-box></note-box>
    </light-panel>
  `);
  assert.equal(await renderMarkup(page), page);
});

Deno.test("context and providers reach light children, also from a rendered parent", async () => {
  const label = "<div><theme-label></theme-label></div>";
  const page = await renderMarkup(`<theme-scope theme=dark>${label}|</theme-scope>${label}`);
  assert.deepEqual(outline(page).match(/\[\w.*?\]/g), ["[dark SEK]", "[none EUR]"]);
  const filled = await renderMarkup(page.replace("|", label));
  assert.equal(
    outline(filled),
    outline(page).replace("|", outline(page).match(/<div>.*?<\/div>/)[0]),
  );
});

Deno.test("a light component's children go to its slots, with the end tags that they need", async () => {
  const page =
    "<light-panel><P>a<p SLOT=title>b</p>c<br><svg/><note-box></note-box><i><u>d</light-panel>e";
  const rendered = await renderMarkup(page);
  assert.equal(
    plain(outline(rendered)),
    '<light-panel><header><slot name="light:title"><p SLOT=title>b</p></slot><template>None</template>' +
      '</header><b>0</b><main><slot name="light:"><P>a</p>c<br><svg/><note-box>[:5]</note-box>' +
      "<i><u>d</u></i></slot><template></template></main></light-panel>e",
  );
  assert.equal(await renderMarkup(rendered), rendered);
});

Deno.test("a child that the page never closes keeps its content", async () => {
  for (const tag of ["template", "textarea"]) {
    const rendered = await renderMarkup(`<light-panel><${tag}><note-box>`);
    assert.ok(rendered.includes(`<${tag}><note-box></${tag}></slot>`), rendered);
  }
});

Deno.test("a customised built-in is rendered if it is of the right kind", async () => {
  const marking = () =>
    class {
      constructor() {
        inject(Renderer).host.classList.add("on");
      }
    };
  const [input, area, pre] = ["input", "textarea", "pre"].map((name) =>
    component(marking(), { extends: name, shadow: false }).tag
  );
  const { tag } = component(
    class {
      render = () => "view";
    },
    { extends: "p", shadow: true },
  );
  const rendered = await renderMarkup(
    `<input is=${input} class='a' x=1><textarea is=${area}>\na</textarea><pre is=${pre}>\r\nb</pre>` +
      `<div is=${tag}></div><${tag}></${tag}><P IS=${tag}>c<p>d`,
  );
  assert.equal(
    plain(outline(rendered).replace(/<style>[^]*?<\/style>/, "[css]")),
    `<input is=${input} class="a on" x=1><textarea class="on" is=${area}>\na</textarea>` +
      `<pre class="on" is=${pre}>\r\n[css]b</pre><div is=${tag}></div><${tag}></${tag}>` +
      `<P IS=${tag}>[view]c<p>d`,
  );
});

Deno.test("a reflected prop adds, changes or removes its own attribute only", async () => {
  @Component({ selector: "mirror-box" })
  class _Mirror {
    @Prop({ reflect: true })
    size = 1;
    @Prop({ reflect: true })
    open = false;
  }
  await assertOutlines([
    ["<mirror-box a=b/>", '<mirror-box size="1" a=b/>[]'],
    ["<mirror-box SIZE=02 open='false' a='b'>", `<mirror-box size="2"  a='b'>[]`],
  ]);
});

Deno.test("props are read as frameworks write them, and an object's text is dropped", async () => {
  const page = await renderMarkup('<note-box maxRows="3" tags="a,b" label="[object Object]">');
  assert.equal(outline(page).replace(DATA, "+data"), '<note-box maxRows="3"  >[:3]+data');
  await assert.rejects(renderMarkup(`<note-box tags="['a']">`), /cannot read attribute tags/);
});

Deno.test("a lazy tag is loaded, and one that fails stays as it is", async () => {
  lazy({
    "late-box": () =>
      nextTask().then(() =>
        Component(
          { selector: "late-box" },
          class {
            render = () => "late";
          },
        )
      ),
    "lost-box": () => Promise.reject(new Error("no file")),
  });
  await assertOutlines([[
    "<LATE-BOX><note-box></note-box></LATE-BOX>",
    "<LATE-BOX>[late]<note-box>[:5]</note-box></LATE-BOX>",
  ]]);
  const errors = [];
  const page = await renderMarkup("<lost-box a=b><note-box></note-box></lost-box>", {
    onError: (error) => errors.push(error.message),
  });
  assert.equal(outline(page), "<lost-box a=b><note-box>[:5]</note-box></lost-box>");
  assert.deepEqual(errors, ["<lost-box>: cannot load its code; no file"]);
});

Deno.test("resources are awaited, and their values go at the end of the body", async () => {
  for (const page of ["<slow-word></slow-word>a@", "<html><body><slow-word>a@</BODY></html>\n"]) {
    const rendered = await renderMarkup(page.replace("@", ""));
    assert.equal(outline(rendered).replace(DATA, "@"), page.replace("<slow-word>", "$&[sent]"));
    assert.equal(await renderMarkup(rendered), rendered);
  }
});

Deno.test("it takes the options of renderToString", async () => {
  const page = await renderMarkup("<theme-label></theme-label><note-box></note-box>", {
    providers: [{ provide: Till, useValue: { currency: "NOK" } }],
    defaults: { "note-box": { label: "given" } },
    nonce: "n0",
  });
  assert.equal(textOf(page.replace(/<style [^>]*nonce="n0">/g, "<style>")), "none NOKgiven:5");

  const Stuck = Component(
    { selector: "stuck-box", register: false },
    class {
      data = resource(() => new Promise(() => {}));
    },
  );
  const options = { components: [Stuck], timeout: 10 };
  await assert.rejects(renderMarkup("<stuck-box>", options), /<stuck-box>: still waiting/);
  await assert.rejects(renderMarkup("", { signal: AbortSignal.abort() }), { name: "AbortError" });
  await assert.rejects(renderMarkup(html`<p></p>`), /takes a string/);
});

Deno.test("a page that is too large or too deep is refused", async () => {
  await assert.rejects(renderMarkup("x".repeat(10_000_001)), /may have 10000000 at most/);
  await assert.rejects(renderMarkup("\n<div>".repeat(1e6)), /4000 deep at most, and <div> on line/);
  await assert.rejects(
    renderMarkup("<note-box />".repeat(501)),
    /500 deep at most, and <note-box>/,
  );
  const leftOpen = Array.from({ length: 1000 }, (_, at) => `<b id=${at}>`).join("");
  await assert.rejects(renderMarkup(`<p>${leftOpen}${"<p>x".repeat(2000)}`), /close <b> on line 1/);
});

Deno.test("a page at the limits of depth is rendered", async () => {
  const nested = `${"<div>".repeat(7)}<note-box>`.repeat(500);
  assert.equal(outline(await renderMarkup(nested)), nested.replaceAll("<note-box>", "$&[:5]"));
  const roots = `${"<p><template shadowrootmode=open>".repeat(1900)}<note-box>`;
  assert.equal(outline(await renderMarkup(roots)), `${roots}[:5]`);
  assert.equal(textOf(await renderMarkup("<light-panel>".repeat(500))), "None0".repeat(500));
});

const PIECES = [
  ..."note-box NOTE-BOX theme-scope p li div b a table tr td select svg foreignObject template"
    .split(" ").flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
  ..."<note-box/> <slow-word> <script> </script> <textarea> </textarea> <body> </body> </html>"
    .split(" "),
  ...["<note-box label=&lt;>", "<note-box\r\nlabel='>'>", "<template shadowrootmode=open>"],
  ...["<!--", "-->", "<br>", "&amp", "\r\n", "\0", "😀", "<", "zebra"],
];
const soups = (pieces) =>
  fc.tuple(
    fc.constantFrom("", "\ufeff", "<!doctype html>", "<html><head></head><body>"),
    fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }),
  ).map(([start, parts]) => start + parts.join(""));

Deno.test("outside the insertions any page is unchanged, and a second run adds nothing", () =>
  fc.assert(
    fc.asyncProperty(soups(PIECES), async (page) => {
      const rendered = await renderMarkup(page);
      const insertions = /<template shadowrootmode="open">.*?<\/template>/g;
      assert.equal(rendered.replace(insertions, "").replace(DATA, ""), page);
      assert.equal(await renderMarkup(rendered), rendered);
    }),
    { seed: 17, numRuns: 500 },
  ));

Deno.test("a light component loses none of any page's text", () =>
  fc.assert(
    fc.asyncProperty(
      soups([...PIECES, "<light-panel>", "<light-panel>", "</light-panel>", "<p slot=title>"]),
      async (page) => {
        const count = (markup) => markup.split(/zebra|😀/).length;
        assert.equal(count(await renderMarkup(page)), count(page));
      },
    ),
    { seed: 17, numRuns: 300 },
  ));
