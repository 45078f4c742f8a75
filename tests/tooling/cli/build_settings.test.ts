// A build reads a project as its other tools do.
import assert from "node:assert/strict";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { run } from "../../../tools/build/run.ts";
import { denoApp, MAIN, nodeApps } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");

/** A module that prints its name, what `@/word.ts` is to it, and which decorators it has. */
function probe(name) {
  return `import { word } from "@/word.ts";
    const tell = (...given: any[]): any => console.log("${name}", word, typeof given[1]);
    class Probe { @tell method() {} }`;
}

function settings(folder, experimentalDecorators) {
  const paths = { "@/*": [`./${folder}/*`] };
  return { compilerOptions: { experimentalDecorators, paths }, include: [folder] };
}

const SOURCES = {
  "index.html": MAIN,
  "src/main.ts": `import "../shared/mod.ts"; ${probe("app")}`,
  "src/word.ts": 'export const word = "tea";',
  "shared/mod.ts": probe("shared"),
  "shared/word.ts": 'export const word = "cake";',
};

async function outputOf(app) {
  await app.build();
  const script = app.built().find((path) => path.endsWith(".js"));
  return (await run("node", [`dist/${script}`], app.folder)).trim().split("\n");
}

Deno.test("each script has the paths and the decorators of the reference that takes it in", async () => {
  const app = nodeApp({
    ...SOURCES,
    "tsconfig.json": { files: [], references: [{ path: "./more.json" }] },
    "more.json": {
      files: [],
      references: [{ path: "./tsconfig.shared.json" }, { path: "./tsconfig.app.json" }],
    },
    "tsconfig.app.json": settings("src", true),
    "tsconfig.shared.json": settings("shared", false),
    "src/main.ts": `${SOURCES["src/main.ts"]}
      import sheet from "./a.css" with { type: "text" }; console.log(sheet.trim());`,
    "src/a.css": '@import "@/b.css";',
    "src/b.css": "b { top: 0 }",
  });
  assert.deepEqual(await outputOf(app), ["shared cake object", "app tea string", "b{top:0}"]);
});

Deno.test("the nearest tsconfig.json holds, also in a package with no side effects", async () => {
  const app = nodeApp({
    ...SOURCES,
    "package.json": { type: "module", sideEffects: false },
    "tsconfig.json": settings("src", false),
    "shared/tsconfig.json": settings(".", true),
  });
  assert.deepEqual(await outputOf(app), ["shared cake string", "app tea object"]);
});

Deno.test("a reference that leads nowhere fails the build", () =>
  nodeApp({ ...SOURCES, "tsconfig.json": { files: [], references: [{ path: "./gone.json" }] } })
    .refuses(["build"], /tsconfig\.json refers to .*gone\.json/));

Deno.test("a Deno build says nothing of a package's insides", async () => {
  const app = denoApp({
    "index.html": MAIN,
    "src/main.ts":
      'import Chart from "chart.js/auto"; console.log(Chart, typeof Chart === "null");',
  }, { imports: { "chart.js": `npm:chart.js@${PINNED["chart.js"]}` } });
  const warnings = (await app.build()).match(/^warning: [^:]*/gm);
  assert.deepEqual(warnings, ["warning: src/main.ts"]);
});
