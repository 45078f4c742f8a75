// The Vite plugin, from the tarball.
import assert from "node:assert/strict";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { assertBundleWorks, inPage } from "../../package/support/page.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { assertHydrates, PARSER, VIEW_APP } from "../ahead/view_app.ts";
import { hotSwapTests } from "../hot/hot_swap.ts";

const project = await projectWithTarball(
  `vite@${PINNED.vite}`,
  "@types/node@20",
  "esbuild@0.28",
  "sass@1",
  "parse5",
);
const vite = ["node", join(project.folder, "node_modules/vite/bin/vite.js")];

const CONFIG = `import { mortise } from "@mortise/core/vite";
  import { defineConfig } from "vite";
  export default defineConfig({
    plugins: [mortise()],
    cacheDir: ".vite",
    // Otherwise Vite's watcher drops a save that comes within 50 ms of the last, as a test's can.
    server: { watch: { awaitWriteFinish: { stabilityThreshold: 20, pollInterval: 10 } } },
    build: { rolldownOptions: { output: { entryFileNames: "app.js" } } },
  });`;

hotSwapTests({
  project,
  command: [...vite, "--host=127.0.0.1", "--port=0"],
  files: { "vite.config.ts": CONFIG },
  overlay: () => document.querySelector("vite-error-overlay")?.shadowRoot.textContent ?? null,
});

async function build(entry) {
  project.write("vite.config.ts", CONFIG);
  project.write("index.html", `<script type="module" src="${entry}"></script>`);
  await project.run(...vite, "build");
  return project.read("dist/app.js");
}

Deno.test("vite build lowers standard decorators, and leaves hot swap out", async () => {
  const code = await build("/main.ts");
  assert.doesNotMatch(code, /mortise:(swap|hot)|registerClass/);
  await assertBundleWorks(code);
});

Deno.test("vite build imports sheets, Sass and markup as text", async () => {
  project.write("a.css", "a { color: red }");
  project.write("b.scss", "$gap: 2px; b { margin: $gap * 2 }");
  project.write("c.html", "<p>`${é}`</p>\n");
  project.write(
    "texts.ts",
    `import a from "./a.css" with { type: "text" };
    import c from "./c.html" with { type: "text" };
    export { default as b } from "./b.scss" with { type: "text" };
    import { b } from "./texts.ts";
    globalThis.texts = async () => [a, b, c, (await import("./a.css", { with: { type: "text" } })).default];`,
  );
  const files = {
    "/": '<script type="module" src="/app.js"></script>',
    "/app.js": await build("/texts.ts"),
  };
  await inPage(files, async (page) => {
    assert.deepEqual(await page.evaluate("texts()"), [
      "a{color:red}",
      "b{margin:4px}",
      "<p>`${é}`</p>\n",
      "a{color:red}",
    ]);
  });
});

Deno.test("vite build names the file and the line of a fault in a Sass sheet", async () => {
  project.write("bad.scss", "a {\n  color: $missing;\n}");
  project.write(
    "bad.ts",
    'import text from "./bad.scss" with { type: "text" }; console.log(text);',
  );
  await assert.rejects(build("/bad.ts"), /bad\.scss:2:\d+: Undefined variable/);
});

Deno.test("vite build compiles views for the client and for a server, and the page hydrates", async () => {
  for (const [path, content] of Object.entries(VIEW_APP)) project.write(path, content);
  project.write(
    "src/render.ts",
    `import { html } from "@mortise/core";
    import { renderToString } from "@mortise/core/server";
    import "./list.ts";
    console.log(await renderToString(html\`<tea-list></tea-list>\`));`,
  );
  const code = await build("/src/main.ts");
  assert.doesNotMatch(code, PARSER);
  await project.run(...vite, "build", "--ssr", "src/render.ts", "--outDir", "ssr");
  // Mortise stays outside this bundle, and the helpers have to as well.
  assert.match(project.read("ssr/app.js"), /from "@mortise\/core\/view\/compiled"/);
  const markup = await project.run("node", "ssr/app.js");
  const files = { "/": `<script type="module" src="/app.js"></script>${markup}`, "/app.js": code };
  await inPage(files, (page) => assertHydrates(page, () => page.reload()));
});

Deno.test("vite build fails for a faulty view, and leaves a library's views to its users", async () => {
  project.write("vite.config.ts", CONFIG);
  project.write("index.html", '<script type="module" src="/views.ts"></script>');
  project.write(
    "views.ts",
    `import { view } from "@mortise/core/view";
    export const both = globalThis.both = [view("{{ a b }}"), view("<p>{{ sound }}</p>")];`,
  );
  const { success, output } = await project.attempt(...vite, "build");
  assert.ok(!success, output);
  assert.match(output, /views\.ts:2:55: unexpected "b"/);

  const library = 'build: { lib: { entry: "views.ts", formats: ["es"] },';
  project.write("vite.config.ts", CONFIG.replace("build: {", library));
  const ofLibrary = await project.attempt(...vite, "build");
  assert.ok(!ofLibrary.success, ofLibrary.output);
  assert.match(ofLibrary.output, /views\.ts:2:55: unexpected "b"/);
  project.write("views.ts", project.read("views.ts").replace("a b", "a"));
  await project.run(...vite, "build");
  assert.match(project.read("dist/app.js"), /\{\{ sound/);
});

Deno.test("the plugin's type is one that Vite's configuration takes", async () => {
  project.write("vite.config.ts", CONFIG);
  await project.tsc(["vite.config.ts"], { noEmit: true, skipLibCheck: true });
});

Deno.test("vite build refuses a prop that needs a type", async () => {
  project.write(
    "untyped.ts",
    'import { Prop } from "@mortise/core";\nexport class Card { @Prop() flag?: boolean; }',
  );
  await assert.rejects(build("/untyped.ts"), /untyped\.ts:2:29: flag .*type: Boolean/);
});

Deno.test("vite build compiles decorators, minifies twice and lists the licences", async () => {
  project.write(
    "small.ts",
    `import { Component, State } from "@mortise/core";
    @Component({ selector: "small-box" }) class SmallBox { @State() word = "marker"; }
    function once(value) { return value + 1; }
    globalThis.sum = once(41);`,
  );
  project.write("index.html", '<script type="module" src="/small.ts"></script>');
  project.write("vite.config.ts", CONFIG);
  await project.run(...vite, "build", "--sourcemap");
  const code = project.read("dist/app.js");
  assert.doesNotMatch(code, /Already initialized/);
  // Vite's own minifier does not put a function's body in place of its call.
  assert.match(code, /globalThis\.sum=42/);
  assert.match(project.read("dist/LEGAL.md"), /lit-html[^]*BSD/);
  const lines = code.slice(0, code.search(/.marker/)).split("\n");
  const { originalSource, originalLine } = new SourceMap(
    JSON.parse(project.read("dist/app.js.map")),
  )
    .findEntry(lines.length - 1, lines.at(-1).length);
  assert.deepEqual([originalSource, originalLine], ["../small.ts", 1]);

  await project.run(...vite, "build", "--minify=false");
  assert.match(project.read("dist/app.js"), /once\(41\)/);
});
