import { join } from "node:path";
import { writeCdnFiles } from "./cdn/write.ts";
import { compileWithDeno } from "./deno_builder.ts";
import { builtPath, type Description, ROOT } from "./description.ts";
import { compileWithDnt } from "./dnt_builder.ts";
import { lazyPeerModule } from "./lazy_peer.ts";
import { manifest, writeJson } from "./manifest.ts";

/** Each compiles the source somewhere in a scratch folder, and returns where the modules are. */
const BUILDERS = { deno: compileWithDeno, dnt: compileWithDnt };

/** The name of a builder. */
export type Builder = keyof typeof BUILDERS;

/** Replaces `outDir` with an installable package. Only the compiling differs between builders. */
export async function buildPackage(
  pkg: Description,
  outDir: string,
  builder: Builder,
): Promise<void> {
  await Deno.remove(outDir, { recursive: true }).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  });
  const scratch = join(outDir, "scratch");
  await Deno.mkdir(scratch, { recursive: true });
  await Deno.rename(await BUILDERS[builder](scratch, pkg), join(outDir, "esm"));
  await Deno.remove(scratch, { recursive: true });

  // Bundlers read the nearest package.json, so the builder's own would hide our `sideEffects`.
  for (const name of ["package.json", ...documents(join(outDir, "esm"))]) {
    await Deno.remove(join(outDir, "esm", name));
  }
  for (const peer of pkg.optionalPeers) {
    const path = join(outDir, builtPath(peer.module));
    // `create: false` makes it an error if the module has moved.
    await Deno.writeTextFile(path, lazyPeerModule(pkg, peer), { create: false });
  }
  for (const source of Object.values(pkg.bin)) {
    const path = join(outDir, builtPath(source));
    await Deno.writeTextFile(path, `#!/usr/bin/env node\n${await Deno.readTextFile(path)}`, {
      mode: 0o755,
    });
  }
  for (const name of documents(ROOT)) await Deno.copyFile(join(ROOT, name), join(outDir, name));
  await writeJson(join(outDir, "package.json"), manifest(pkg));
  await writeCdnFiles(pkg, join(outDir, "dist"));
}

function documents(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map((entry) => entry.name)
    .filter((name) => /^(README|LICENSE)/.test(name));
}
