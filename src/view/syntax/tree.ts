/** A view as it is written, before `analysis/` says what it means. Each `at` is a source offset. */
import type { SourceSpan } from "./source.ts";

/** An expression as `ExpressionReader` gives it. jsep leaves some inner nodes without an `at`. */
export type ParsedExpression =
  & { at?: number; isGrouped?: boolean; optional?: boolean }
  & (
    | { type: "ThisExpression" }
    | { type: "InvalidExpression" }
    | { type: "Literal"; value: unknown }
    | { type: "Identifier"; name: string }
    | { type: "SpreadElement"; argument: Operand }
    | { type: "UnaryExpression"; operator: string; argument: Operand }
    | { type: "UpdateExpression"; operator: string; argument: Operand; prefix: boolean }
    | { type: "BinaryExpression"; operator: string; left: Operand; right: Operand }
    | { type: "AssignmentExpression"; operator: string; left: Operand; right: Operand }
    | { type: "ConditionalExpression"; test: Operand; consequent: Operand; alternate: Operand }
    | { type: "MemberExpression"; object: Operand; property: Operand; computed: boolean }
    | { type: "CallExpression"; callee: Operand; arguments: Operand[]; isPipe?: boolean }
    | { type: "SequenceExpression"; expressions: Operand[] }
    | { type: "ArrayExpression"; elements: (Operand | null)[] }
    | { type: "ObjectExpression"; properties: ParsedEntry[] }
    | { type: "TemplateLiteral"; texts: string[]; expressions: Operand[] }
    | { type: "ArrowFunctionExpression"; params: Operand[]; body: Operand }
  );

type Operand = ParsedExpression;
export type ParsedEntry =
  | { type: "Property"; key: Operand; computed: boolean; value: Operand }
  | { type: "SpreadElement"; argument: Operand };

export interface ParsedAttribute {
  name: string;
  at: number;
  value: SourceSpan;
}

/** Static markup, and the expressions of the `{{ }}` in it. */
export interface ParsedText {
  kind: "text";
  at: number;
  pieces: (string | ParsedExpression)[];
}

export interface ParsedElement {
  kind: "element";
  at: number;
  tag: string;
  attributes: ParsedAttribute[];
  children: ParsedNode[];
}

/** An `@if` with its `@else`s or, with a `subject`, the cases of a `@switch`. */
export interface ParsedChoice {
  kind: "choice";
  at: number;
  subject?: ParsedExpression;
  /** One with no `test` is the `@else` or the `@default`. */
  branches: { test?: ParsedExpression; children: ParsedNode[] }[];
}

export interface ParsedLoop {
  kind: "loop";
  at: number;
  over: "items" | "keys" | "stream";
  name: string;
  items: ParsedExpression;
  track?: ParsedExpression;
  aliases: [alias: string, loopLocal: string][];
  children: ParsedNode[];
  empty?: ParsedNode[];
}

/** Its name holds for the siblings that follow it. */
export interface ParsedLet {
  kind: "let";
  at: number;
  name: string;
  value: ParsedExpression;
}

/** A `<template #name>`, or the content of a user's structural directive. */
export interface ParsedContent {
  kind: "fragment" | "directive";
  at: number;
  name: string;
  value?: ParsedExpression;
  parameters: string[];
  children: ParsedNode[];
}

export type ParsedNode =
  | ParsedText
  | ParsedElement
  | ParsedChoice
  | ParsedLoop
  | ParsedLet
  | ParsedContent;
