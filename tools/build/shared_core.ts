// How an add-on's CDN file uses the internals of the core's, with no public name for them.
// The core's file leaves them on `Component` under a symbol, and the add-on's file picks them up.
import { dirname, join, relative, resolve, sep } from "node:path";
import * as esbuild from "esbuild";
import { type Description, ROOT } from "./description.ts";

/**
 * The names that an add-on imports from outside itself, by the specifier that the checkout's root
 * has for each module.
 */
export type Shared = Map<string, Set<string>>;

/** Calls `redirect` for each import that leaves the add-on's folder and its own dependencies. */
function boundary(
  entry: string,
  own: string[],
  redirect: (path: string) => esbuild.OnResolveResult,
): esbuild.Plugin {
  const folder = dirname(join(ROOT, entry)) + sep;
  return {
    name: "boundary",
    setup(build) {
      build.onResolve({ filter: /./, namespace: "file" }, ({ path, importer, resolveDir }) => {
        if (!importer.startsWith(folder) || own.includes(path)) return;
        if (!path.startsWith(".")) return redirect(path);
        const target = resolve(resolveDir, path);
        if (!target.startsWith(folder)) {
          return redirect(`./${relative(ROOT, target).replaceAll(sep, "/")}`);
        }
      });
    },
  };
}

/**
 * Finds what the add-on at `entry` needs of the core. `own` lists the packages that it carries
 * itself.
 */
export async function findShared(entry: string, own: string[]): Promise<Shared> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    plugins: [boundary(entry, own, (path) => ({ path, external: true }))],
  });
  const shared: Shared = new Map();
  for (const [, list, path] of outputFiles[0].text.matchAll(/^import \{([^}]*)\} from "(.+)";/gm)) {
    const text = path.startsWith(".") ? await Deno.readTextFile(join(ROOT, path)) : "";
    for (const [name] of list.replace(/ as \w+/g, "").matchAll(/\w+/g)) {
      if (new RegExp(`export let ${name}\\b`).test(text)) {
        throw new Error(
          `${entry} imports the variable ${name}, which a CDN file would only see a copy of; read it through a function`,
        );
      }
      shared.set(path, (shared.get(path) ?? new Set<string>()).add(name));
    }
  }
  return shared;
}

/** Internals change with any release, so the key has the version in it. */
function shelf(pkg: Description): string {
  return `Component[Symbol.for("${pkg.name}@${pkg.version}")]`;
}

/** Source for the main entry, which also puts out what is shared. */
export function coreSource(pkg: Description, shared: Shared): string {
  const modules = [...shared].map(([path, names], at) => ({
    statement: `import { ${[...names].map((name) => `${name} as ${name}_${at}`)} } from "${path}";`,
    values: `[${[...names].map((name) => `${name}_${at}`)}]`,
  }));
  return `export * from "${pkg.exports["."]}";
    import { Component } from "${pkg.exports["."]}";
    ${modules.map(({ statement }) => statement).join("\n")}
    ${shelf(pkg)} = [${modules.map(({ values }) => values)}];`;
}

/** Makes the add-on at `entry` take what is shared from the file `core`, which lies beside it. */
export function takeFromCore(
  pkg: Description,
  entry: string,
  own: string[],
  shared: Shared,
  core: string,
): esbuild.Plugin[] {
  const mismatch = `This file needs the ${core} of ${pkg.name} ${pkg.version} beside it`;
  const modules = new Map([...shared].map(([path, names], at) => [
    path,
    `import { shared } from "shelf"; export const [${[...names]}] = shared[${at}];`,
  ]));
  modules.set(
    "shelf",
    `import { Component } from "./${core}";
    export const shared = ${shelf(pkg)};
    if (!shared) throw new Error("${mismatch}");`,
  );
  const namespace = "shared";
  return [boundary(entry, own, (path) => ({ path, namespace })), {
    name: namespace,
    setup(build) {
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: modules.get(path) }));
      build.onResolve(
        { filter: /./, namespace },
        ({ path }) => path === "shelf" ? { path, namespace } : { path, external: true },
      );
    },
  }];
}
