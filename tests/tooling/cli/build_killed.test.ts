// What a killed build leaves, and what the next one does about it.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../../support/dev_server.ts";
import { denoApp, MAIN, nodeApps } from "./build_support.ts";

const APPS = { Node: await nodeApps("esbuild", "parse5"), Deno: denoApp };

const scratchIn = (app) => readdirSync(app.folder).filter((name) => name.startsWith(".mortise-"));

/** An app whose prerendering has killed its build, and the folder that this has left. */
async function killed(createApp, files) {
  const app = createApp({
    "index.html": MAIN,
    "src/main.ts": 'process.kill(process.pid, "SIGKILL");',
    ...files,
  });
  assert.ok(!(await app.attempt("build", "--prerender")).success);
  assert.equal(scratchIn(app).length, 1);
  return { app, scratch: join(app.folder, scratchIn(app)[0]) };
}

for (const [runtime, createApp] of Object.entries(APPS)) {
  Deno.test(`${runtime}: the next build removes a killed one's folder, and none of the user's`, async () => {
    const { app } = await killed(createApp);
    const mine = [".mortise-backup", ".mortise-build-notes"];
    for (const name of mine) app.write(`${name}/dist/index.html`, "mine");
    await app.build();
    assert.deepEqual(scratchIn(app).sort(), mine);
  });

  Deno.test(`${runtime}: the folder of a build that still runs is left alone`, async () => {
    const app = createApp({
      "index.html": MAIN,
      "src/main.ts": `import { bootstrap, hydration } from "@mortise/core";
        const fs = globalThis.process?.getBuiltinModule("node:fs");
        while (!fs.existsSync("go")) await new Promise((resolve) => setTimeout(resolve, 20));
        bootstrap({ plugins: [hydration] });`,
    });
    const slow = app.build("--prerender");
    await eventually(() => scratchIn(app).length, 1);
    const before = scratchIn(app);
    await app.build();
    const after = scratchIn(app);
    app.write("go", "");
    await slow;
    assert.deepEqual([after, scratchIn(app)], [before, []]);
  });
}

Deno.test("a dist/ that a killed build had moved aside comes back, with its repository", async () => {
  const { app, scratch } = await killed(APPS.Node, { "dist/.git/HEAD": "mine" });
  mkdirSync(join(scratch, "former"));
  renameSync(join(app.folder, "dist"), join(scratch, "former/dist"));
  app.write("dist/.git/HEAD", "made since");
  await app.refuses(["build"], /killed build has left .*former\/dist\/\.git/);
  rmSync(join(app.folder, "dist"), { recursive: true });
  await app.build();
  assert.deepEqual([app.read("dist/.git/HEAD"), scratchIn(app)], ["mine", []]);
});

Deno.test("a folder from another machine stays until it is a day old", async () => {
  const { app, scratch } = await killed(APPS.Node);
  const foreign = scratch.replace(/(?<=\.mortise-build-)\w+/, "00000000");
  renameSync(scratch, foreign);
  await app.build();
  assert.ok(existsSync(foreign));
  const twoDaysAgo = new Date(Date.now() - 48 * 60 * 60 * 1000);
  utimesSync(foreign, twoDaysAgo, twoDaysAgo);
  await app.build();
  assert.deepEqual(scratchIn(app), []);
});
