// What the tarball holds, and what the root package.json says.
import assert from "node:assert/strict";
import { join, posix } from "node:path";
import * as esbuild from "esbuild";
import { MORTISE } from "../../build_npm.ts";
import root from "../../package.json" with { type: "json" };
import { ROOT } from "../../tools/build/description.ts";
import { rootManifest } from "../../tools/build/manifest.ts";
import { pinnedTool } from "../../tools/build/pinned_tools.ts";
import { run } from "../../tools/build/run.ts";
import { filesIn, packed } from "./support/tarball.ts";

const { tarball, folder } = await packed();
const files = filesIn(folder);
const modules = files.filter((path) => /^esm\/.*\.js$/.test(path));
const manifest = JSON.parse(read("package.json"));

function read(path) {
  return Deno.readTextFileSync(join(folder, path));
}

Deno.test("publint finds nothing to warn of", async () => {
  const cli = join(await pinnedTool("publint"), "src/cli.js");
  await run("node", [cli, "run", tarball, "--strict"], folder);
});

Deno.test("@arethetypeswrong/cli passes for ESM", async () => {
  const cli = join(await pinnedTool("@arethetypeswrong/cli"), "dist/index.js");
  await run("node", [cli, tarball, "--profile", "esm-only", "--no-definitely-typed"], folder);
});

Deno.test("the tarball holds modules, declarations, the CDN files and the documents, and no more", () => {
  const code = /^esm\/.*\.(js|d\.ts)$|^dist\/mortise[\w.-]*\.min\.js(\.map)?$/;
  assert.deepEqual(
    files.filter((path) => !code.test(path)),
    ["LICENSE", "README.md", "dist/LICENSES.txt", "package.json"],
  );
});

Deno.test("no file holds a path of the machine that built it, not even in a source map", () => {
  for (const path of files) {
    assert.ok(!read(path).includes(ROOT), path);
    if (path === "README.md") continue;
    assert.doesNotMatch(read(path), /file:\/\/\/|node_modules\/[\w@.]/, path);
    if (!path.startsWith("dist/")) assert.doesNotMatch(read(path), /sourceMappingURL=/, path);
  }
});

Deno.test("the modules import exactly the declared dependencies, beside optional peers", async () => {
  const { metafile } = await esbuild.build({
    absWorkingDir: folder,
    entryPoints: modules,
    bundle: true,
    format: "esm",
    packages: "external",
    metafile: true,
    write: false,
    outdir: "unused",
    logLevel: "silent",
  }).finally(esbuild.stop);
  const imported = Object.values(metafile.inputs).flatMap((input) => input.imports)
    .filter(({ external, path }) => external && !/^(node:|\.|<)/.test(path))
    .map(({ path }) => path.match(/^(@[^/]+\/)?[^/]+/)[0]);
  const withoutPeers = imported.filter((name) => !MORTISE.importedPeers.includes(name));
  assert.deepEqual(
    new Set(withoutPeers),
    new Set([...Object.keys(manifest.dependencies), ...MORTISE.shared]),
  );
});

Deno.test("the signals are a required peer, so that an app cannot install a second copy unawares", () => {
  const name = "@preact/signals-core";
  assert.ok(manifest.peerDependencies[name]);
  assert.ok(!manifest.dependencies[name] && !manifest.peerDependenciesMeta[name]);
});

Deno.test("sideEffects lists real files, and every module that is imported for its effect", () => {
  for (const path of manifest.sideEffects) assert.ok(files.includes(posix.normalize(path)), path);
  for (const path of modules) {
    for (const [, target] of read(path).matchAll(/(?:^|\*\/ )import "(\.[^"]+)"/gm)) {
      const imported = `./${posix.join(posix.dirname(path), target)}`;
      assert.ok(manifest.sideEffects.includes(imported), `${imported}, imported by ${path}`);
    }
  }
});

Deno.test("the root package.json agrees with deno.json and build_npm.ts", () => {
  for (const [field, value] of Object.entries(rootManifest(MORTISE))) {
    assert.deepEqual(root[field], value, `package.json has a stale "${field}": deno task manifest`);
  }
});

Deno.test("npm scripts, CI and the release all use one version of Deno", () => {
  const pins = ["package.json", ".ci/run", ".github/workflows/publish.yml"].flatMap((path) =>
    Deno.readTextFileSync(join(ROOT, path)).match(/\bdeno@[\d.]+/g) ?? `none in ${path}`
  );
  assert.deepEqual([...new Set(pins)], [pins[0]]);
});
