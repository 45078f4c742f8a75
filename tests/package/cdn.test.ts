// The core file and its add-ons, from the packed package.
import assert from "node:assert/strict";
import { SourceMap } from "node:module";
import { join } from "node:path";
import * as source from "@mortise/core";
import { MORTISE } from "../../build_npm.ts";
import { ROOT } from "../../tools/build/description.ts";
import { enginesFor } from "../support/engines.ts";
import { serveFiles } from "../support/serve.ts";
import { cdnFiles, DIST, importsOf } from "./support/cdn.ts";
import { inPage } from "./support/page.ts";

const CORE = "mortise.core.min.js";
const read = (name) => cdnFiles[`${DIST}/${name}`];
const manual = (name) => Deno.readTextFileSync(join(ROOT, "docs", name));
const scripts = Object.keys(cdnFiles).filter((path) => path.startsWith(DIST) && /\.js$/.test(path))
  .map((path) => path.slice(DIST.length + 1));
const modules = scripts.filter((name) => !name.includes("iife"));
const blank = { "/": "<!doctype html>", ...cdnFiles };

/** The manual's pages with no build step, by their first tag, with our server as the CDN. */
const SNIPPETS = Object.fromEntries(
  ["installation.md", "ui.md", "views.md"]
    .flatMap((name) => [...manual(name).matchAll(/```html\n(<([\w-]+)[^]*?)```/g)])
    .filter(([, markup]) => markup.includes("https://cdn."))
    .map(([, markup, tag]) => [tag, markup.replaceAll("https://cdn.jsdelivr.net", "")]),
);

/** For each of those: what it shows, and then after a click on its button. */
const SHOWN = {
  "hello-card": ["Hello, Ada!"],
  "tea-list": ["AssamSencha"],
  "tea-menu": ["AssamSencha Reverse", "SenchaAssam Reverse"],
  "hello-world": ["Hello, world!"],
  "mt-toggle": [""],
  "click-counter": ["Clicks: 0", "Clicks: 1"],
};

async function useSnippet(tag, clicks) {
  await customElements.whenDefined(tag);
  const element = document.querySelector(tag);
  const shown = [];
  for (let count = 0; count <= clicks; count++) {
    if (count) element.shadowRoot.querySelector("button").click();
    await element.updateComplete;
    shown.push(element.shadowRoot.textContent.replace(/\s+/g, " ").trim());
  }
  return [shown, litHtmlVersions.length];
}

for (const { name, launch } of enginesFor("the CDN files")) {
  Deno.test(`${name}: the CDN files work, with one copy of lit-html`, async (t) => {
    await using cleanup = new AsyncDisposableStack();
    const server = serveFiles({
      ...cdnFiles,
      ...Object.fromEntries(
        Object.entries(SNIPPETS).map(([tag, markup]) => [`/${tag}`, `<!doctype html>${markup}`]),
      ),
      "/":
        `<!doctype html><script type="importmap">{ "imports": { "mortise/": "${DIST}/" } }</script>
        <script type="module" src="/mixed.js"></script><mt-outlet></mt-outlet>`,
      "/mixed.js": Deno.readTextFileSync(new URL("fixtures/mixed_files.js", import.meta.url)),
    });
    cleanup.defer(server.close);
    const browser = cleanup.adopt(await launch(), (browser) => browser.close());
    const page = await browser.newPage();

    for (const tag of Object.keys({ ...SHOWN, ...SNIPPETS })) {
      await t.step(`in the manual's <${tag}>`, async () => {
        await page.goto(`${server.url}/${tag}`);
        const used = await page.evaluate(`(${useSnippet})("${tag}", ${SHOWN[tag].length - 1})`);
        assert.deepEqual(used, [SHOWN[tag], 1]);
      });
    }
    await t.step("all mixed in one app", async () => {
      await page.goto(server.url);
      assert.deepEqual(await page.evaluate('import("/mixed.js").then((app) => app.useApp())'), [
        "Hello, Ada; Assam; 3 coins; hot; 1 cups",
        "Hello, Grace; Sencha; Assam; 6 coins; iced; 2 cups",
        true,
        1,
      ]);
    });
  });
}

Deno.test("each public name is in exactly one of the core and the add-ons, as the manual lists", () =>
  inPage(blank, async (page) => {
    const rows = [...manual("installation.md").matchAll(/^\| `(mortise\.\S+)`.*\| (`.*`) +\|$/gm)]
      .map(([, file, names]) => [file, names.match(/\w+/g).sort()]);
    assert.deepEqual(rows.flatMap(([, names]) => names).sort(), Object.keys(source).sort());
    for (const [file, names] of rows) {
      // Each is loaded alone.
      await page.reload();
      const exported = await page.evaluate(`import("${DIST}/${file}").then(Object.keys)`);
      assert.deepEqual(exported.filter((name) => name.length > 2), names, file);
    }
  }));

Deno.test("the core is one request, and any other file needs one further round trip", () => {
  assert.deepEqual(importsOf(CORE), []);
  for (const name of modules.filter((name) => name !== CORE)) {
    const direct = importsOf(name);
    assert.ok(direct.includes(CORE), name);
    assert.deepEqual(direct.flatMap(importsOf).filter((one) => !direct.includes(one)), [], name);
  }
});

Deno.test("a list, a decorator or an app fetches no other topic", () => {
  for (const topic of ["directives", "decorators", "app"]) {
    assert.deepEqual(importsOf(`mortise.${topic}.min.js`), [CORE, "mortise.shared.min.js"], topic);
  }
});

Deno.test("no module of the source is in two of the module files", () => {
  const sources = modules.flatMap((name) => JSON.parse(read(`${name}.map`)).sources);
  assert.ok(sources.includes("src/core/reactivity/scheduler.ts"));
  assert.deepEqual(sources.filter((path, at) => sources.indexOf(path) !== at), []);
});

Deno.test("an add-on refuses the core of another release", () => {
  const other = read(CORE).replaceAll(`"${MORTISE.version}"`, '"0.0.0"');
  return inPage({ ...blank, [`${DIST}/${CORE}`]: other }, async (page) => {
    assert.equal(
      await page.evaluate(`import("${DIST}/mortise.router.min.js").catch((e) => e.message)`),
      `This file needs the ${CORE} of @mortise/core ${MORTISE.version} beside it`,
    );
  });
});

Deno.test("each file has a source map, which leads from a message to its line of TypeScript", () => {
  for (const name of scripts) {
    assert.ok(read(name).endsWith(`sourceMappingURL=${name}.map\n`), name);
  }
  const message = "is not a valid tag";
  for (const name of [CORE, "mortise.iife.min.js"]) {
    const lines = read(name).split(message)[0].split("\n");
    const map = JSON.parse(read(`${name}.map`));
    const found = new SourceMap(map).findEntry(lines.length - 1, lines.at(-1).length);
    const text = map.sourcesContent[map.sources.indexOf(found.originalSource)];
    assert.match(found.originalSource, /^src\/.*\.ts$/);
    assert.ok(text.split("\n")[found.originalLine].includes(message), name);
  }
});

Deno.test("the licences are in a file, which each script names", () => {
  for (const name of scripts) {
    assert.match(read(name), /^\/\*!.* LICENSES\.txt \*\//, name);
    assert.doesNotMatch(read(name), /@license/, name);
  }
  for (const name of [...MORTISE.dependencies.core, ...MORTISE.dependencies.view]) {
    assert.match(read("LICENSES.txt").split(`# ${name}\n`)[1].split("\n# ")[0], /Copyright/, name);
  }
});
