// Compiled JSX has other templates than the run-time path, so it cannot hydrate that path's HTML.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isProjectFolder } from "../../check/sources/settings.ts";
import { SCRIPT } from "../../compiler/scripts.ts";
import { isAside, isAuthored } from "../../project/layout.ts";
import { denoConfigIn, foldersUpFrom, type Project } from "../../project/project.ts";

const IMPORTS_SERVER = /["'][^"'\n]*@mortise\/core(@[^/"']*)?\/server["']/;

const answers = new WeakMap<Project, boolean>();

/**
 * Whether the project, or its workspace, renders pages by code of its own, which may run as it is
 * written. The pages of `--prerender` and `--server` need no such code, and are compiled.
 */
export function hasOwnServer(project: Project): boolean {
  if (!answers.has(project)) {
    const folders = foldersUpFrom(project.root);
    const top = folders.find(isWorkspace) ?? folders.find(isProjectFolder) ?? project.root;
    answers.set(project, importsServer(top));
  }
  return answers.get(project)!;
}

function isWorkspace(folder: string): boolean {
  return existsSync(join(folder, "pnpm-workspace.yaml")) ||
    [join(folder, "package.json"), denoConfigIn(folder)].some((path) =>
      path && existsSync(path) &&
      ifReadable(() => /"workspaces?"\s*:/.test(readFileSync(path, "utf8")))
    );
}

function importsServer(folder: string): boolean {
  return ifReadable(() =>
    readdirSync(folder, { withFileTypes: true }).some((entry) => {
      const path = join(folder, entry.name);
      if (!isAuthored(entry.name) || isAside(entry.name)) return false;
      if (entry.isDirectory()) return importsServer(path);
      return SCRIPT.test(path) && ifReadable(() => IMPORTS_SERVER.test(readFileSync(path, "utf8")));
    })
  );
}

/** What this user cannot read is no part of the app, and must not stop its build. */
function ifReadable(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}
