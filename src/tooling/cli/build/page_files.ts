import { escapeHtml } from "../../../server/escape.ts";
import { encodePath } from "../../../server/http.ts";
import type { Edit } from "../../project/edits.ts";
import type { Draft } from "../../project/output/draft.ts";
import { IN_SET, pageFiles } from "../../project/output/shipped.ts";
import type { Page } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";

/** The address of a file in dist/. */
export function urlOf(path: string, { base }: Page): string {
  return base + encodePath(path);
}

/**
 * Copies the images, icons and classic scripts that the page names. Their addresses come to start at
 * the site's root, since the page is also served for routes further down.
 */
export function keepPageFiles(project: Project, page: Page, draft: Draft): Edit[] {
  const { files, loadings } = pageFiles(project, page);
  draft.copy(files);
  return loadings.flatMap(({ element, name, value, paths }) => {
    function fromRoot(address: string): string {
      const path = paths.get(address);
      return path ? urlOf(path, page) + (address.trim().match(/[?#].*/)?.[0] ?? "") : address;
    }
    const { startOffset: start, endOffset: end } = element.sourceCodeLocation!.attrs![name];
    const next = name === "srcset"
      ? value.replace(IN_SET, (_, address, size = "") => fromRoot(address) + size)
      : fromRoot(value);
    return next === value ? [] : { start, end, text: `${name}="${escapeHtml(next)}"` };
  });
}
