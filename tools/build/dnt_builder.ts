import { join } from "node:path";
import { type Description, ROOT } from "./description.ts";

// A variable, so that Deno does not fetch it for a build that never gets here.
const DNT = "jsr:@deno/dnt@^0.43.0";

/** Compiles with dnt, which comes from JSR. */
export async function compileWithDnt(scratch: string, pkg: Description): Promise<string> {
  const { build } = await import(DNT);
  await build({
    entryPoints: Object.entries(pkg.exports)
      .map(([name, path]) => ({ name, path: join(ROOT, path) })),
    outDir: scratch,
    package: { name: pkg.name, version: pkg.version },
    shims: {},
    polyfills: false,
    scriptModule: false,
    skipSourceOutput: true,
    // `deno check` and tests/package do these, the same way for both builders.
    typeCheck: false,
    test: false,
    // The target "Latest" would leave decorators uncompiled.
    compilerOptions: { target: "ES2022", lib: ["ESNext", "DOM", "DOM.Iterable"] },
  });
  return join(scratch, "esm");
}
