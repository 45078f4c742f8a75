import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../tools/build/description.ts";
import { run } from "../../tools/build/run.ts";
import { assertBundleWorks } from "./support/page.ts";
import { createProject } from "./support/project.ts";

/** Commits the working tree to a new repository, so that uncommitted work is tested too. */
async function commitCopy(repository) {
  const listing = await run("git", ["ls-files", "-z", "-co", "--exclude-standard"], ROOT);
  for (const path of listing.split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "--message", "Copy"]]) {
    await run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], repository);
  }
}

Deno.test("npm installs from a git URL, with types and bundles, and a component runs", async () => {
  const project = createProject({ "package.json": { type: "module" } });
  const repository = join(project.folder, "repository");
  await commitCopy(repository);
  await project.install(`git+${pathToFileURL(repository)}`);

  await assertBundleWorks(await project.bundle("main.ts"));
  await project.tsc(["type_errors.ts"], { noEmit: true, allowImportingTsExtensions: true });
  assert.match(project.read("node_modules/@mortise/core/npm/dist/mortise.min.js"), /\bexport\b/);
});
