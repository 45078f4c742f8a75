import { extname, join } from "node:path";
import { lookup } from "mrmime";
import { PAGE, PUBLIC } from "../../project/layout.ts";
import type { Shipped } from "../../project/output/shipped.ts";
import { isFile } from "../../project/page.ts";
import { isInside } from "../../project/project.ts";
import { secretAt } from "../../project/secrets.ts";

export function contentType(name: string): string {
  const type = lookup(name) ?? "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}

/**
 * The file that a build would put at a decoded path: one of public/, or one of `pageFiles`. The
 * first is looked for at each request, so that no edit waits for a walk of that folder.
 */
export function shippedFile(root: string, pageFiles: Shipped, path: string): string | undefined {
  const folder = join(root, PUBLIC);
  const pages = /^\/*$/.test(path) ? [] : [join(folder, path, PAGE)];
  const file = [join(folder, path), ...pages].find((one) => isInside(folder, one) && isFile(one)) ??
    pageFiles.get(path);
  return file && isFile(file) && !secretAt(root, file) ? file : undefined;
}

/** A route may have a dot in it, but a missing image or script must not get the page. */
export function isRoute(path: string, accept: string): boolean {
  return path === PAGE || accept.includes("text/html") || !extname(path);
}
