import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PAGE } from "../project/layout.ts";
import { NAME } from "../project/own_package.ts";
import { releaseMismatch } from "../project/same_release.ts";
import type { Plugin } from "./types.ts";

/** Refuses a project whose Mortise is of another release than this plugin. */
export function sameRelease(): Plugin {
  let root: string;
  return {
    name: "mortise:same-release",

    configResolved(config): void {
      root = config.root;
    },

    async buildStart(): Promise<void> {
      const found = await this.resolve(NAME, join(root, PAGE));
      const fault = found && !found.external && releaseMismatch(pathToFileURL(found.id).href);
      if (fault) throw new Error(fault);
    },
  };
}
