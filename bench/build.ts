// Makes each library's production bundle.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { APP_STYLES, CARD_STYLES } from "./page/data.ts";

const LIBRARIES = fileURLToPath(new URL("./libraries/", import.meta.url));
const STENCIL = `${LIBRARIES}stencil/`;

async function run(cwd: string, program: string, ...args: string[]): Promise<void> {
  const { success, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
  }).output();
  if (success) return;
  const output = new TextDecoder().decode(stdout) +
    new TextDecoder().decode(stderr);
  throw new Error(`${program} ${args.join(" ")} failed:\n${output}`);
}

async function compileStencil(): Promise<void> {
  await Deno.writeTextFile(`${STENCIL}src/app.css`, APP_STYLES);
  await Deno.writeTextFile(`${STENCIL}src/card.css`, CARD_STYLES);
  await run(
    STENCIL,
    "node",
    `${LIBRARIES}node_modules/@stencil/core/bin/stencil`,
    "build",
    "--prod",
  );
}

/** Bundles `libraries/<file>`. Names are kept readable when the bundle is for a profile. */
export async function buildLibrary(file: string, minify = true): Promise<string> {
  if (!existsSync(`${LIBRARIES}node_modules`)) await run(LIBRARIES, "npm", "ci");
  if (file === "stencil.ts") await compileStencil();
  const { outputFiles } = await esbuild.build({
    entryPoints: [`${LIBRARIES}${file}`],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    minify,
    alias: {
      "@mortise/core": `${LIBRARIES}../../mod.ts`,
      "@mortise/core/jsx-runtime": `${LIBRARIES}../../src/jsx/runtime.ts`,
    },
    // Lit and FAST recommend this setting, which every library gets.
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
      },
    },
  });
  return outputFiles[0].text;
}
