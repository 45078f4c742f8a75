import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { isPublic, readEnv } from "../../project/env.ts";
import { isInstalled } from "../../project/layout.ts";
import { isFile } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";

/** Writes `import.meta.env.PUBLIC_*` into the bundle. esbuild is told of no other name. */
export function publicEnv(project: Project): Plugin {
  return {
    name: "public-env",
    setup(build): void {
      const { values, faults } = readEnv(project);
      const shown = [...values].filter(([name]) => isPublic(name)).sort();
      // Here and not among the shared options, where a build's own `define` would replace it.
      build.initialOptions.define = {
        "import.meta.env": JSON.stringify(Object.fromEntries(shown)),
        ...Object.fromEntries(
          shown.map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)]),
        ),
        ...build.initialOptions.define,
      };
      if (!faults.length) return;
      const messages = faults.map(({ file, line, text }) => ({ text, location: { file, line } }));
      // Where no code asks for a variable, the file may be another tool's, in that tool's dialect.
      build.onEnd(({ metafile }) =>
        asksForVariable(project, metafile) ? { errors: messages } : { warnings: messages }
      );
    },
  };
}

function asksForVariable({ root }: Project, metafile: Metafile | undefined): boolean {
  return Object.keys(metafile?.inputs ?? {})
    .filter((input) => !isInstalled(input) && !input.startsWith("../"))
    .map((input) => resolve(root, input.replace(/\?\d+$/, "")))
    .some((path) => isFile(path) && readFileSync(path).includes("import.meta.env.PUBLIC_"));
}
