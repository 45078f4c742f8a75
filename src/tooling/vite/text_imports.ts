import { loadText } from "../compiler/bundler/text_file.ts";
import { applyEdits, type Edit } from "../project/edits.ts";
import { describeMessage } from "../project/errors.ts";
import type { Project } from "../project/project.ts";
import { keyOf, type Node, saysText, walk } from "../compiler/syntax.ts";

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
export function markTextImports(code: string, program: Node): string {
  const edits: Edit[] = [];
  walk(program, ({ source, attributes, options, end }) => {
    if (typeof source?.value !== "string") return;
    const given = options?.properties?.find((entry: Node) => keyOf(entry) === "with");
    if (!saysText(attributes ?? given?.value.properties)) return;
    const lines = code.slice(source.start, end).replace(/[^\n]/g, "");
    const text = JSON.stringify(AS_TEXT + source.value) + lines + (given ? ")" : ";");
    edits.push({ start: source.start, end, text });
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
