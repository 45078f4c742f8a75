import { parse as parseWithBabel } from "@babel/parser";
import { loaderOf } from "./scripts.ts";
import type { Node } from "./syntax.ts";

/** A module's syntax tree. Its offsets count UTF-16 units from the start of `source`. */
export interface Syntax {
  source: string;
  program: Node;
  /** In order. */
  comments: Node[];
  /** Whether the parser had to read past something that may be a fault. */
  isDoubtful: boolean;
}

/** Gives nothing after a syntax error, which is the bundler's to report. */
export function parse(path: string, source: string): Syntax | undefined {
  try {
    const { program, comments, errors } = parseWithBabel(source, {
      sourceType: "module",
      attachComment: false,
      createImportExpressions: true,
      // A decorated parameter, which `experimentalDecorators` allows, is such an error.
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
    const isDoubtful = !!errors?.length;
    return { source, program: program as Node, comments: comments as Node[], isDoubtful };
  } catch {
    return;
  }
}
