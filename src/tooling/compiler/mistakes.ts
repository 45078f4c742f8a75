import type { PartialMessage } from "esbuild";
import { pathFrom } from "../project/project.ts";
import type { Node } from "./syntax.ts";

/** A mistake in a user's file, which fails the build. The line and the column count from 1. */
export interface Mistake {
  path: string;
  line: number;
  column: number;
  text: string;
}

/** Where a node starts, as an editor counts, which shows no byte-order mark. */
export function positionOf({ loc }: Node, source: string): Pick<Mistake, "line" | "column"> {
  const { line, column } = loc.start;
  return { line, column: line === 1 && source.startsWith("\ufeff") ? column : column + 1 };
}

/** A mistake, as a plugin of esbuild reports it. */
export function messageOf({ path, line, column, text }: Mistake, root: string): PartialMessage {
  return { text, location: { file: pathFrom(root, path), line, column: column - 1 } };
}

/** Throws the mistakes, if there are any, which is how a plugin of Vite reports them. */
export function throwMistakes(mistakes: Mistake[], root: string): void {
  const lines = mistakes.map(({ path, line, column, text }) =>
    `${pathFrom(root, path)}:${line}:${column}: ${text}`
  );
  if (lines.length) throw new Error(lines.join("\n"));
}
