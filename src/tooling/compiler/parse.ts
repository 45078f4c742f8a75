import { parse as parseWithBabel } from "@babel/parser";
import { loaderOf } from "../project/layout.ts";
import type { CommentNode, Node } from "./syntax.ts";

/** A module's syntax tree. Its offsets count UTF-16 units from the start of `source`. */
export interface Syntax {
  source: string;
  program: Node<"Program">;
  /** In order. */
  comments: CommentNode[];
  /** What the parser has read past. Some of these are no errors to TypeScript. */
  errors: ParseError[];
}

export interface ParseError {
  at: number;
  message: string;
}

/** Gives nothing after a syntax error, which is the bundler's to report. */
export function parse(path: string, source: string): Syntax | undefined {
  try {
    return parseOrThrow(path, source);
  } catch {
    return;
  }
}

/** Where and why the parser gives up on a script, if it does. */
export function syntaxErrorIn(path: string, source: string): ParseError | undefined {
  try {
    parseOrThrow(path, source);
  } catch (error) {
    return parseErrorOf(error);
  }
}

function parseErrorOf(error: unknown): ParseError {
  const { pos = 0, message } = error as Error & { pos?: number };
  return { at: pos, message: message.replace(/ \(\d+:\d+\)$/, "") };
}

function parseOrThrow(path: string, source: string): Syntax {
  const file = parseWithBabel(source, {
    sourceType: "module",
    attachComment: false,
    createImportExpressions: true,
    // Babel takes a decorated parameter for an error, although `experimentalDecorators` allows it.
    errorRecovery: true,
    plugins: [
      "decorators",
      "decoratorAutoAccessors",
      "deferredImportEvaluation",
      "deprecatedImportAssert",
      "sourcePhaseImports",
      ...(loaderOf(path).startsWith("ts") ? ["typescript" as const] : []),
      ...(path.endsWith("x") ? ["jsx" as const] : []),
    ],
  });
  // The one cast from Babel's types to ours: the parser gives every node its offsets.
  const { program, comments } = file as unknown as Pick<Syntax, "program" | "comments">;
  return { source, program, comments, errors: file.errors?.map(parseErrorOf) ?? [] };
}
