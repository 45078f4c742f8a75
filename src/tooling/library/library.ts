import { join } from "node:path";
import type { Plugin } from "esbuild";
import { assetLoaders } from "../compiler/bundler/style_sheets.ts";
import type { Project } from "../project/project.ts";
import { bundle } from "../compiler/bundler/production.ts";
import type { Draft } from "../project/output/draft.ts";
import {
  allDeclarations,
  elementDeclarations,
  jsxDeclarations,
  reactDeclarations,
} from "./declarations.ts";
import { discover } from "./discover.ts";
import type { Facts } from "./inspect.ts";
import { elementsManifest } from "./manifest.ts";

const NAMESPACE = "library";

/** Writes a module for each component, the loader, the declarations and custom-elements.json. */
export async function buildLibrary(project: Project, draft: Draft): Promise<void> {
  const components = await discover(project, draft);
  const specifiers = components.map(({ tag }) => `"${NAMESPACE}:${tag}"`);
  const loaders = components.map(({ tag }, at) => `"${tag}": () => import(${specifiers[at]})`);
  // A tag has a hyphen, so none can have the name of these two.
  const modules = new Map([
    ["loader", `import { lazy } from "@mortise/core"; lazy({ ${loaders} });`],
    ["index", specifiers.map((specifier) => `import ${specifier};`).join("")],
    ...components.map((facts): [string, string] => [facts.tag, componentModule(facts)]),
  ]);
  await bundle(project, draft, {
    entryPoints: [...modules.keys()].map((name) => ({ in: `${NAMESPACE}:${name}`, out: name })),
    chunkNames: "chunks/[name]-[hash]",
    // A library does not know the address that it is served from.
    loader: assetLoaders("dataurl"),
    plugins: [generated(modules, project.root)],
  });
  for (const facts of components) draft.write(`${facts.tag}.d.ts`, elementDeclarations(facts));
  for (const name of ["loader", "index"]) draft.write(`${name}.d.ts`, allDeclarations(components));
  for (
    const [name, declare] of Object.entries({ jsx: jsxDeclarations, react: reactDeclarations })
  ) {
    draft.write(`${name}.d.ts`, declare(components));
    // So that `import "…/jsx.js"`, which brings in the types, also works when it is run.
    draft.write(`${name}.js`, "export {};\n");
  }
  draft.write("custom-elements.json", elementsManifest(components));
}

function componentModule({ file, exportedAs }: Facts): string {
  const source = JSON.stringify(`source:${file}`);
  return `import ${source}; export { ${exportedAs} } from ${source};`;
}

function generated(modules: Map<string, string>, root: string): Plugin {
  return {
    name: "library",
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({
        path: path.slice(NAMESPACE.length + 1),
        namespace: NAMESPACE,
      }));
      // Resolved here, so that `"sideEffects": false` in package.json cannot drop a component.
      build.onResolve({ filter: /^source:/, namespace: NAMESPACE }, ({ path }) => ({
        path: join(root, path.slice("source:".length)),
      }));
      build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({
        contents: modules.get(path),
        resolveDir: root,
      }));
    },
  };
}
