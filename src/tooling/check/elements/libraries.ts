// The elements that come from outside the project's source.
import { isMortise } from "../../compiler/imports.ts";
import { nameOf } from "../../compiler/syntax.ts";
import { attributeOf, textOf } from "../../project/markup.ts";
import type { Page } from "../../project/page.ts";
import { cached } from "../maps.ts";
import { installedFolder, packageAround, readPackageJson } from "../sources/resolve.ts";
import { type ImportLink, specifiersOf } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { type ManifestFacts, readManifest } from "./manifests.ts";

export interface Libraries {
  elements: Map<string, ManifestFacts>;
  /** The names of the packages that the project imports, and of those whose autoloader it imports. */
  imported: Set<string>;
  selfLoading: Set<string>;
  /** The specifiers of packages that have no manifest. */
  undescribed: string[];
  /** Whether the app runs code that may define elements, and that the checker cannot read. */
  hasUnreadableCode: boolean;
  /** Whether such code may load the package of this name. */
  mayLoadIndirectly(name: string): boolean;
}

const NO_SCRIPT = /\.(css|scss|sass|less|json)\b|^@fontsource|^node:|^reflect-metadata/;

export function readLibraries({ project, scripts, page }: Sources): Libraries {
  const manifests = new Map<string, ReturnType<typeof readManifest>>();
  const manifestIn = (folder: string) => cached(manifests, folder, readManifest);
  // An installed package can load only what it depends on. Code from elsewhere can load anything.
  const reached = new Set<string>();
  let hasRemoteCode = !!page?.elements.some((element) => isUnreadableScript(element, page));
  const libraries: Libraries = {
    elements: new Map(),
    imported: new Set(),
    selfLoading: new Set(),
    undescribed: [],
    hasUnreadableCode: hasRemoteCode,
    mayLoadIndirectly: (name) => hasRemoteCode || reached.has(name),
  };

  for (const script of scripts) {
    for (const link of script.links) {
      const { specifier, kind } = link;
      const { folder, path } = script.targets.get(specifier)!;
      if (path || kind === "type" || isMortise(specifier) || NO_SCRIPT.test(specifier)) continue;
      const [first] = (folder && manifestIn(folder)?.values()) || [];
      if (first) {
        libraries.imported.add(first.from);
        if (isLoader(link)) libraries.selfLoading.add(first.from);
      } else if (/^\.{1,2}\//.test(specifier)) continue;
      else if (isForEffect(link) || /^https?:/.test(specifier)) {
        libraries.hasUnreadableCode = true;
        if (folder) addDependencies(folder, reached);
        else hasRemoteCode = true;
      } else libraries.undescribed.push(specifier);
    }
  }
  const { dependencies, devDependencies } = readPackageJson(packageAround(project.root));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const folder = installedFolder(name, project.root);
    if (folder) manifestIn(folder);
  }
  // Those that are imported came first, and win.
  libraries.elements = new Map([...manifests.values()].reverse().flatMap((one) => [...one ?? []]));
  return libraries;
}

/** Adds the names of the packages that the one in `folder` leads to. */
function addDependencies(folder: string, names: Set<string>): void {
  const { dependencies, peerDependencies, optionalDependencies } = readPackageJson(folder);
  for (
    const name of Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies })
  ) {
    if (names.has(name)) continue;
    names.add(name);
    const installed = installedFolder(name, folder);
    if (installed) addDependencies(installed, names);
  }
}

/** Whether it is a script of the page that no import leads into, and that may define elements. */
function isUnreadableScript(element: Page["elements"][0], { entries }: Page): boolean {
  const runs = element.tagName === "script" &&
    /^(module|text\/javascript|)$/i.test(attributeOf(element, "type") ?? "");
  if (!runs || entries.some((entry) => entry.element === element)) return false;
  return attributeOf(element, "src") !== undefined || textOf(element).includes("customElements");
}

function isForEffect(link: ImportLink): boolean {
  return link.kind !== "static" || specifiersOf(link)?.length === 0;
}

function isLoader(link: ImportLink): boolean {
  const names = specifiersOf(link)?.map((one) => "local" in one && nameOf(one.local));
  return /loader|defineCustomElements/i.test(`${link.specifier} ${names}`);
}
