import { join } from "node:path";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { escapeHtml } from "../../../server/escape.ts";
import type { Edit } from "../../project/edits.ts";
import { attributeOf } from "../../project/markup.ts";
import { isFile, locate, type Page } from "../../project/page.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import type { Draft } from "../../project/output/draft.ts";
import { warn } from "../../project/output/report.ts";
import { PAGE, PUBLIC } from "../../project/layout.ts";
import { encodePath } from "./server/runtime/address.ts";

const MEDIA = /^(audio|embed|img|input|script|source|track|video)$/;
const ADDRESS = /^(content|data|href|src)$/;
const FILE_LINK = /icon|\b(manifest|preload|stylesheet)\b/i;

/** The address of a file in dist/. */
export function urlOf(path: string, { base }: Page): string {
  return base + encodePath(path);
}

/**
 * Copies the images, icons and classic scripts that the page names. Their addresses come to start at
 * the site's root, since the page is also served for routes further down.
 */
export function keepPageFiles(project: Project, page: Page, draft: Draft): Edit[] {
  function keep(address: string, line: number): string {
    const found = /^\s*(#|$)/.test(address) ? undefined : locate(address, page, project);
    if (!found) return address;
    if (!isFile(found.file)) {
      warn(`index.html:${line}: cannot find "${address}" in the project or in public/`);
      return address;
    }
    const path = pathFrom(join(project.root, found.isPublic ? PUBLIC : ""), found.file);
    if (!draft.has(path)) draft.copy(found.file, path);
    return urlOf(path, page) + (address.trim().match(/[?#].*/)?.[0] ?? "");
  }

  const bundled = new Set(page.entries.map(({ element }) => element));
  return page.elements.filter((element) => !bundled.has(element)).flatMap((element) =>
    element.attrs.filter(({ name }) => namesAFile(element, name)).flatMap(({ name, value }) => {
      const { startOffset: start, endOffset: end, startLine } =
        element.sourceCodeLocation!.attrs![name];
      const next = name === "srcset"
        ? value.replace(
          /([^\s,]\S*[^\s,])(\s[^,]*)?/g,
          (_, address, size = "") => keep(address, startLine) + size,
        )
        : keep(value, startLine);
      return next === value ? [] : { start, end, text: `${name}="${escapeHtml(next)}"` };
    })
  );
}

/** `mortise dev` serves any file of the project, so these addresses would first fail on the host. */
export function warnOfFilesLeftOut(project: Project, page: Page, draft: Draft): void {
  const bundled = new Set(page.entries.map(({ element }) => element));
  for (const element of page.elements.filter((element) => !bundled.has(element))) {
    for (const { name, value } of element.attrs) {
      const found = ADDRESS.test(name) ? locate(value, page, project) : undefined;
      if (!found || found.isPublic || !isFile(found.file)) continue;
      const path = pathFrom(project.root, found.file);
      if (path === PAGE || draft.has(path)) continue;
      const line = element.sourceCodeLocation?.startLine ?? 1;
      warn(`index.html:${line}: "${value}" is not copied to dist/; move it to public/`);
    }
  }
}

function namesAFile(element: Tree.Element, attribute: string): boolean {
  return element.tagName === "link"
    ? attribute === "href" && FILE_LINK.test(attributeOf(element, "rel") ?? "")
    : MEDIA.test(element.tagName) && /^(src|srcset|poster)$/.test(attribute);
}
