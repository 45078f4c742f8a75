// A server's bundle is one file, so it cannot tell by itself which of the browser's chunks a route's
// `load` stands for. This writes their URLs beside each `import()`, for server/route_chunks.ts.
import { AddedImport } from "../../ahead/generated.ts";
import type { Bundler, Pass, PassInput } from "../../ahead/pass.ts";
import { PASSES } from "../../ahead/run_passes.ts";
import { INSIDE } from "../../compiler/bundler/mortise_inside.ts";
import { type Node, textOf, walk } from "../../compiler/syntax.ts";
import type { Edit } from "../../project/edits.ts";

/** By the path of each file that an `import()` names: the URLs of the chunks that index.html lacks. */
export type LazyChunks = Map<string, string[]>;

/** The passes for a bundle that renders pages. */
export function serverPasses(chunks: LazyChunks): readonly Pass[] {
  return chunks.size
    ? [...PASSES, (script, bundler) => noteImports(script, bundler, chunks)]
    : PASSES;
}

async function noteImports(
  script: PassInput,
  bundler: Bundler,
  chunks: LazyChunks,
): Promise<Edit[]> {
  const module = /\bimport\s*\(/.test(script.source) ? script.read() : undefined;
  if (!module) return [];
  const imports: Node<"ImportExpression">[] = [];
  walk(module.program, (node) => void (node.type === "ImportExpression" && imports.push(node)));
  const helpers = new AddedImport(script.source, `${INSIDE}src/server/route_chunks`, "$chunks");
  const edits: Edit[] = [];
  for (const { source, start, end } of imports) {
    const specifier = textOf(source);
    const urls = specifier && chunks.get(await bundler.resolve(specifier) ?? "");
    if (!urls) continue;
    // A call, since a bracket at the start of a line might continue the statement before it.
    const text = `${helpers.use("noteChunks")}(${JSON.stringify(urls)}, `;
    edits.push({ start, end: start, text }, { start: end, end, text: ")" });
  }
  const end = script.source.length;
  return edits.length ? [...edits, { start: end, end, text: `\n${helpers.statement}` }] : [];
}
