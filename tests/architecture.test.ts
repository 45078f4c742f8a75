import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { ROOT, runDeno } from "./support/bundle.ts";

const FLOORS = [
  ["reactivity"],
  ["template", "injection", "pipes"],
  ["component"],
  ["app", "context", "decorators", "resource", "hydration"],
  ["router", "forms", "i18n", "bus"],
  ["ui", "view", "jsx", "testing", "server", "cli", "vite", "hot"],
];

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

function floorOf(path) {
  // mod.ts stands above the services and below the subpaths.
  return path === "mod.ts" ? 4.5 : FLOORS.findIndex((floor) => floor.includes(path.split("/")[1]));
}

Deno.test("every source file is on a floor", () => {
  assert.ok(sources.length > 30 && imports.get("mod.ts").length > 20);
  assert.deepEqual(sources.filter((path) => floorOf(path) < 0), []);
});

Deno.test("imports never go up a floor", () => {
  const upward = [...imports].flatMap(([from, targets]) =>
    targets.filter((to) => floorOf(to) > floorOf(from)).map((to) => `${from} -> ${to}`)
  );
  assert.deepEqual(upward, []);
});

Deno.test("imports never go in a circle", () => {
  const cleared = new Set();
  function visit(path, trail) {
    assert.ok(!trail.includes(path), [...trail, path].join(" -> "));
    if (cleared.has(path)) return;
    for (const next of imports.get(path) ?? []) visit(next, [...trail, path]);
    cleared.add(path);
  }
  for (const path of imports.keys()) visit(path, []);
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
