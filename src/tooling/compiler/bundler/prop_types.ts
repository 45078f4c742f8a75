import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";
import { isInstalled } from "../../project/layout.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import { untypedProps } from "../untyped_props.ts";

/** Fails a build for a prop that needs a `type`. It has to come before the plugins that load scripts. */
export function propTypes({ root }: Project): Plugin {
  return {
    name: "prop-types",
    setup(build): void {
      build.onLoad(
        { filter: /\.[cm]?tsx?$/, namespace: "file" },
        async ({ path, with: { type } }) => {
          if (type || isInstalled(path)) return;
          const file = pathFrom(root, path);
          const errors = untypedProps(path, await readFile(path, "utf8")).map((
            { place, text },
          ) => ({
            text,
            location: { file, line: place.line, column: place.column - 1 },
          }));
          return errors.length ? { errors, watchFiles: [path] } : undefined;
        },
      );
    },
  };
}
