// Makes each library's production bundle.
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { APP_STYLES, CARD_STYLES } from "./page/data.ts";
import { VARIANTS } from "./variants.ts";

const LIBRARIES = fileURLToPath(new URL("./libraries/", import.meta.url));
const STENCIL = `${LIBRARIES}stencil/`;

let installed: Promise<void> | undefined;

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

/** Bundles `libraries/<file>`. For a browser and minified, unless `options` say otherwise. */
export async function buildLibrary(
  file: string,
  options: esbuild.BuildOptions = {},
): Promise<string> {
  await (installed ??= run(LIBRARIES, "npm", "install"));
  if (file === "stencil.ts") await compileStencil();

  const { outputFiles } = await esbuild.build({
    entryPoints: [`${LIBRARIES}${file}`],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    minify: true,
    alias: {
      "@mortise/core": `${LIBRARIES}../../mod.ts`,
      "@mortise/core/compiled": `${LIBRARIES}../../src/core/component/compiled.ts`,
      "@mortise/core/jsx/compiled": `${LIBRARIES}../../src/jsx/compiled.ts`,
      "@mortise/core/jsx-runtime": `${LIBRARIES}../../src/jsx/runtime.ts`,
      "@mortise/core/view": `${LIBRARIES}../../src/view/mod.ts`,
      "@mortise/core/view/compiled": `${LIBRARIES}../../src/view/compiled.ts`,
      "@mortise/core/server": `${LIBRARIES}../../src/server/mod.ts`,
    },
    // Lit and FAST recommend this setting, which every library gets.
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
      },
    },
    ...VARIANTS[file],
    ...options,
  });
  return outputFiles![0].text;
}
