// Puts code in place of each view whose markup and options are certain from the script's text.
import { ViewSource } from "../../../view/syntax/source.ts";
import { lastUpTo, lineStarts } from "../../check/report.ts";
import { Excerpt } from "../../check/sources/excerpt.ts";
import { bare, nameOf, type Node } from "../../compiler/syntax.ts";
import { readUtf8 } from "../../project/project.ts";
import type { Edit } from "../../project/edits.ts";
import { secretAt } from "../../project/secrets.ts";
import type { AddedImport } from "../generated.ts";
import type { Bundler } from "../pass.ts";
import type { ViewCalls } from "./find.ts";
import { writeView } from "./write/view.ts";

/** A view's source whose mistake fails the build. It then throws itself. */
class BuildSource extends ViewSource {
  /** `excerpt` has nearly the same text, and knows where each of its characters was written. */
  constructor(text: string, readonly excerpt: Excerpt, readonly bundler: Bundler) {
    super(text);
  }

  override fail(offset: number, text: string): never {
    const { file, at } = this.excerpt.spotOf(offset);
    const starts = lineStarts(file.text);
    const line = lastUpTo(starts, at, (start) => start);
    this.bundler.fail({ path: file.path, line: line + 1, column: at - starts[line] + 1, text });
    throw this;
  }
}

/** The edits for those of the calls that can be compiled. */
export async function compileCalls(
  found: ViewCalls,
  helpers: AddedImport,
  bundler: Bundler,
): Promise<Edit[]> {
  const edits: Edit[] = [];
  /** Keeps the number of lines. */
  function replace({ start, end }: Node, code: string): void {
    const lineBreaks = found.module.source.slice(start, end).replace(/[^\r\n]/g, "");
    edits.push({ start, end, text: code + lineBreaks });
  }

  for (const { callee, arguments: [given, second] } of found.calls) {
    const options = given && found.optionsOf(second);
    const source = options && await sourceOf(given, found, bundler);
    if (!source) continue;
    try {
      replace(given, writeView(source, options, (name) => helpers.use(name)));
      replace(callee, helpers.use("compiledView"));
    } catch (error) {
      if (error !== source) throw error;
    }
  }
  return edits;
}

/**
 * The markup of a literal, a `const`, a file that is imported as text, or what is joined from
 * those. There is none for what only the running program knows.
 */
async function sourceOf(
  given: Node,
  found: ViewCalls,
  bundler: Bundler,
): Promise<ViewSource | undefined> {
  const { path, module } = found;
  const excerpt = new Excerpt();
  let markup = "";

  function addLiteral(literal: Node, text: string): boolean {
    markup += text;
    excerpt.addLiteral({ path, text: module.source }, literal);
    return true;
  }

  async function addFile(specifier: string): Promise<boolean> {
    const path = await bundler.resolve(specifier);
    // The build changes the text of a style sheet.
    if (!path || /\.s?css$/.test(path)) return false;
    // Its import has to stay, for the bundler to refuse it.
    if (secretAt(bundler.project.root, path)) return false;
    const text = readUtf8(path, bundler.project.root);
    markup += text;
    excerpt.addLines({ path, text });
    return true;
  }

  /** `trail` has the constants that led here, which may go round in a circle. */
  async function add(wrapped: Node, trail: Node[]): Promise<boolean> {
    const node = bare(wrapped);
    if (node.type === "StringLiteral") return addLiteral(node, node.value);
    if (node.type === "BinaryExpression" && node.operator === "+") {
      return await add(node.left, trail) && await add(node.right, trail);
    }
    if (node.type === "TemplateLiteral") {
      for (const [at, piece] of node.quasis.entries()) {
        addLiteral(piece, piece.value.cooked!);
        if (!piece.tail && !await add(node.expressions[at], trail)) return false;
      }
      return true;
    }
    const imported = module.imports.get(nameOf(node) ?? "");
    if (imported?.isText) return found.isImport(node) && await addFile(imported.from);
    const value = found.constantOf(node)?.value;
    return !!value && !trail.includes(value) && await add(value, [...trail, value]);
  }

  return await add(given, []) ? new BuildSource(markup, excerpt, bundler) : undefined;
}
