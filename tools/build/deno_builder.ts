import { join } from "node:path";
import { ROOT } from "./description.ts";
import { run } from "./run.ts";

/** Compiles with `deno pack`, which needs nothing from JSR. */
export async function compileWithDeno(scratch: string): Promise<string> {
  const output = join(scratch, "package.tgz");
  // Its source maps would hold the paths of the machine that built them.
  await run("deno", ["pack", "--allow-dirty", "--no-source-maps", "--output", output], ROOT);
  await run("tar", ["-xzf", "package.tgz"], scratch);
  return join(scratch, "package");
}
