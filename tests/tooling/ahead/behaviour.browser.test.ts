// The behaviour suites as a build writes them, through its passes and both minifiers, in each
// browser. Arguments after `--` choose suites by name.
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { decoratedClasses } from "../../../src/tooling/ahead/decorators/find.ts";
import { compileClasses } from "../../../src/tooling/ahead/decorators/pass.ts";
import { aheadOfTime } from "../../../src/tooling/ahead/esbuild_plugin.ts";
import { SELF_CONTAINED_PASSES } from "../../../src/tooling/ahead/run_passes.ts";
import { minifyAgain, MOST_TO_COMPRESS } from "../../../src/tooling/compiler/bundler/minify.ts";
import { walk } from "../../../src/tooling/compiler/syntax.ts";
import { bundleFiles, ROOT, stopBundler } from "../../support/bundle.ts";
import { runInBrowsers } from "../../support/suite_runner.ts";
import { behaviourSuites } from "../../support/suites.ts";

const isChosen = (name) => !Deno.args.length || Deno.args.some((part) => name.includes(part));
const suites = behaviourSuites().filter(([name]) => isChosen(name));
const fileOf = (name) => name.replaceAll("/", "-");

const inSuites = (pass) => (script, bundler) =>
  script.path.startsWith(join(ROOT, "tests", "behaviour")) ? pass(script, bundler) : [];

/**
 * Takes away what only the suites do, and what would leave the lean pass in doubt: it writes out the
 * helper `component(Class, options)`, and gives another name to an `html` that is called as a function.
 */
function asInAnApp({ source, read }) {
  const { program, imports } = read();
  const edits = [];
  let added = 'import { Component as $Component } from "@mortise/core";' +
    'import * as $mortise from "@mortise/core";';
  const helper = imports.get("component")?.from;
  if (helper) added += `import { freshTag as $freshTag } from "${helper}";`;
  walk(program, ({ type, callee, arguments: args, start, end }) => {
    if (type !== "CallExpression" || !imports.has(callee.name)) return;
    if (callee.name === "html") edits.push({ start, end: callee.end, text: "$mortise.html" });
    if (callee.name !== "component") return;
    const [Class, given] = args;
    const text = given ? source.slice(given.start, given.end) : "{}";
    const options = text.startsWith("{") ? text.slice(1, -1) : `...${text}`;
    const tag = `$tag${start}`;
    added += `let ${tag};`;
    const opening = `[${tag} = $freshTag(), $Component({ selector: ${tag}, ${options} }, `;
    edits.push({ start, end: Class.start, text: opening }, {
      start: Class.end,
      end,
      text: ")][0]",
    });
  });
  // After the harness, which is the first import.
  const { end } = program.body[0];
  return edits.length ? [{ start: end, end, text: added }, ...edits] : [];
}

/** A build leaves a whole file alone for one class that is a mistake on purpose. This compiles the rest. */
function compileOtherClasses(script, bundler) {
  return compileClasses(decoratedClasses(script.read()).filter(Boolean), script, bundler);
}

/** What the passes replace, and the least share of it that they have to. */
const USES = [
  { name: "decorators", pattern: /(?<![\w"'*]|\* )@[A-Z$][\w$]*\(/g, share: 0.9 },
  { name: "components", pattern: /\bComponent\(/g, share: 0.8 },
  { name: "props", pattern: /\bProp\(/g, share: 0.6 },
  // The others have a binding with a rule, which is what many of the suites are about.
  { name: "templates", pattern: /\bhtml`/g, share: 0.5 },
].map((use) => ({ ...use, before: 0, after: 0 }));

const counting = (when) => ({ source }) => {
  for (const use of USES) use[when] += source.match(use.pattern)?.length ?? 0;
  return [];
};

// Compiled views and JSX have runs of their own, in browsers.test.ts and in jsx/.
const passes = [
  asInAnApp,
  counting("before"),
  ...SELF_CONTAINED_PASSES,
  compileOtherClasses,
  counting("after"),
].map(inSuites);

// All in one build, so that Mortise is minified once.
const outputs = await bundleFiles("", {
  entryPoints: [
    ...suites.map(([name, path]) => ({ in: path, out: fileOf(name) })),
    // These get chunks of their own, which leaves Mortise's small enough to be compressed.
    ...["chai", "linkedom", "parse5"].map((name) => ({ in: name, out: name })),
  ],
  outdir: "out",
  splitting: true,
  minify: true,
  // The suites look for the names of classes and functions in messages.
  keepNames: true,
  define: { "globalThis.IS_BUNDLE": "true" },
  plugins: [aheadOfTime({ root: ROOT }, { passes })],
}).finally(stopBundler);

const files = {};
for (const { path, text } of outputs) {
  assert.ok(text.length <= MOST_TO_COMPRESS, `${path} has ${text.length} characters`);
  files[`/${basename(path)}`] = (await minifyAgain(path, text)).code;
}

for (const { name, share, before, after } of Deno.args.length ? [] : USES) {
  Deno.test(`the passes compile ${share * 100}% or more of the suites' ${name}`, () => {
    assert.ok(before > 100 && after <= before * (1 - share), `${after} of ${before} are left`);
  });
}
await runInBrowsers(
  "built behaviour suites",
  suites.map(([name]) => [`built, ${name}`, files[`/${fileOf(name)}.js`], files]),
);
