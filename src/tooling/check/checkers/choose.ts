import { CliError } from "../../project/errors.ts";
import type { Project } from "../../project/project.ts";
import { installedFolder } from "../sources/resolve.ts";
import type { ProjectPart } from "../sources/settings.ts";
import type { Checker, CheckerOptions } from "./checker.ts";
import { deno } from "./deno.ts";
import { typeScript } from "./typescript.ts";

/** Throws unless the project has a checker. */
export function assertChecker(project: Project): void {
  if (!project.denoConfig) typeScriptFolder(project);
}

function typeScriptFolder({ root }: Project): string {
  const folder = installedFolder("typescript", root);
  if (folder) return folder;
  throw new CliError(
    "TypeScript is needed where there is no deno.json. " +
      "Install it: npm install --save-dev typescript",
  );
}

export function checkerFor(part: ProjectPart, run: CheckerOptions): Checker {
  const { project } = part;
  return project.denoConfig ? deno(part, run) : typeScript(typeScriptFolder(project), part, run);
}
