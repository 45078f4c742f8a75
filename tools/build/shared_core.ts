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

/** An entry point that has a CDN file of its own. */
export interface AddOn {
  entry: string;
  /** The packages that it carries itself. */
  own: string[];
}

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

/** The add-on's code, with what it imports from the core left as imports. */
async function bundleAlone({ entry, own }: AddOn): Promise<string> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    plugins: [boundary(entry, own, (path) => ({ path, external: true }))],
  });
  return outputFiles[0].text;
}

/** Finds what the add-ons need of the core, beyond its public names. */
export async function findShared(pkg: Description, addOns: AddOn[]): Promise<Shared> {
  const code = (await Promise.all(addOns.map(bundleAlone))).join("\n");
  const shared: Shared = new Map();
  for (const [, list, path] of code.matchAll(/^import \{([^}]*)\} from "(.+)";/gm)) {
    if (path === pkg.exports["."]) continue;
    const text = path.startsWith(".") ? await Deno.readTextFile(join(ROOT, path)) : "";
    for (const [name] of list.replace(/ as \w+/g, "").matchAll(/\w+/g)) {
      if (new RegExp(`export let ${name}\\b`).test(text)) {
        throw new Error(
          `An add-on imports the variable ${name} from ${path}, which a CDN file would only see a copy of; read it through a function`,
        );
      }
      shared.set(path, (shared.get(path) ?? new Set<string>()).add(name));
    }
  }
  return shared;
}

/** Internals change with any release, so the key has the version in it. */
function sharedProperty(pkg: Description): string {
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
    ${sharedProperty(pkg)} = [${modules.map(({ values }) => values)}];`;
}

/** Makes the add-on take all that is the core's from the file `core`, which lies beside it. */
export function takeFromCore(
  pkg: Description,
  { entry, own }: AddOn,
  shared: Shared,
  core: string,
): esbuild.Plugin[] {
  const mismatch = `This file needs the ${core} of ${pkg.name} ${pkg.version} beside it`;
  const modules = new Map([...shared].map(([path, names], at) => [
    path,
    `import { shared } from "core-internals"; export const [${[...names]}] = shared[${at}];`,
  ]));
  modules.set(
    "core-internals",
    `import { Component } from "./${core}";
    export const shared = ${sharedProperty(pkg)};
    if (!shared) throw new Error("${mismatch}");`,
  );
  const namespace = "shared";
  const redirect = (path: string): esbuild.OnResolveResult =>
    path === pkg.exports["."] ? { path: `./${core}`, external: true } : { path, namespace };
  return [boundary(entry, own, redirect), {
    name: namespace,
    setup(build) {
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: modules.get(path) }));
      build.onResolve(
        { filter: /./, namespace },
        ({ path }) => path === "core-internals" ? { path, namespace } : { path, external: true },
      );
    },
  }];
}
