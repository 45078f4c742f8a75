import { realpathSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributesHtml } from "../../server/escape.ts";
import { decodePath, isFile, isInside, pathFrom, type Project, readUtf8 } from "./project.ts";
import { applyEdits, type Edit } from "./edits.ts";
import { CliError } from "./errors.ts";
import { PAGE, PUBLIC } from "./layout.ts";
import { loadPeer } from "./peers.ts";

/** A module script or a style sheet of the page, to be bundled. */
export interface Entry {
  kind: "script" | "style";
  /** As esbuild's metafile names it: a path from the root. */
  input: string;
  /** The text of an inline script, which `loadInlineScripts` gives to esbuild. */
  code?: string;
  element: Tree.Element;
}

/** The project's index.html. */
export interface Page {
  source: string;
  /** With their places in `source`. */
  elements: Tree.Element[];
  entries: Entry[];
  /** The path that the site is served under, from `<base href>`. It ends in a slash. */
  base: string;
}

/** A placeholder origin, to resolve the page's URLs against. Nothing is fetched from it. */
export const PLACEHOLDER_ORIGIN = "http://site.invalid";

/** Reads index.html, or takes `unsaved` for its text. */
export async function readPage(project: Project, unsaved?: string): Promise<Page> {
  const path = join(project.root, PAGE);
  if (unsaved === undefined && !isFile(path)) {
    throw new CliError(
      `There is no index.html in ${project.root}; go to your app's folder, or run mortise init`,
    );
  }
  const { parse } = await loadPeer("parse5", project);
  const source = unsaved ?? readUtf8(path, project.root);
  const elements = elementsIn(
    parse(source, { sourceCodeLocationInfo: true, scriptingEnabled: false }),
  );
  elements.forEach(refuseOtherCharset);
  const href = elements.filter(({ tagName }) => tagName === "base")
    .map((element) => attributeOf(element, "href")).find(Boolean) ?? "/";
  const base = URL.canParse(href, PLACEHOLDER_ORIGIN)
    ? new URL(".", new URL(href, PLACEHOLDER_ORIGIN)).pathname
    : "/";
  const page: Page = { source, elements, entries: [], base };
  page.entries = elements.flatMap((element) => entryOf(element, page, project) ?? []);
  return page;
}

function refuseOtherCharset(element: Tree.Element): void {
  const charset = charsetOf(element);
  if (!charset || /^utf-?8$/i.test(charset)) return;
  throw new CliError(
    `index.html:${element.sourceCodeLocation!.startLine}: the page declares the charset ` +
      `${charset}; save it as UTF-8, and write <meta charset="utf-8">`,
  );
}

function entryOf(element: Tree.Element, page: Page, project: Project): Entry | undefined {
  const isScript = element.tagName === "script";
  if (!isScript && !isLink(element, "stylesheet")) return;
  const kind = isScript ? "script" : "style";
  const address = attributeOf(element, isScript ? "src" : "href");
  const { startLine, endTag } = element.sourceCodeLocation!;
  if (isScript && !endTag) {
    throw new CliError(`index.html:${startLine}: this <script> never ends; add </script>`);
  }
  if (isScript && attributeOf(element, "type")?.trim().toLowerCase() !== "module") {
    if (!/\.(tsx?|jsx)$/i.test(address?.trim() ?? "")) return;
    throw new CliError(`index.html:${startLine}: the script ${address} needs type="module"`);
  }
  if (address === undefined) {
    if (!isScript) return;
    const { endLine, startOffset } = element.sourceCodeLocation!.startTag!;
    // Padded, so that an error has its line in the page.
    const code = "\n".repeat(endLine - 1) + textOf(element);
    return { kind, input: `index.html?${startOffset}`, code, element };
  }
  const found = locate(address, page, project);
  if (!found || found.isPublic) return;
  if (isFile(found.file)) {
    // esbuild names a linked file by its target.
    return { kind, input: pathFrom(project.root, realpathSync(found.file)), element };
  }
  throw new CliError(
    `index.html:${startLine}: cannot find "${address}" in the project or in public/`,
  );
}

/** The file that an address in the page names, unless the address is another site's. */
export function locate(
  address: string,
  { base }: Pick<Page, "base">,
  { root }: Project,
): { file: string; isPublic: boolean } | undefined {
  const url = URL.canParse(address, PLACEHOLDER_ORIGIN)
    ? new URL(address, PLACEHOLDER_ORIGIN + base)
    : undefined;
  if (url?.origin !== PLACEHOLDER_ORIGIN) return;
  const encoded = url.pathname.slice(url.pathname.startsWith(base) ? base.length : 1);
  const path = decodePath(encoded) ?? encoded;
  const [file, publicFile] = [join(root, path), join(root, PUBLIC, path)];
  if (!isInside(root, file)) return;
  const isPublic = !isFile(file) && isFile(publicFile);
  return { file: isPublic ? publicFile : file, isPublic };
}

