// A build replaces what dist/ holds, and loses nothing else.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesIn } from "../../package/support/tarball.ts";
import { denoApp, MAIN, nodeApps } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");
const PAGE = { "index.html": MAIN, "src/main.ts": "alert(1);" };
const NOBODY = 65534;

function stateOf(app) {
  const files = filesIn(app.folder).map((path) => [path, app.read(path)]);
  return [readdirSync(app.folder), files];
}

for (const [runtime, makeApp] of Object.entries({ Node: nodeApp, Deno: denoApp })) {
  Deno.test(`${runtime}: the repository in dist/ is kept, though public/ has one too`, async () => {
    const app = makeApp({
      "index.html": "<p>Hi",
      "dist/.git/HEAD": "the site's",
      "dist/old.js": "",
      "public/.git/HEAD": "another",
    });
    assert.doesNotMatch(await app.build(), /other file/);
    assert.deepEqual(app.built(), [".git/HEAD", "index.html"]);
    assert.equal(app.read("dist/.git/HEAD"), "the site's");
  });

  Deno.test(`${runtime}: where dist is a link, the build goes where it leads`, async () => {
    const app = makeApp({ ...PAGE, "../www/site/.git/HEAD": "mine", "../www/site/old.js": "" });
    symlinkSync("../www/site", join(app.folder, "dist"));
    await app.build();
    assert.ok(lstatSync(join(app.folder, "dist")).isSymbolicLink());
    const www = join(app.folder, "../www");
    assert.deepEqual(readdirSync(www), ["site"]);
    assert.match(
      filesIn(www).join(),
      /^site\/\.git\/HEAD,site\/assets\/main-\w+\.js,site\/index\.html$/,
    );
    assert.match(app.read("dist/index.html"), /src="\/assets\/main-/);
  });
}

Deno.test("a dist that is a file, or holds a repository further down, is refused", async () => {
  for (
    const [path, message] of [
      ["dist", /dist is a file/],
      ["dist/docs/.git/HEAD", /dist\/docs\/\.git is a repository/],
    ]
  ) {
    const app = nodeApp({ ...PAGE, [path]: "mine" });
    const before = stateOf(app);
    await app.refuses(["build"], message);
    assert.deepEqual(stateOf(app), before);
  }
});

Deno.test("a dist that leads to the project's own files is refused", async () => {
  for (const target of [".", "src", "public", "src/parts"]) {
    const app = nodeApp({ ...PAGE, "public/a.txt": "", "src/parts/a.ts": "" });
    symlinkSync(target, join(app.folder, "dist"));
    await app.refuses(["build"], /dist leads to .* the project's own files/);
    assert.equal(app.read("src/main.ts") + app.read("src/parts/a.ts"), PAGE["src/main.ts"]);
  }
});

for (const locked of ["dist/.git", "dist/images"]) {
  Deno.test(`if ${locked} is read-only, the build fails and all is as it was`, () => {
    const app = nodeApp({ ...PAGE, "dist/.git/HEAD": "mine", "dist/images/a.png": "old" });
    // Nothing is read-only to root.
    const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) spawnSync("chown", ["-R", `${NOBODY}`, app.folder]);
    chmodSync(dirname(app.folder), 0o755);
    const before = stateOf(app);
    chmodSync(join(app.folder, locked), 0o555);
    const [program, ...args] = app.command;
    const { code, stderr } = new Deno.Command(program, {
      args: [...args, "build"],
      cwd: app.folder,
      ...user,
    }).outputSync();
    spawnSync("chmod", ["-R", "u+w", app.folder]);
    assert.deepEqual([code, stateOf(app)], [1, before]);
    assert.match(new TextDecoder().decode(stderr), new RegExp(`^mortise: .*${locked}.* writable`));
  });
}

/** Windows refuses to rename a folder that another program has open. This does, so many times. */
function appInUse(refusals) {
  const app = nodeApp({
    ...PAGE,
    "dist/old.js": "",
    "in_use.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      const { renameSync } = fs;
      let left = ${refusals};
      fs.renameSync = (from, to) => {
        if (from !== process.cwd() + "/dist" || left-- <= 0) return renameSync(from, to);
        throw Object.assign(new Error("EPERM"), { code: "EPERM", syscall: "rename" });
      };
      syncBuiltinESMExports();`,
  });
  app.command.splice(1, 0, "--import=./in_use.mjs");
  return app;
}

Deno.test("a dist/ that is in use is waited for, and then named", async () => {
  const briefly = appInUse(2);
  await briefly.build();
  assert.ok(briefly.built().includes("index.html"));
  const held = appInUse(Infinity);
  await held.refuses(["build"], /Cannot move .*dist: it is in use; close/);
  assert.deepEqual(held.built(), ["old.js"]);
});
