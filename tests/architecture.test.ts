import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { ROOT, runDeno } from "./support/bundle.ts";

/** From the bottom up. A file may import from its own layer, and from those below. */
const LAYERS = [
  ["core/reactivity"],
  ["core/template", "core/injection"],
  ["core/component"],
  ["features"],
  ["services"],
  ["mod.ts"],
  ["server", "testing", "ui", "view", "jsx"],
  ["tooling/project"],
  ["tooling/compiler"],
  ["tooling/hot", "tooling/check", "tooling/library", "tooling/ahead"],
  ["tooling/cli", "tooling/vite"],
];

/** Users run these, and no other source file imports them. */
const TOOL_ENTRIES = ["src/tooling/cli/", "src/tooling/vite/"];

const sources = readdirSync(`${ROOT}src`, { recursive: true })
  .map((path) => `src/${path.replaceAll("\\", "/")}`)
  .filter((path) => /\.tsx?$/.test(path));

/** The source files that each file imports, for types too. */
const imports = new Map(["mod.ts", ...sources].map((path) => {
  const text = Deno.readTextFileSync(ROOT + path).replace(/\/\*\*[^]*?\*\//g, "");
  const specifiers = text.matchAll(
    /(?:^import|^(?:import|export|\}).* from|\bimport\() ?"(\.[^"]+)"/gm,
  );
  return [path, [...specifiers].map(([, to]) => posix.join(posix.dirname(path), to))];
}));

const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => [from, to]));

function layerOf(path) {
  return LAYERS.findIndex((layer) =>
    layer.some((name) => name === path || path.startsWith(`src/${name}/`))
  );
}

/** The first circle that these edges make, as text. */
function circleIn(edges) {
  const targets = Map.groupBy(edges, ([from]) => from);
  const cleared = new Set();
  function visit(at, trail) {
    if (trail.includes(at)) return [...trail.slice(trail.indexOf(at)), at].join(" -> ");
    if (cleared.has(at)) return;
    for (const [, next] of targets.get(at) ?? []) {
      const circle = visit(next, [...trail, at]);
      if (circle) return circle;
    }
    cleared.add(at);
  }
  return [...targets.keys()].map((at) => visit(at, [])).find(Boolean);
}

/** For each import, the two folders that lie side by side where its paths part. */
function betweenFolders(edges) {
  return edges.flatMap((edge) => {
    const [from, to] = edge.map((path) => path.split("/").slice(0, -1));
    const fork = from.findIndex((name, at) => name !== to[at]);
    return fork < 0 || !to[fork]
      ? []
      : [[from, to].map((names) => names.slice(0, fork + 1).join("/"))];
  });
}

function intoToolEntries(edges) {
  return edges.filter(([from, to]) =>
    TOOL_ENTRIES.some((entry) => to.startsWith(entry) && !from.startsWith(entry))
  );
}

Deno.test("every source file is in a layer", () => {
  assert.ok(sources.length > 30 && imports.get("mod.ts").length > 20);
  assert.deepEqual(sources.filter((path) => layerOf(path) < 0), []);
});

Deno.test("imports never go up a layer", () => {
  assert.deepEqual(edges.filter(([from, to]) => layerOf(to) > layerOf(from)), []);
});

Deno.test("imports never go in a circle, between files or between folders", () => {
  assert.equal(circleIn(edges), undefined);
  assert.equal(circleIn(betweenFolders(edges)), undefined);
  const planted = [["src/a/b/one.ts", "src/a/c/d/two.ts"], ["src/a/c/three.ts", "src/a/b/four.ts"]];
  assert.equal(circleIn(betweenFolders(planted)), "src/a/b -> src/a/c -> src/a/b");
});

Deno.test("nothing imports the command or the Vite plugin", () => {
  assert.deepEqual(intoToolEntries(edges), []);
  assert.equal(intoToolEntries([["src/tooling/vite/a.ts", "src/tooling/cli/b.ts"]]).length, 1);
});

Deno.test("only the compiler loads the parser of scripts", () => {
  const loads = (path) => Deno.readTextFileSync(ROOT + path).includes("@babel/parser");
  assert.deepEqual(sources.filter(loads), ["src/tooling/compiler/parse.ts"]);
});

Deno.test("no two files declare a type or a class of the same name", () => {
  const filesByName = new Map();
  for (const path of sources) {
    // Template literals hold the code that the tools write for users.
    const text = Deno.readTextFileSync(ROOT + path).replace(/\\.|\/\*\*[^]*?\*\//g, "")
      .replace(/(=|return) (\(.*\) =>\s+)?`[^]*?`;$/gm, "");
    const declarations = /^(?:export )?(?:abstract )?(?:interface|class|type) (\w+)/gm;
    for (const [, name] of text.matchAll(declarations)) {
      filesByName.set(name, (filesByName.get(name) ?? new Set()).add(path));
    }
  }
  assert.ok(filesByName.size > 300);
  assert.deepEqual([...filesByName].filter(([, files]) => files.size > 1), []);
});

Deno.test("few things lie at the top of src/ and of tests/", () => {
  assert.ok(readdirSync(`${ROOT}src`).length <= 10);
  assert.ok(readdirSync(`${ROOT}tests`).filter((name) => name.endsWith(".test.ts")).length <= 4);
});

Deno.test("the controls use only the public API, as another library would have to", () => {
  const files = sources.filter((path) => path.startsWith("src/ui/"));
  const inside = files.flatMap((from) =>
    imports.get(from).filter((to) => to !== "mod.ts" && !files.includes(to))
      .map((to) => `${from} -> ${to}`)
  );
  assert.ok(files.length > 10);
  assert.deepEqual(inside, []);
});

Deno.test("the examples use only the package's entry points", () => {
  const reachesIn = (path) => /"(\.\.\/)+(src\/|mod\.ts)/.test(Deno.readTextFileSync(path));
  const files = readdirSync(`${ROOT}examples`, { recursive: true })
    .filter((path) => path.endsWith(".ts")).map((path) => `${ROOT}examples/${path}`);
  assert.ok(files.length > 10);
  assert.deepEqual(files.filter(reachesIn), []);
});

Deno.test("no source file evaluates text as code", () => {
  const evaluates = (path) => /\beval\(|new Function\b/.test(Deno.readTextFileSync(ROOT + path));
  assert.deepEqual(sources.filter(evaluates), []);
});

Deno.test("mod.ts and a component load with no DOM, and Mortise adds only Symbol.metadata", async () => {
  const output = await runDeno([
    "eval",
    `await import("lit-html");
     const shared = [globalThis, Symbol, Object.prototype, Array.prototype, String.prototype];
     const names = () => shared.flatMap(Reflect.ownKeys).map(String);
     const before = new Set(names());
     const { Component, html } = await import("./mod.ts");
     Component({ selector: "no-dom", root: true, styles: "p {}" }, class { view = html\`<p></p>\` });
     console.log(JSON.stringify(names().filter((name) => !before.has(name) && name !== "metadata")));
     console.log(typeof Symbol.metadata, typeof document);`,
  ]);
  assert.equal(output, "[]\nsymbol undefined\n");
});
