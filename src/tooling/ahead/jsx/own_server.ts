// Compiled JSX makes other templates than uncompiled JSX does, so a compiled page cannot hydrate the
// HTML of a server that runs the same source uncompiled. If there may be such a server, JSX is left
// as it is. This file looks for one, by searching the project's scripts for the imports it would have.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isProjectFolder } from "../../check/sources/settings.ts";
import { isAside, isAuthored, SCRIPT } from "../../project/layout.ts";
import { denoConfigIn, foldersUpFrom, type Project } from "../../project/project.ts";

const IMPORTS_SERVER = /["'][^"'\n]*@mortise\/core(@[^/"']*)?\/server["']/;

const IMPORTS_HYDRATION = /\bhydration\b[^;"']*["'][^"'\n]*@mortise\/core(@[^/"']*)?["']/;

const answers = new WeakMap<Project, { hasServer: boolean; hydrates: boolean }>();

/**
 * Whether pages may come from code that is not this build's, and that may run as it is written: the
 * project or its workspace has a server, or the app hydrates pages that the build does not render.
 */
export function hasOwnServer(project: Project, rendersPages = false): boolean {
  if (!answers.has(project)) {
    const folders = foldersUpFrom(project.root);
    const top = folders.find(isWorkspace) ?? folders.find(isProjectFolder) ?? project.root;
    const hasServer = anyScriptMatches(top, IMPORTS_SERVER);
    answers.set(project, { hasServer, hydrates: anyScriptMatches(top, IMPORTS_HYDRATION) });
  }
  const { hasServer, hydrates } = answers.get(project)!;
  return hasServer || (!rendersPages && hydrates);
}

function isWorkspace(folder: string): boolean {
  return existsSync(join(folder, "pnpm-workspace.yaml")) ||
    [join(folder, "package.json"), denoConfigIn(folder)].some((path) =>
      path && existsSync(path) &&
      ifReadable(() => /"workspaces?"\s*:/.test(readFileSync(path, "utf8")))
    );
}

function anyScriptMatches(folder: string, pattern: RegExp): boolean {
  return ifReadable(() =>
    readdirSync(folder, { withFileTypes: true }).some((entry) => {
      const path = join(folder, entry.name);
      if (!isAuthored(entry.name) || isAside(entry.name)) return false;
      if (entry.isDirectory()) return anyScriptMatches(path, pattern);
      return SCRIPT.test(path) && ifReadable(() => pattern.test(readFileSync(path, "utf8")));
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
