// TypeScript writes an inferred type as `import("<the file that declares it>").Name`. For a type of
// Mortise's that is an internal file, which the library's users cannot import. These tests find such
// paths, so that `portable.ts` can put an entry point in their place.
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { isInstalled } from "../../project/layout.ts";
import { NAME, packageAt } from "../../project/own_package.ts";
import { pathFrom } from "../../project/project.ts";

/** An entry of Mortise, in its source or in its npm package. */
const ENTRY = /(?:^|\/)(?:src\/(ui|view|server|testing)\/)?mod\.(d\.)?ts$/;

/** The start of the address of a module of Mortise on JSR. */
const REMOTE = /.*@mortise\/core\/\d[^/]*\//;

/** The packages that Mortise installs, and the library does not. */
const BENEATH = /(^|\/)(lit-html|@preact\/signals-core)(\/|$)/;

/** The types of mod.ts that a member may get with no annotation. A test compares them with it. */
export const PUBLIC_TYPES: readonly string[] = [
  ...["App", "ComponentRef", "Context", "EventBus", "EventEmitter", "FormState", "Messages"],
  ...["Provider", "ReadonlySignal", "Renderer", "Resource", "Route", "RouteLocation", "Router"],
  ...["Signal", "TemplateResult", "Token", "Topic", "TranslationService", "UrlCodec"],
];

/** Whether a specifier, a path or a URL leads into Mortise or a package beneath it. */
export function isInsideMortise(address: string): boolean {
  return BENEATH.test(address.replaceAll("\\", "/")) || REMOTE.test(address) ||
    !!mortiseAround(address);
}

/** The folder of the copy of Mortise that a file is in. */
function mortiseAround(path: string): string | undefined {
  return isAbsolute(path) ? packageAt(pathToFileURL(path).href)?.folder : undefined;
}

/** The specifier of the entry of Mortise that a path or a URL is, if it is one. */
export function mortiseEntry(address: string): string | undefined {
  const home = mortiseAround(address);
  if (!home && !REMOTE.test(address)) return;
  const inside = home ? pathFrom(home, address) : address.replace(REMOTE, "");
  const match = ENTRY.exec(inside);
  const isEntry = match && /^((npm\/)?esm)?$/.test(inside.slice(0, match.index));
  return isEntry ? [NAME, match[1]].filter(Boolean).join("/") : undefined;
}

/** Deno keeps the packages of npm in its cache, under the name of their registry. */
export function isOfPackage(path: string): boolean {
  const isCached = /[\\/]npm[\\/].+[\\/]\d+\.\d+\.\d+[^\\/]*[\\/]/.test(path);
  return isInstalled(path) || isCached || !!mortiseAround(path);
}
