import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "../../tools/build/run.ts";
import { assertWorks, init } from "../tooling/cli/init_support.ts";
import { commitCopy } from "./support/clone.ts";
import { assertBundleWorks } from "./support/page.ts";
import { createProject } from "./support/project.ts";

// One test, since npm builds the package for each install from git.
Deno.test("npx <git url> starts a project on that commit, with types and bundles", async () => {
  const project = createProject();
  const repository = join(project.folder, "repository");
  await commitCopy(repository);
  const commit = (await run("git", ["rev-parse", "HEAD"], repository)).trim();
  const url = `git+${pathToFileURL(repository)}`;
  const app = await init(project, ["npm", "exec", "--yes", "--", url], "node", ".");
  assert.equal(app.specifier, `${url}#${commit}`);
  await assertWorks(app);

  await assertBundleWorks(await project.bundle("main.ts"));
  await project.tsc(["type_errors.ts"], { noEmit: true, allowImportingTsExtensions: true });
  assert.match(project.read("node_modules/@mortise/core/npm/dist/mortise.min.js"), /\bexport\b/);

  // Deno installs nothing from git, so its project gets a copy.
  const bin = join(project.folder, "node_modules/.bin/mortise");
  await assertWorks(await init(createProject(), ["node", bin], "deno"));
});
