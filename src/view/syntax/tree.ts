/** A view as it is written, before `analysis/` says what it means. Each `at` is a source offset. */
import type { SourceSpan } from "./source.ts";

/** An expression as jsep and `ExpressionReader` give it. jsep's inner nodes have no `at`. */
export type ParsedExpression =
  & { at?: number; isGrouped?: boolean }
  & (
    | { type: "ThisExpression" | "InvalidExpression" }
    | { type: "SpreadElement"; argument: ParsedExpression | false }
    | { type: "UnaryExpression"; operator: string; argument: ParsedExpression }
    | {
      type: "BinaryExpression";
      operator: string;
      left: ParsedExpression;
      right: ParsedExpression;
    }
    | {
      type: "ConditionalExpression";
      test: ParsedExpression;
      consequent: ParsedExpression;
      alternate: ParsedExpression;
    }
    | { type: "Literal"; value: unknown; raw: string }
    | { type: "Identifier"; name: string }
    | {
      type: "MemberExpression";
      object: ParsedExpression;
      property: ParsedExpression;
      computed: boolean;
    } & Link
    | {
      type: "CallExpression";
      callee: ParsedExpression;
      arguments: ParsedExpression[];
      isPipe?: boolean;
    } & Link
    | { type: "SequenceExpression"; expressions: ParsedExpression[] }
    | { type: "ArrayExpression"; elements: (ParsedExpression | null)[] }
    | { type: "ObjectExpression"; properties: (ParsedProperty | ParsedExpression)[] }
    | {
      type: "TemplateLiteral";
      quasis: { value: { raw: string } }[];
      expressions: ParsedExpression[];
    }
    | { type: "ArrowFunctionExpression"; params: ParsedExpression[]; body: ParsedExpression }
    | {
      type: "AssignmentExpression";
      operator: string;
      left: ParsedExpression;
      right: ParsedExpression;
    }
    | { type: "UpdateExpression"; operator: string; argument: ParsedExpression; prefix: boolean }
  );

type Link = { optional?: boolean };
type ParsedProperty = {
  type: "Property";
  key?: ParsedExpression | null;
  computed: boolean;
  value: ParsedExpression;
};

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
