import { basename, dirname } from "node:path";
import { ENV_FILES } from "./layout.ts";
import { denoConfigIn, foldersUpFrom, type Project, readJsonc } from "./project.ts";

/** Whether a change of this file may change how the project is built. */
export function isSettingsFile(path: string): boolean {
  const name = basename(path);
  return ENV_FILES.includes(name) ||
    /^(deno\.jsonc?|package\.json|[jt]sconfig.*\.json|import_map\.json)$/.test(name);
}

/** The deno.json of a project's workspace, if it is in one, and then its own. */
export function denoConfigsFor(denoConfig: string): string[] {
  const workspace = foldersUpFrom(dirname(denoConfig)).slice(1).map(denoConfigIn)
    .find((path) => path && readJsonc(path).workspace);
  return workspace ? [workspace, denoConfig] : [denoConfig];
}

/** A Deno project's `compilerOptions`, over those of its workspace, as the text of a tsconfig.json. */
export function tsconfigOf({ denoConfig }: Project): string | undefined {
  if (!denoConfig) return;
  const compilerOptions: Record<string, unknown> = Object.assign(
    {},
    ...denoConfigsFor(denoConfig).map((path) => readJsonc(path).compilerOptions),
  );
  // That transform is Deno's own, and the same runtime serves the standard one.
  if (compilerOptions.jsx === "precompile") compilerOptions.jsx = "react-jsx";
  return JSON.stringify({ compilerOptions });
}
