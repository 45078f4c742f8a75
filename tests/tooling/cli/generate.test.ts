import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { createProject } from "../../package/support/project.ts";
import { filesIn } from "../../package/support/tarball.ts";

const GENERATE = ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts"), "generate"];

Deno.test("any valid tag gives a component whose test passes, type-checked", async () => {
  const project = createProject();
  project.write("deno.json", {
    links: [relative(project.folder, ROOT)],
    compilerOptions: { lib: ["esnext", "dom", "dom.iterable", "deno.ns"] },
  });
  for (const tag of ["user-card", "test-bed", "my.app-2é"]) {
    await project.run(...GENERATE, tag, "--dir", "my parts");
  }
  assert.match(project.read("my parts/user_card.ts"), /export class UserCard /);
  assert.match(await project.run("deno", "test", "my parts"), /\b3 passed \| 0 failed/);
});

Deno.test("the files go in src/ if there is one, and none if one is in the way", async () => {
  const project = createProject({ "src/user_card.test.ts": "mine" });
  const { success, output } = await project.attempt(...GENERATE, "user-card");
  assert.ok(!success);
  assert.match(output, /^mortise: src\/user_card\.test\.ts already exists, .*\n$/);
  assert.equal(project.read("src/user_card.test.ts"), "mine");
  await project.run(...GENERATE, "a-b");
  assert.deepEqual(filesIn(join(project.folder, "src")), [
    "a_b.css",
    "a_b.test.ts",
    "a_b.ts",
    "user_card.test.ts",
  ]);
});

Deno.test("a tag that no element may have gives one line that says what a tag needs", async () => {
  const project = createProject();
  for (const tag of ["card", "User-card", "../a-b", "font-face"]) {
    const { success, output } = await project.attempt(...GENERATE, tag);
    assert.ok(!success);
    assert.match(output, /^mortise: ".*" is not a valid tag: .*a hyphen.*\n$/);
  }
});

Deno.test("the name of a class or of a file gives the tag to try", async () => {
  const project = createProject();
  for (const name of ["UserCard", "user_card.ts", "<user-card>", "parts/user-card"]) {
    assert.match((await project.attempt(...GENERATE, name)).output, /; try user-card\b/);
  }
});
