// A new project depends on the copy of Mortise that made it. The clone is in package/readme.test.ts,
// a git URL in package/git_url.test.ts, and the tarball under Node in init_projects.test.ts.
import assert from "node:assert/strict";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { run } from "../../../tools/build/run.ts";
import { commitCopy } from "../../package/support/clone.ts";
import { createProject } from "../../package/support/project.ts";
import { serveJsr, serveNpm } from "../../package/support/registries.ts";
import { packed } from "../../package/support/tarball.ts";
import { assertWorks, init, NAME } from "./init_support.ts";

const { version } = config;

function test(name, body) {
  // The registries last as long as the file does.
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, body);
}

// With a cache of its own, or npx would take this build for the release from then on.
const npx = (spec) => ["npm", "exec", "--yes", "--cache=.npm", "--", spec];

test("npx <tarball>: a Deno project gets a copy, and so does Node's once the tarball has gone", async () => {
  const parent = createProject();
  const tarball = join(parent.folder, "my core.tgz");
  cpSync((await packed()).tarball, tarball);
  const command = npx("./my core.tgz");
  assert.equal((await init(parent, command, "node")).specifier, "file:../my core.tgz");
  const app = await init(parent, command, "deno");
  assert.deepEqual(app.links, ["./vendor/mortise"]);
  await assertWorks(app);

  parent.write("package.json", {});
  await parent.install(tarball);
  Deno.removeSync(tarball);
  const orphan = await init(parent, ["node", "node_modules/.bin/mortise"], "node", "orphan");
  assert.equal(orphan.specifier, "file:vendor/mortise");
  await assertWorks(orphan);
});

test("from npm, a project depends on that release, and Deno runs its command", async () => {
  const npmrc = `@mortise:registry=${await serveNpm()}\n`;
  const parent = createProject({ ".npmrc": npmrc, "deno.json": {}, "deno app/.npmrc": npmrc });
  assert.equal((await init(parent, npx(NAME), "node")).specifier, `^${version}`);
  const app = await init(parent, ["deno", "run", "-A", `npm:${NAME}`], "deno");
  assert.equal(app.specifier, `npm:${NAME}@^${version}`);
  await assertWorks(app);

  // Also where no file names the peers.
  parent.write("index.html", '<script type="module">console.log(1)</script>');
  assert.match(await parent.run("deno", "run", "-A", `npm:${NAME}`, "build"), /Built dist/);
});

test("from JSR, a project depends on that release, with a package.json or without", async () => {
  Deno.env.set("JSR_URL", serveJsr());
  try {
    const parent = createProject();
    const command = ["deno", "run", "-A", `jsr:${NAME}/cli`];
    assert.equal(await parent.run(...command, "--version"), `${version}\n`);
    assert.equal((await init(parent, command, "node")).specifier, `^${version}`);
    const app = await init(parent, command, "deno");
    assert.deepEqual([app.specifier, app.links], [`jsr:${NAME}@^${version}`, undefined]);
    await assertWorks(app);

    parent.write("deno app/package.json", {});
    const packages = ["@types/node", "esbuild", "parse5"];
    await run("deno", ["add", "--dev", ...packages.map((name) => `npm:${name}`)], app.folder);
    await assertWorks(app);
  } finally {
    Deno.env.delete("JSR_URL");
  }
});

test("init works as `npx jsr add` installs it: renamed, and with package.json not exported", async () => {
  const parent = createProject({ "package.json": {} });
  cpSync((await packed()).folder, join(parent.folder, "jsr"), { recursive: true });
  const { exports, dependencies, peerDependencies } = JSON.parse(parent.read("jsr/package.json"));
  // JSR has no peers.
  dependencies["@preact/signals-core"] = peerDependencies["@preact/signals-core"];
  delete exports["./package.json"];
  const manifest = { name: "@jsr/mortise__core", version, type: "module", exports, dependencies };
  parent.write("jsr/package.json", manifest);
  await parent.install("--install-links", `${NAME}@file:jsr`);
  const command = ["node", `node_modules/${NAME}/esm/src/tooling/cli/mod.js`];
  assert.equal(await parent.run(...command, "--version"), `${version}\n`);
  assert.equal((await init(parent, command, "node")).specifier, `^${version}`);
  assert.equal((await init(parent, command, "deno")).specifier, `jsr:${NAME}@^${version}`);
});

test("a project inside the clone works, and one behind a link finds its way to the clone", async () => {
  const parent = createProject({ "far/away/notes.txt": "" });
  await commitCopy(join(parent.folder, "C# 100%"));
  const command = ["deno", "run", "-A", "./C# 100%/src/tooling/cli/mod.ts"];
  const inside = await init(parent, command, "deno", "C# 100%/my app");
  assert.deepEqual(inside.links, [".."]);
  await assertWorks(inside);

  assert.deepEqual((await init(parent, command, "deno")).links, ["../C%23 100%25"]);

  symlinkSync("far/away", join(parent.folder, "near"));
  const linked = await init(parent, command, "node", "near/app");
  assert.equal(linked.specifier, "file:../../../C# 100%");
  assert.match(linked.read(".npmrc"), /^install-links=true$/m);
});
