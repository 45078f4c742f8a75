// The behaviour suites for JSX, and the random programs, as bundles in which the JSX is compiled.
import assert from "node:assert/strict";
import { walk } from "../../../../src/tooling/compiler/syntax.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { randomModule } from "./random_programs.ts";
import { compiled, jsxIn } from "./support.ts";

/** The suites give each view a container of its own, which a build could not know. */
function viewsIn({ program }, names) {
  const functions = [];
  walk(program, (node) => {
    const [first] = node.arguments ?? [];
    if (node.callee?.name === "show") functions.push({ params: [], body: first });
    if (node.callee?.name === "showLive") functions.push(first);
    if (node.type === "ObjectMethod" && node.key.name === "render") functions.push(node);
  });
  return [...names.renders.values(), ...functions.map((value) => ({ value, references: [] }))];
}

/** Compiles, and adds to `count` how many tags there were and how many are left. */
function counted(source, count, rootsIn) {
  const result = compiled(source, rootsIn);
  count.before += jsxIn(source).length;
  count.after += jsxIn(result).length;
  return result;
}

async function bundleSuite(entry, share, setup) {
  const count = { before: 0, after: 0 };
  const code = await bundle(entry, {
    jsx: "automatic",
    jsxImportSource: "@mortise/core",
    plugins: [{ name: "jsx", setup: (build) => setup(build, count) }],
  });
  const message = `${entry}: ${count.after} of ${count.before} tags were not compiled`;
  assert.ok(count.after < count.before * (1 - share), message);
  return code;
}

function bundleBehaviour(name) {
  return bundleSuite(
    `tests/behaviour/${name}.test.ts`,
    0.4,
    (build, count) =>
      build.onLoad({ filter: /\.tsx$/ }, ({ path }) => ({
        contents: counted(Deno.readTextFileSync(path), count, viewsIn),
        loader: "tsx",
      })),
  );
}

async function bundleRandom() {
  const source = await randomModule();
  return bundleSuite("tests/tooling/ahead/jsx/random_suite.ts", 0.3, (build, count) => {
    build.onResolve({ filter: /^random:/ }, ({ path }) => ({ path, namespace: "random" }));
    build.onLoad({ filter: /./, namespace: "random" }, ({ path }) => ({
      contents: path === "random:compiled" ? counted(source, count) : source,
      loader: "tsx",
      resolveDir: import.meta.dirname,
    }));
  });
}

/** As `[name, code]`. */
export async function compiledSuites() {
  try {
    return [
      ["compiled JSX", await bundleBehaviour("jsx/jsx")],
      ["compiled JSX, places", await bundleBehaviour("jsx/places")],
      ["compiled JSX, scenarios", await bundleBehaviour("scenarios/scenarios")],
      ["compiled JSX, random", await bundleRandom()],
    ];
  } finally {
    await stopBundler();
  }
}
