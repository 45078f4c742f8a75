// A library from the starter, packed as `npm publish` would, and a project that installs it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { attempt, run } from "../../../tools/build/run.ts";
import { createProject } from "../../package/support/project.ts";
import { packed } from "../../package/support/tarball.ts";
import { SOURCE } from "./fixture.ts";

/** Gives the tarball of the library `tea-kit`, and the folder of its project. */
export async function packLibrary(runtime, files = SOURCE) {
  const outer = createProject();
  const folder = join(outer.folder, "tea kit");
  const command = runtime === "node"
    ? ["npm", "exec", "--yes", "--", `file:${(await packed()).tarball}`]
    : ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts")];
  await outer.run(...command, "init", folder, "--template=library");
  if (runtime === "node") await run("npm", ["install", "--prefer-offline"], folder);
  for (const [path, text] of Object.entries(files)) outer.write(join("tea kit", path), text);
  const { success, output } = await attempt("npm", ["pack"], folder);
  assert.ok(success, output);
  assert.doesNotMatch(output, /^warning/m);
  return { folder, tarball: join(folder, "tea-kit-0.1.0.tgz") };
}
