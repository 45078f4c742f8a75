// Each private member of a dependency that we use has a guard, which has to pass as things are, and to
// fail when the member has another name. The renaming is done to a copy in memory, while bundling.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as esbuild from "esbuild";
import "@mortise/core/testing";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { bundle, ROOT, stopBundler } from "../support/bundle.ts";

const LIT = { file: "lit_guards.ts", paths: /[\\/]lit-html[\\/].*\.js$/ };
const SIGNALS = { file: "signals_guards.ts", paths: /[\\/]signals-core[\\/].*\.m?js$/ };

/** The name in lit-html's development build, by that in its production build. */
const DEVELOPMENT = new Map(
  [
    ...readFileSync(`${ROOT}src/core/template/direct/lit_internals.ts`, "utf8")
      .matchAll(/(?:named|internal)\(\s*"([^"]+)",\s*"([^"]+)",?\s*\)/g),
  ].map(([, production, development]) => [production, development]),
);

async function load({ file, paths }, conditions, names = {}) {
  const renames = Object.keys(names).map((name) => name.replaceAll("$", "\\$")).join("|");
  const rename = async ({ path }) => ({
    contents: (await esbuild.transform(readFileSync(path), {
      mangleProps: new RegExp(`^(${renames})$`),
      mangleQuoted: true,
      mangleCache: names,
    })).code,
  });
  const code = await bundle(`tests/dependencies/${file}`, {
    conditions,
    external: ["node:*"],
    plugins: [{ name: "rename", setup: (build) => build.onLoad({ filter: paths }, rename) }],
  });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const BUILDS = [
  ["lit-html", LIT, []],
  // Vite's dev server picks this one.
  ["lit-html's development build", LIT, ["development"]],
  ["the signals", SIGNALS, []],
];

for (const [title, dependency, conditions] of BUILDS) {
  Deno.test(`${title}: each guard passes, and fails once its member is renamed`, async (t) => {
    try {
      const { guards } = await load(dependency, conditions);
      for (const [at, { members, name, check }] of guards.entries()) {
        await t.step(name, async () => {
          check();
          for (const member of members) {
            const own = conditions.length && DEVELOPMENT.get(member) || member;
            const changed = await load(dependency, conditions, { [own]: "renamed" });
            changed.worksAlone();
            assert.throws(changed.guards[at].check, Error, `the guard missed ${own}`);
          }
        });
      }
    } finally {
      await stopBundler();
    }
  });
}

Deno.test("the guards notice when two of lit-html's letters change places", async () => {
  const { guards, worksAlone } = await load(LIT, [], { V: "F", F: "V" }).finally(stopBundler);
  worksAlone();
  assert.throws(() => guards.forEach(({ check }) => check()));
});

Deno.test("lit-html's build for Node passes the guards, and no member is without one", async () => {
  const { guards } = await import("./lit_guards.ts");
  for (const { check } of guards) check();
  const guarded = guards.flatMap(({ members }) => members);
  assert.deepEqual([...DEVELOPMENT.keys()].filter((name) => !guarded.includes(name)), []);
});

Deno.test("an install gets the very versions that the guards have run on", () => {
  const ranges = { ...manifest.dependencies, ...manifest.peerDependencies };
  for (const name of ["lit-html", "@preact/signals-core", "devalue"]) {
    const { version } = JSON.parse(readFileSync(`${ROOT}node_modules/${name}/package.json`));
    assert.deepEqual([config.imports[name], ranges[name]], [`npm:${name}@${version}`, version]);
  }
});

Deno.test("Lit's packages bring no second lit-html, and are not installed with Mortise", () => {
  const { npm } = JSON.parse(readFileSync(`${ROOT}deno.lock`));
  const copies = Object.keys(npm).filter((name) => name.startsWith("lit-html@"));
  assert.deepEqual(copies, [`lit-html@${manifest.dependencies["lit-html"]}`]);
  const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  assert.deepEqual(installed.filter((name) => name.startsWith("@lit")), []);
});
