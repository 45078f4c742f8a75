import { loadText } from "../compiler/bundler/sheets_and_texts.ts";
import { applyEdits, type Edit } from "../project/edits.ts";
import { describeMessage } from "../project/errors.ts";
import type { Project } from "../project/project.ts";
import { parse } from "../compiler/parse.ts";
import { entryOf, saysText, textOf, walk } from "../compiler/syntax.ts";

/** Before a specifier, this says that the file is wanted as text. */
export const AS_TEXT = "mortise-text:";

/** The id of a file's text. It ends in `.js`, or Vite would take it for a sheet or a page. */
export function textId(path: string): string {
  return `\0${AS_TEXT}${path}.js`;
}

/** The file whose text has this id, if it is such an id. */
export function fileOfText(id: string | null): string | undefined {
  return id?.startsWith(`\0${AS_TEXT}`) ? id.slice(AS_TEXT.length + 1, -".js".length) : undefined;
}

/** Moves `with { type: "text" }` into the specifier, since Vite does not pass attributes on. */
export function markTextImports(code: string): string {
  const program = parse("compiled.jsx", code)?.program;
  if (!program) return code;
  const edits: Edit[] = [];
  walk(program, (node) => {
    if (!("source" in node) || node.source?.type !== "StringLiteral") return;
    const { source: { start, value }, end } = node;
    const isCall = node.type === "ImportExpression";
    const isText = isCall
      ? textOf(entryOf(entryOf(node.options, "with"), "type")) === "text"
      : saysText(node.attributes);
    if (!isText) return;
    const lines = code.slice(start, end).replace(/[^\n]/g, "");
    const text = JSON.stringify(AS_TEXT + value) + lines + (isCall ? ")" : ";");
    edits.push({ start, end, text });
  });
  return applyEdits(code, edits);
}

/** The text of a file. `watch` hears of each file that goes into it, even if that fails. */
export async function readText(
  path: string,
  project: Project,
  minify = false,
  watch?: (path: string) => void,
): Promise<string> {
  const { contents, errors = [], watchFiles = [] } = await loadText(path, project, minify);
  for (const file of watchFiles) watch?.(file);
  for (const { location, text = "" } of errors) {
    throw new Error(describeMessage({ location: location as never, text }));
  }
  return String(contents);
}
