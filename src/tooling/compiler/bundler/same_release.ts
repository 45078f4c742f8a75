import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { NAME } from "../../project/own_package.ts";
import type { Project } from "../../project/project.ts";
import { releaseMismatch } from "../../project/same_release.ts";

/** Refuses a project whose Mortise is of another release than the command. */
export function sameRelease({ root }: Project): Plugin {
  return {
    name: "same-release",
    setup(build): void {
      build.onStart(async () => {
        const { path, namespace } = await build.resolve(NAME, {
          kind: "import-statement",
          resolveDir: root,
        });
        const text = releaseMismatch(namespace === "file" ? pathToFileURL(path).href : path);
        return text ? { errors: [{ text }] } : undefined;
      });
    },
  };
}
