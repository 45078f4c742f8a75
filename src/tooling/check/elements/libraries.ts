// The elements that come from outside the project's source.
import { isMortise } from "../../compiler/imports.ts";
import { nameOf } from "../../compiler/syntax.ts";
import { attributeOf, type Page, textOf } from "../../project/page.ts";
import { cached } from "../../project/maps.ts";
import {
  dependenciesOf,
  installedFolder,
  packageAround,
  readPackageJson,
} from "../sources/resolve.ts";
import { type ImportLink, specifiersOf } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { type ManifestFacts, readManifest } from "./manifests.ts";

const NO_SCRIPT = /\.(css|scss|sass|less|json)\b|^@fontsource|^node:|^reflect-metadata/;

export class Libraries {
  readonly elements: Map<string, ManifestFacts>;
  /** The names of the packages that the project imports, and of those whose autoloader it imports. */
  readonly imported: Set<string> = new Set();
  readonly selfLoading: Set<string> = new Set();
  /** The specifiers of packages that have no manifest. */
  readonly undescribed: string[] = [];
  /** Whether the app runs code that may define elements, and that the checker cannot read. */
  hasUnreadableCode: boolean;
  // An installed package can load only what it depends on. Code from elsewhere can load anything.
  #reached = new Set<string>();
  #hasRemoteCode: boolean;

  constructor({ project, scripts, page }: Sources) {
    const manifests = new Map<string, ReturnType<typeof readManifest>>();
    const manifestIn = (folder: string) => cached(manifests, folder, readManifest);
    this.#hasRemoteCode = !!page?.elements.some((element) => isUnreadableScript(element, page));
    this.hasUnreadableCode = this.#hasRemoteCode;
    for (const script of scripts) {
      for (const link of script.links) {
        const { specifier, kind } = link;
        const { folder, path } = script.targets.get(specifier)!;
        if (path || kind === "type" || isMortise(specifier) || NO_SCRIPT.test(specifier)) continue;
        const [first] = (folder && manifestIn(folder)?.values()) || [];
        if (first) {
          this.imported.add(first.from);
          if (isLoader(link)) this.selfLoading.add(first.from);
        } else if (/^\.{1,2}\//.test(specifier)) continue;
        else if (isForEffect(link) || /^https?:/.test(specifier)) {
          this.hasUnreadableCode = true;
          if (folder) this.#reachFrom(folder);
          else this.#hasRemoteCode = true;
        } else this.undescribed.push(specifier);
      }
    }
    const { dependencies, devDependencies } = readPackageJson(packageAround(project.root));
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const folder = installedFolder(name, project.root);
      if (folder) manifestIn(folder);
    }
    // Those that are imported came first, and win.
    this.elements = new Map([...manifests.values()].reverse().flatMap((one) => [...one ?? []]));
  }

  /** Whether code that the checker cannot read may load the package of this name. */
  mayLoadIndirectly(name: string): boolean {
    return this.#hasRemoteCode || this.#reached.has(name);
  }

  #reachFrom(folder: string): void {
    for (const name of dependenciesOf(folder)) {
      if (this.#reached.has(name)) continue;
      this.#reached.add(name);
      const installed = installedFolder(name, folder);
      if (installed) this.#reachFrom(installed);
    }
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
