import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributeOf, elementsIn } from "../../../project/markup.ts";
import { loadPeer } from "../../../project/peers.ts";
import type { Project } from "../../../project/project.ts";
import type { Shell } from "./entry.ts";

/** Finds the places in the built index.html that an app can be mounted in. */
export async function readShell(shell: string, project: Project): Promise<Shell> {
  const { parse } = await loadPeer("parse5", project);
  const elements = elementsIn(parse(shell, { sourceCodeLocationInfo: true }));
  return { shell, targets: mountTargets(shell, elements) };
}

/** Where a child would be appended, for the first element that each simple selector matches. */
function mountTargets(shell: string, elements: Tree.Element[]): Map<string, number> {
  const targets = new Map<string, number>();
  for (const element of elements.toReversed()) {
    const { tagName, sourceCodeLocation } = element;
    const at = sourceCodeLocation?.endTag?.startOffset ?? (tagName === "body" ? shell.length : -1);
    const id = attributeOf(element, "id");
    const classes = attributeOf(element, "class")?.match(/\S+/g) ?? [];
    for (const part of ["", ...id ? [`#${id}`] : [], ...classes.map((name) => `.${name}`)]) {
      for (const selector of [tagName + part, part].filter(Boolean)) {
        if (at < 0) targets.delete(selector);
        else targets.set(selector, at);
      }
    }
  }
  return targets;
}
