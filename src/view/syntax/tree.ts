/** What a view is parsed into. Each `at` is an offset in the source, for errors. */
import type { Span } from "./source.ts";

/** A node of jsep's tree. Which members it has depends on its `type`. */
export interface Expression {
  type: string;
  at?: number;
  // deno-lint-ignore no-explicit-any
  [member: string]: any;
}

/** Static markup, and the expressions of the `{{ }}` between. */
export type Pieces = (string | Expression)[];

export interface Attribute {
  name: string;
  at: number;
  value: Span;
}

export interface TextNode {
  kind: "text";
  at: number;
  pieces: Pieces;
}

export interface ElementNode {
  kind: "element";
  at: number;
  tag: string;
  attributes: Attribute[];
  children: ViewNode[];
}

/** With no `test` it is the `@else` or the `@default`. */
export interface Branch {
  test?: Expression;
  children: ViewNode[];
}

/** An `@if` with its `@else`s or, with a `subject`, the cases of a `@switch`. */
export interface ChoiceNode {
  kind: "choice";
  at: number;
  subject?: Expression;
  branches: Branch[];
}

export interface LoopNode {
  kind: "loop";
  at: number;
  over: "items" | "keys" | "stream";
  name: string;
  items: Expression;
  track?: Expression;
  /** Each is a new name, and the loop's own name for the same thing. */
  aliases: [string, string][];
  children: ViewNode[];
  empty?: ViewNode[];
}

/** Its name holds for the siblings that follow it. */
export interface LetNode {
  kind: "let";
  at: number;
  name: string;
  value: Expression;
}

/** A `<template #name>`, or the content of a user's structural directive. */
export interface FragmentNode {
  kind: "fragment" | "directive";
  at: number;
  name: string;
  value?: Expression;
  parameters: string[];
  children: ViewNode[];
}

export type ViewNode = TextNode | ElementNode | ChoiceNode | LoopNode | LetNode | FragmentNode;

/** The lists of nodes in `node`, but for a loop's row. */
export function listsIn(node: ViewNode): ViewNode[][] {
  if (node.kind === "choice") return node.branches.map((branch) => branch.children);
  if (node.kind === "loop") return [node.empty ?? []];
  return "children" in node ? [node.children] : [];
}
