// A site's static files, which are served and copied unchanged: public/, and what index.html loads.
import { join } from "node:path";
import { lookup } from "mrmime";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { CliError } from "../errors.ts";
import { PAGE, PUBLIC } from "../layout.ts";
import { attributeOf, isLink, locate, type Page } from "../page.ts";
import { isFile, isInside, pathFrom, type Project } from "../project.ts";
import { describeSecret, hasSecretName, secretAt } from "../secrets.ts";
import { filesIn } from "./draft.ts";

const MEDIA = /^(audio|embed|img|input|script|source|track|video)$/;
const FILE_LINK = /icon|\b(manifest|preload|stylesheet)\b/i;
/** Marks an element whose address something else answers, such as server.ts or the host. */
const EXTERNAL = "data-external";

/** Files by their paths in the site. */
export type Shipped = Map<string, string>;

/** All of public/ but `.env`, `.env.*` and `.git`. A link to a secret is refused. */
export function publicFiles({ root }: Project): Shipped {
  const paths = filesIn(join(root, PUBLIC), hasSecretName);
  return new Map(paths.map((path) => {
    const file = join(root, PUBLIC, path);
    const secret = secretAt(root, file);
    if (secret) throw new CliError(`${PUBLIC}/${path} is a link to ${describeSecret(secret)}`);
    return [path, file];
  }));
}

/** An attribute of the page that loads files. */
export interface FileAttribute {
  element: Tree.Element;
  name: string;
  value: string;
  /** The path in the site of each file, by the address that `value` has for it. */
  paths: Map<string, string>;
}

/** The images, icons, media and classic scripts that the page loads. A missing one is refused. */
export function pageFiles(
  project: Project,
  page: Page,
): { files: Shipped; attributes: FileAttribute[] } {
  const { root } = project;
  const files: Shipped = new Map();
  function pathOf(address: string, line: number): string | undefined {
    const found = /^\s*(#|$)/.test(address) ? undefined : locate(address, page, project);
    if (!found) return;
    if (!isFile(found.file)) {
      throw new CliError(
        `${PAGE}:${line}: cannot find "${address}" in the project or in public/; ` +
          `if a server answers it, give the element the attribute ${EXTERNAL}`,
      );
    }
    const secret = secretAt(root, found.file);
    if (secret) throw new CliError(`${PAGE}:${line}: "${address}" names ${describeSecret(secret)}`);
    const path = pathFrom(join(root, found.isPublic ? PUBLIC : ""), found.file);
    if (!isFile(join(root, PUBLIC, path))) files.set(path, found.file);
    return path;
  }

  const attributes = unbundledElements(page).flatMap((element) =>
    element.attrs.filter(({ name }) => loadsAFile(element, name)).map(({ name, value }) => {
      const { startLine } = element.sourceCodeLocation!.attrs![name];
      const paths = new Map<string, string>();
      for (const address of name === "srcset" ? addressesInSet(value) : [value]) {
        const path = pathOf(address, startLine);
        if (path) paths.set(address, path);
      }
      return { element, name, value, paths };
    })
  );
  return { files, attributes };
}

export function manifestsOf(page: Page | undefined, project: Project): string[] {
  return (page?.elements ?? []).filter((element) => isLink(element, "manifest"))
    .flatMap((link) => locate(attributeOf(link, "href") ?? "", page!, project)?.file ?? [])
    .filter(isFile);
}

/** The page's elements that are neither bundled nor marked `data-external`. */
export function unbundledElements({ elements, entries }: Page): Tree.Element[] {
  const bundled = new Set(entries.map(({ element }) => element));
  return elements.filter((one) => !bundled.has(one) && attributeOf(one, EXTERNAL) === undefined);
}

/** An address in a `srcset`, and then its size. */
export const SRCSET_ITEM = /([^\s,]\S*[^\s,])(\s[^,]*)?/g;

export function addressesInSet(srcset: string): string[] {
  return [...srcset.matchAll(SRCSET_ITEM)].map(([, address]) => address);
}

function loadsAFile(element: Tree.Element, attribute: string): boolean {
  return element.tagName === "link"
    ? attribute === "href" && FILE_LINK.test(attributeOf(element, "rel") ?? "")
    : MEDIA.test(element.tagName) && /^(src|srcset|poster)$/.test(attribute);
}

/**
 * The file that a build would put at a decoded path: one of public/, or one of `fromPage`. For
 * `dev`, which looks at each request, so that no edit has to wait for a walk of public/.
 */
export function shippedFile(root: string, fromPage: Shipped, path: string): string | undefined {
  const folder = join(root, PUBLIC);
  const pages = /^\/*$/.test(path) ? [] : [join(folder, path, PAGE)];
  const file = [join(folder, path), ...pages].find((one) => isInside(folder, one) && isFile(one)) ??
    fromPage.get(path);
  return file && isFile(file) && !secretAt(root, file) ? file : undefined;
}

/** The `Content-Type` of a file, for `dev` and for a built server. */
export function contentType(name: string): string {
  const type = lookup(name) ?? (/\.ico$/i.test(name) ? "image/x-icon" : "application/octet-stream");
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
