import { untypedProps } from "../compiler/untyped_props.ts";
import { isInstalled } from "../project/layout.ts";
import { pathFrom } from "../project/project.ts";
import type { Plugin } from "./types.ts";

/** Refuses a prop that needs a `type`, while the script still has its types. */
export function propTypes(): Plugin {
  let root: string;
  return {
    name: "mortise:prop-types",
    enforce: "pre",

    configResolved(config): void {
      root = config.root;
    },

    transform(source, id): Promise<undefined> {
      const faults = /^[^\0?]+\.[cm]?tsx?$/.test(id) && !isInstalled(id)
        ? untypedProps(id, source)
        : [];
      const lines = faults.map(({ place, text }) =>
        `${pathFrom(root, id)}:${place.line}:${place.column}: ${text}`
      );
      return lines.length
        ? Promise.reject(new Error(lines.join("\n")))
        : Promise.resolve(undefined);
    },
  };
}
