/** The names that hold throughout a view, or a loop's row, wherever in it they are written. */
import { camelCase } from "../../core/template/names.ts";
import { MAX_DEPTH, type Source } from "./source.ts";
import { type FragmentNode, type LetNode, listsIn, type ViewNode } from "./tree.ts";

/** An element's `#name`, or with `fragment` a `<template #name>`. */
export interface Declaration {
  name: string;
  fragment?: FragmentNode;
  /** The `@let`s above it. */
  lets: LetNode[];
  isSvg: boolean;
}

/** In order, so a later one of the same name wins. */
export function declarationsIn(
  source: Source,
  body: ViewNode[],
  start: { isSvg: boolean; depth: number },
): Declaration[] {
  const found: Declaration[] = [];
  function visit(nodes: ViewNode[], lets: LetNode[], isSvg: boolean, depth: number): void {
    for (const node of nodes) {
      // Several `*` attributes on one tag, and each `@let`, nest deeper than the parser sees.
      if (depth + lets.length > MAX_DEPTH) {
        source.fail(node.at, `this nests over ${MAX_DEPTH} deep; split the view up`);
      }
      if (node.kind === "let") lets = [...lets, node];
      if (node.kind === "fragment") found.push({ name: node.name, fragment: node, lets, isSvg });
      for (const { name } of node.kind === "element" ? node.attributes : []) {
        if (name[0] === "#") found.push({ name: camelCase(name.slice(1)), lets, isSvg });
      }
      for (const inner of listsIn(node)) visit(inner, lets, isSvgInside(node, isSvg), depth + 1);
    }
  }
  visit(body, [], start.isSvg, start.depth);
  return found;
}

export function isSvgInside(node: ViewNode, isSvg: boolean): boolean {
  if (node.kind !== "element") return isSvg;
  return node.tag === "svg" || (isSvg && node.tag !== "foreignobject");
}
