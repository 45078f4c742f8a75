import type { Plugin } from "esbuild";
import { isPublic, readEnv } from "../../project/env.ts";
import type { Project } from "../../project/project.ts";

/** Writes `import.meta.env.PUBLIC_*` into the bundle. esbuild is told of no other name. */
export function publicEnv(project: Project): Plugin {
  return {
    name: "public-env",
    setup(build): void {
      const shown = Object.entries(readEnv(project)).filter(([name]) => isPublic(name)).sort();
      // Here and not among the shared options, where a build's own `define` would replace it.
      build.initialOptions.define = {
        "import.meta.env": JSON.stringify(Object.fromEntries(shown)),
        ...Object.fromEntries(
          shown.map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)]),
        ),
        ...build.initialOptions.define,
      };
    },
  };
}
