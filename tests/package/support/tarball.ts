// The packed npm package, for every test that needs it. MORTISE_BUILDER chooses the builder.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { MORTISE } from "../../../build_npm.ts";
import { buildPackage } from "../../../tools/build/build_package.ts";
import { cachedFolder } from "../../../tools/build/cache.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { run } from "../../../tools/build/run.ts";

const INPUTS = /^(mod\.ts|src|build_npm\.ts|tools|deno\.(json|lock)|package\.json|README|LICENSE)/;

/**
 * Builds and packs the working tree. Returns the tarball, and the folder that it unpacks to.
 * Test files share no memory, so the result is kept under a hash of all that went into it.
 */
export async function packed() {
  const builder = Deno.env.get("MORTISE_BUILDER") || "deno";
  if (builder !== "deno" && builder !== "dnt") {
    throw new Error(`MORTISE_BUILDER is "${builder}"; set it to deno or dnt`);
  }
  const cache = await cachedFolder(`package-${builder}-${hashOfInputs()}`, async (draft) => {
    const built = join(draft, "built");
    await buildPackage(MORTISE, built, builder);
    const name = (await run("npm", ["pack", "--silent"], built)).trim();
    await Deno.rename(join(built, name), join(draft, "package.tgz"));
    await Deno.remove(built, { recursive: true });
    await run("tar", ["-xzf", "package.tgz"], draft);
  });
  return { tarball: join(cache, "package.tgz"), folder: join(cache, "package") };
}

/** Every file below `folder`, relative to it, with forward slashes. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
}

function hashOfInputs() {
  const paths = readdirSync(ROOT).filter((name) => INPUTS.test(name)).sort().flatMap((name) =>
    statSync(join(ROOT, name)).isFile()
      ? name
      : filesIn(join(ROOT, name)).map((path) => `${name}/${path}`)
  );
  const hash = createHash("sha256").update(Deno.version.deno);
  for (const path of paths) hash.update(`\0${path}\0`).update(Deno.readFileSync(join(ROOT, path)));
  return hash.digest("hex").slice(0, 16);
}
