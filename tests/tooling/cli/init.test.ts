// What `mortise init` writes and refuses. init_projects.test.ts uses the projects.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { typedFolder } from "../../../src/tooling/cli/starter/init.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { createProject } from "../../package/support/project.ts";
import { filesIn } from "../../package/support/tarball.ts";

const INIT = ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts"), "init"];

Deno.test("with no terminal it asks nothing, and starts an app for the runtime that runs it", async () => {
  const project = createProject();
  assert.match(await project.run(...INIT, "a b/Café <1>"), /cd "a b\/Café <1>"\n +deno task dev/);
  const { imports } = JSON.parse(project.read("a b/Café <1>/deno.json"));
  assert.equal(imports["@mortise/core"], `jsr:@mortise/core@^${config.version}`);
  assert.match(project.read("a b/Café <1>/index.html"), /<title>cafe-1<[^]*<mt-outlet>/);
});

Deno.test("flags choose the template and the runtime, and other files may be in the folder", async () => {
  const project = createProject();
  await project.run(...INIT, "--template=library", "--runtime=node", "--yes");
  const { scripts, devDependencies } = JSON.parse(project.read("package.json"));
  assert.equal(scripts.build, "mortise build --library");
  assert.equal(`npm:linkedom@${devDependencies.linkedom}`, config.imports.linkedom);
  assert.equal(devDependencies.typescript, `^${PINNED.typescript}`);
});

Deno.test("git ignores the files of variables in every kind of new project", async () => {
  const project = createProject();
  await project.run("git", "init");
  for (const runtime of ["deno", "node"]) {
    for (const template of ["app", "library"]) {
      const dir = `${runtime}-${template}`;
      await project.run(...INIT, dir, `--runtime=${runtime}`, `--template=${template}`);
      for (const name of [".env", ".env.local"]) project.write(`${dir}/${name}`, "KEY=hunter2");
    }
  }
  const toBeAdded = await project.run("git", "add", "--dry-run", ".");
  assert.match(toBeAdded, /node-library\/package\.json/);
  assert.doesNotMatch(toBeAdded, /\/\.env/);
});

Deno.test("if one file is in the way, none is written", async () => {
  const obstacles = {
    "src/tally.ts": (project) => project.write("app/src/tally.ts", "mine"),
    src: (project) => project.write("app/src", "mine"),
    "index.html": ({ folder }) => Deno.symlinkSync("../nowhere", join(folder, "app/index.html")),
  };
  for (const [name, place] of Object.entries(obstacles)) {
    const project = createProject({ "app/notes.txt": "" });
    place(project);
    const list = () =>
      [...Deno.readDirSync(join(project.folder, "app"))].map((entry) => entry.name);
    const before = list();
    const { success, output } = await project.attempt(...INIT, "app");
    assert.ok(!success);
    assert.equal(
      output,
      `mortise: app/${name} already exists, so nothing was written; choose another folder\n`,
    );
    assert.deepEqual(list(), before);
    if (name !== "index.html") assert.equal(project.read(`app/${name}`), "mine");
  }
});

Deno.test("if a write fails, nothing of the project stays, and a second try works", async () => {
  const project = createProject({ "app/src/notes.txt": "mine" });
  // A limit on the size of a file, which the first few are below, stands for a full disk.
  const limited = ["sh", "-c", `trap '' XFSZ; ulimit -f 2; exec "$@"`, "sh", Deno.execPath()];
  const list = () => readdirSync(project.folder, { recursive: true }).sort();
  const before = list();
  for (const dir of ["app", "new/app"]) {
    const { success, output } = await project.attempt(...limited, ...INIT.slice(1), dir);
    assert.ok(!success);
    assert.deepEqual(list(), before);
    assert.match(output, /^mortise: Cannot write .*app\/.*, so nothing was written/);
  }
  await project.run(...INIT, "app");
});

Deno.test("an unknown template or flag gives one line, and writes nothing", async () => {
  const project = createProject();
  const before = filesIn(project.folder);
  for (const [flag, line] of [["--template=site", /app, library/], ["--nope", /unknown option/]]) {
    const { success, output } = await project.attempt(...INIT, flag);
    assert.ok(!success);
    assert.match(output, /^mortise: .*\n$/);
    assert.match(output, line);
  }
  assert.deepEqual(filesIn(project.folder), before);
});

Deno.test("init, generate and dev have help", async () => {
  const project = createProject();
  for (const [name, flag] of [["init", "--template"], ["generate", "--dir"], ["dev", "--port"]]) {
    const help = await project.run(...INIT.with(-1, name), "--help");
    assert.match(help, new RegExp(`^Usage: mortise ${name} [^]*${flag}`));
  }
});

Deno.test("--version prints the version, and the help names it", async () => {
  const project = createProject();
  const command = INIT.slice(0, -1);
  for (const flag of ["--version", "-v"]) {
    assert.equal(await project.run(...command, flag), `${config.version}\n`);
  }
  assert.match(await project.run(...command, "--help"), /--version/);
});

Deno.test("a folder that is typed at the question is read as a shell would read it", () => {
  const typed = ["~/shop", " shop ", '"my shop"', "~shop", " "];
  assert.deepEqual(typed.map(typedFolder), [`${homedir()}/shop`, "shop", "my shop", "~shop", "."]);
});
