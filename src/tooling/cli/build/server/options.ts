import { isBuiltin } from "node:module";
import type { BuildOptions, Plugin } from "esbuild";
import type { Page } from "../../../project/page.ts";
import { PEERS } from "../../../project/peers.ts";
import type { Project } from "../../../project/project.ts";
import { type BundleOptions, productionOptions } from "../../../compiler/bundler/production.ts";
import { mortiseInside } from "../../../compiler/worker/mortise_inside.ts";
import { BUILD, captureBootstrap, scriptRunner, serverImporter } from "../capture/plugin.ts";

/** Before the name of a module that runs in the server. */
export const RUNTIME = `${BUILD}server/runtime/`;

/** For CommonJS packages that require Node's own modules. An import would stop workerd. */
const REQUIRE = `const require = (name) => globalThis.process?.getBuiltinModule?.(name) ?? ` +
  `(() => { throw new Error("Cannot require " + name + " in this server"); })();`;

const HANDLER_FACTORY = `import { createHandler } from "${RUNTIME}handler";
  export default (site) => createHandler(app, site);`;

/**
 * The options for one module that holds the page's scripts, server.ts and all that they import.
 * Importing it runs them. `ending` is its last code, and has them as `app`; by default it exports a
 * function from a `Site` to a `Handler`. The caller says where the output goes.
 */
export function serverOptions(
  project: Project,
  page: Page,
  { plugins = [], define, ...options }: BundleOptions = {},
  ending: string = HANDLER_FACTORY,
): BuildOptions {
  const contents = `import { loadApp } from "${RUNTIME}app";
    const base = ${JSON.stringify(page.base)};
    const app = await loadApp(base, ${scriptRunner(page)}, ${serverImporter(project)});
    ${ending}`;
  return productionOptions(project, {
    entries: page.entries,
    stdin: { contents, resolveDir: project.root, sourcefile: "mortise-server" },
    publicPath: page.base,
    platform: "node",
    mainFields: ["module", "main"],
    banner: { js: REQUIRE },
    // Every module becomes a part of the main one, and none was written to be that.
    define: { "import.meta.main": "false", ...define },
    plugins: [
      ...plugins,
      captureBootstrap(project),
      builtIns(),
      parserInside(project),
      mortiseInside(project),
    ],
    ...options,
  });
}

/** Only Node knows its modules without their prefix. */
function builtIns(): Plugin {
  return {
    name: "built-ins",
    setup(build): void {
      build.onResolve(
        { filter: /^[a-z_][\w/]*$/ },
        ({ path }) => isBuiltin(path) ? { path: `node:${path}`, external: true } : undefined,
      );
    },
  };
}

/** parse5 is an optional peer, so it need not be where Mortise's own import would look. */
function parserInside({ root, denoConfig }: Project): Plugin {
  const specifiers = [...denoConfig ? [`npm:parse5@${PEERS.parse5.range}`] : [], "parse5"];
  return {
    name: "parser-inside",
    setup(build): void {
      build.onResolve({ filter: /^parse5$/ }, async ({ kind, importer, resolveDir }) => {
        if (kind !== "dynamic-import") return;
        const places = [
          ...specifiers.map((path) => ({ path, from: { resolveDir: root } })),
          { path: "parse5", from: { importer, resolveDir } },
        ];
        for (const { path, from } of places) {
          const found = await build.resolve(path, { ...from, kind: "import-statement" });
          if (!found.errors.length) return found;
        }
        return { errors: [{ text: "The server needs parse5; install it in this project" }] };
      });
    },
  };
}