/** What esbuild is to build for these entries. */
export function entryPointsOf(entries: readonly Entry[]): string[] {
  return [...new Set(entries.map(({ input }) => `./${input}`))];
}

/**
 * What makes the page load its bundles: `edits` for the entries' elements, and `links` for the head,
 * to the CSS that scripts import. `bundles` has each entry's path in the metafile, and `sheets` the
 * URLs of all the CSS.
 */
export function linkBundles(
  { entries }: Page,
  { outputs }: Metafile,
  urlOf: (output: string) => string,
): { edits: Edit[]; links: string; bundles: string[]; sheets: string[] } {
  const bundles = entries
    .map(({ input }) => Object.keys(outputs).find((path) => outputs[path].entryPoint === input)!);
  const imported = [...new Set(bundles.flatMap((path) => outputs[path].cssBundle ?? []))];
  return {
    edits: entries.map((entry, at) => pointAt(entry, urlOf(bundles[at]))),
    links: imported.map((path) => `<link rel="stylesheet" href="${urlOf(path)}">`).join(""),
    bundles,
    sheets: [...bundles.filter((_, at) => entries[at].kind === "style"), ...imported].map(urlOf),
  };
}

function pointAt({ kind, element }: Entry, url: string): Edit {
  const name = kind === "script" ? "src" : "href";
  // An `integrity` hash of the source would not match the bundle.
  const kept = element.attrs.filter((one) => one.name !== name && one.name !== "integrity");
  const attributes = attributesHtml([
    ...kept.map(({ name, value }): [string, string] => [name, value]),
    [name, url],
  ]);
  const { startOffset: start, endOffset: end } = element.sourceCodeLocation!;
  const text = kind === "script" ? `<script${attributes}></script>` : `<link${attributes}>`;
  return { start, end, text };
}

/** Adds markup to the end of the head, whether or not the page spells out its tags. */
export function addToHead({ elements }: Page, text: string): Edit {
  const head = elements.find(({ tagName }) => tagName === "head")!;
  const last = head.childNodes.findLast((node) => "tagName" in node);
  const at = last?.sourceCodeLocation?.endOffset ?? startOfHead(elements);
  return { start: at, end: at, text };
}

function startOfHead([html, head]: Tree.Element[]): number {
  const doctype = html.parentNode!.childNodes.find((node) => node.nodeName === "#documentType");
  return (head.sourceCodeLocation?.startTag ?? html.sourceCodeLocation?.startTag ??
    doctype?.sourceCodeLocation)?.endOffset ?? 0;
}

/** The page with `edits` applied. It always declares UTF-8, since a host may send no charset. */
export function writePage(page: Page, edits: readonly Edit[]): string {
  const declaration = page.elements.find((element) =>
    element.tagName === "meta" && (attributeOf(element, "charset") !== undefined ||
      attributeOf(element, "http-equiv")?.toLowerCase() === "content-type")
  )?.sourceCodeLocation;
  const start = declaration?.startOffset ?? startOfHead(page.elements);
  const charset = { start, end: declaration?.endOffset ?? start, text: '<meta charset="utf-8">' };
  return applyEdits(page.source, [charset, ...edits]);
}

/** Every element below `node`, in document order, with those in templates and shadow roots. */
export function elementsIn(node: Tree.ParentNode): Tree.Element[] {
  const { childNodes } = "content" in node ? node.content : node;
  return childNodes.flatMap((child) => "tagName" in child ? [child, ...elementsIn(child)] : []);
}

export function attributeOf(element: Tree.Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

/** Whether `element` is a `<link>` of that kind. */
export function isLink(element: Tree.Element, rel: string): boolean {
  return element.tagName === "link" &&
    (attributeOf(element, "rel") ?? "").toLowerCase().split(/\s+/).includes(rel);
}

export function textOf(element: Tree.Element): string {
  return element.childNodes.map((child) => "value" in child ? child.value : "").join("");
}

/** The encoding that `element` declares, if it is a `<meta>` that does. */
function charsetOf(element: Tree.Element): string | undefined {
  if (element.tagName !== "meta") return;
  const isHeader = attributeOf(element, "http-equiv")?.trim().toLowerCase() === "content-type";
  const label = attributeOf(element, "charset") ??
    (isHeader ? attributeOf(element, "content")?.split(/charset\s*=/i)[1] : undefined);
  return label?.match(/[\w:.-]+/)?.[0];
}
