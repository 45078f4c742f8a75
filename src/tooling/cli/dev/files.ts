import { realpathSync } from "node:fs";
import { join } from "node:path";
import { lookup } from "mrmime";
import { isFile, locate, type Page } from "../../project/page.ts";
import { isInside, pathFrom, type Project } from "../../project/project.ts";
import { PUBLIC } from "../../project/layout.ts";

/** Whether a decoded path climbs, names a dotfile, or has what only Windows or C reads specially. */
export function isHidden(path: string): boolean {
  return /(^|\/)\.|[\\\0]/.test(path);
}

export function contentType(name: string): string {
  const type = lookup(name) ?? "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}

function publicFile(root: string, path: string): string | undefined {
  const isRoot = /^\/*$/.test(path);
  const pages = isRoot ? [] : [join(root, PUBLIC, path, "index.html")];
  return [join(root, PUBLIC, path), ...pages].find(isFile);
}

export function isPublicFile(root: string, path: string): boolean {
  return !!publicFile(root, path);
}

/** The file that may be served for a decoded path. As in dist/, one of public/ comes first. */
export function servableFile(root: string, path: string): string | undefined {
  const file = publicFile(root, path) ?? [join(root, path)].find(isFile);
  // A link is judged by where it leads.
  const real = file && realpathSync.native(file);
  return real && isInside(root, real) && !isHidden(pathFrom(root, real)) ? real : undefined;
}

/** The images, icons, media and classic scripts that the page loads, by their real paths. */
export function filesNamedBy(page: Page, project: Project): string[] {
  const bundled = new Set(page.entries.map(({ element }) => element));
  return page.elements.filter((element) => !bundled.has(element))
    .flatMap(({ tagName, attrs }) =>
      attrs.filter(({ name }) =>
        (tagName === "link" ? /^href$/ : /^(src|srcset|poster)$/).test(name)
      )
    )
    .flatMap(({ name, value }) => name === "srcset" ? value.split(/[\s,]+/) : value)
    .flatMap((address) => locate(address, page, project)?.file ?? [])
    .filter(isFile).map((file) => realpathSync.native(file));
}
