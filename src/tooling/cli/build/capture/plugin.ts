import { join } from "node:path";
import type { Plugin } from "esbuild";
import { SERVER } from "../../../project/layout.ts";
import { isFile, type Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import { INSIDE, resolveMortise } from "../../../compiler/worker/mortise_inside.ts";

/** Before the path of one of this command's modules that is to be bundled with the app. */
export const BUILD = `${INSIDE}src/tooling/cli/build/`;

/** The code of a function that runs the page's own scripts, in order. */
export function scriptRunner({ entries }: Page): string {
  const imports = entries.filter(({ kind }) => kind === "script")
    .map(({ input }) => `await import(${JSON.stringify(`./${input}`)});`);
  return `async () => { ${imports.join("")} }`;
}

/** The code of a function that imports server.ts, if the project has one. */
export function serverImporter({ root }: Project): string | undefined {
  return isFile(join(root, SERVER)) ? `() => import("./${SERVER}")` : undefined;
}

/** Has mod.ts export the stand-in for `bootstrap`, by whatever name the app imports mod.ts. */
export function captureBootstrap(project: Project): Plugin {
  return {
    name: "capture-bootstrap",
    setup(build): void {
      build.onResolve(
        { filter: /^\.\/src\/features\/app\/bootstrap\.[jt]s$/ },
        async ({ importer, kind }) => {
          if (importer !== (await resolveMortise(build, project)).path) return;
          return await build.resolve(`${BUILD}capture/entry`, { kind, resolveDir: project.root });
        },
      );
    },
  };
}
