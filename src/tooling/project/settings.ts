import { basename, dirname } from "node:path";
import { ENV_FILES } from "./layout.ts";
import { denoConfigIn, foldersUpFrom, type Project, readJsonc } from "./project.ts";

/** Whether a change of this file may change how the project is built. */
export function isSettingsFile(path: string): boolean {
  const name = basename(path);
  return ENV_FILES.includes(name) ||
    /^(deno\.jsonc?|package\.json|[jt]sconfig.*\.json|import_map\.json)$/.test(name);
}

/** A Deno project's `compilerOptions`, over those of its workspace, as the text of a tsconfig.json. */
export function tsconfigOf({ denoConfig }: Project): string | undefined {
  if (!denoConfig) return;
  const workspace = foldersUpFrom(dirname(denoConfig)).slice(1).map(denoConfigIn)
    .flatMap((path) => path ? [readJsonc(path)] : []).find((above) => above.workspace);
  const compilerOptions: Record<string, unknown> = {
    ...workspace?.compilerOptions,
    ...readJsonc(denoConfig).compilerOptions,
  };
  // That transform is Deno's own, and the same runtime serves the standard one.
  if (compilerOptions.jsx === "precompile") compilerOptions.jsx = "react-jsx";
  return JSON.stringify({ compilerOptions });
}
