// `mortise build --library`. `discover.ts` runs the components to find out what they are, `bundles.ts`
// writes their code, and `describe.ts` adds the JSDoc and the types from their source. The declarations,
// custom-elements.json and the reference pages are then all written from those descriptions.
import { join } from "node:path";
import { packageAround, readPackageJson } from "../check/sources/resolve.ts";
import { isFile, type Project, readUtf8 } from "../project/project.ts";
import { CliError } from "../project/errors.ts";
import { LIBRARY_MANIFEST, LIBRARY_MODULES, OUTPUT, SOURCES } from "../project/layout.ts";
import type { Draft } from "../project/output/draft.ts";
import { bundleLibrary, classExports } from "./bundles.ts";
import { describe, type SourceTypes } from "./describe.ts";
import { type ElementDescription, nameOf, shown } from "./description.ts";
import { discover } from "./discover.ts";
import { elementsManifest } from "./manifest.ts";
import { reference } from "./reference.ts";
import { allDeclarations, elementDeclarations, typeNamesOf } from "./types/elements.ts";
import { FRAMEWORKS } from "./types/frameworks.ts";

/** The library's own entry, if it has one. The built index passes on its exports, such as services. */
const ENTRIES = ["index.ts", "mod.ts", "index.js"].map((name) => `${SOURCES}/${name}`);

const DEFINE = `/** Registers one of these components under its selector, or under \`tag\`. */
export declare function define(Class: new (...args: never[]) => object, tag?: string): void;
`;

/** Writes a library's code in both kinds, with its declarations, its manifest and its reference. */
export async function buildLibrary(project: Project, draft: Draft): Promise<void> {
  const { name, customElements, private: isPrivate } = readPackageJson(packageAround(project.root));
  if (name && !isPrivate && !customElements) {
    throw new CliError(
      `Tools would not find the library's manifest; ` +
        `add "customElements": "${OUTPUT}/${LIBRARY_MANIFEST}" to package.json`,
    );
  }
  const found = await discover(project, draft);
  const entry = ENTRIES.find((path) => hasExports(join(project.root, path)));
  await bundleLibrary(found, entry, project, draft);
  const { components, types } = await describe(found, entry, project);

  const classes = classExports(components, (tag) => `./${tag}.js`);
  writeDeclarations(components, classes + DEFINE, draft);
  const exports = classes + (types.entry ? `export * from "${types.entry}";\n` : "");
  writeDeclarations(components, exports, draft.within(LIBRARY_MODULES), types);
  draft.write(LIBRARY_MANIFEST, elementsManifest(components));
  for (const component of shown(components)) {
    draft.write(
      `docs/${component.tag}.md`,
      reference(component, name && `${name}/${component.tag}`),
    );
  }
}

/** An index that exports nothing is taken for the script of a demo page, and is no entry. */
function hasExports(path: string): boolean {
  return isFile(path) && /(^|[;}/])\s*export\b/m.test(readUtf8(path));
}

/** The author's names win: where `TeaCardProps` is taken, the tag's types start with `TeaCardTag`. */
function withFreeNames(
  components: ElementDescription[],
  types?: SourceTypes,
): ElementDescription[] {
  const code = [...types?.files.values() ?? []].join("\n");
  const taken = new Set(code.match(/(?<=\b(?:class|interface|type|enum|const|as) )[\w$]+/g));
  return components.map((component) => {
    const isTaken = typeNamesOf(component).some((name) =>
      taken.has(name) || component.exportedAs.includes(name)
    );
    return isTaken ? { ...component, stem: `${nameOf(component)}Tag` } : component;
  });
}

function writeDeclarations(
  described: ElementDescription[],
  exports: string,
  draft: Draft,
  types?: SourceTypes,
): void {
  const components = withFreeNames(described, types);
  for (const [path, text] of types?.files ?? []) draft.write(path, text);
  for (const component of components) {
    draft.write(
      `${component.tag}.d.ts`,
      elementDeclarations(component, types?.origins.get(component.tag)),
    );
  }
  draft.write("loader.d.ts", allDeclarations(components));
  draft.write("index.d.ts", allDeclarations(components) + exports);
  for (const [name, declare] of Object.entries(FRAMEWORKS)) {
    draft.write(`${name}.d.ts`, declare(components));
    // So that `import "…/jsx.js"`, which brings in the types, also works when it is run.
    draft.write(`${name}.js`, "export {};\n");
  }
}
