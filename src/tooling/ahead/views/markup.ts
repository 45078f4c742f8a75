import { Excerpt } from "../../check/sources/excerpt.ts";
import type { Module } from "../../compiler/module.ts";
import { bare, type Node } from "../../compiler/syntax.ts";
import { readUtf8 } from "../../project/decode.ts";
import { secretAt } from "../../project/secrets.ts";
import type { Bundler } from "../pass.ts";
import type { Constants } from "./constants.ts";

/** A view's source. */
export interface Markup {
  /** What `view` would be given. */
  text: string;
  /** Nearly the same text, which knows where each of its characters was written. */
  excerpt: Excerpt;
}

/**
 * The markup of a literal, a `const`, a file that is imported as text, or what is joined from
 * those. There is none for what only the running program knows.
 */
export async function markupOf(
  given: Node,
  path: string,
  module: Module,
  constants: Constants,
  bundler: Bundler,
): Promise<Markup | undefined> {
  const script = { path, text: module.source };
  const markup = { text: "", excerpt: new Excerpt() };

  function addLiteral(literal: Node, text: string): boolean {
    markup.text += text;
    markup.excerpt.addLiteral(script, literal);
    return true;
  }

  async function addFile(specifier: string): Promise<boolean> {
    const path = await bundler.resolve(specifier);
    // The build changes the text of a style sheet.
    if (!path || /\.s?css$/.test(path)) return false;
    // Its import has to stay, for the bundler to refuse it.
    if (secretAt(bundler.project.root, path)) return false;
    const text = readUtf8(path, bundler.project.root);
    markup.text += text;
    markup.excerpt.addLines({ path, text });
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
        addLiteral(piece, piece.value.cooked);
        if (!piece.tail && !await add(node.expressions[at], trail)) return false;
      }
      return true;
    }
    const imported = module.imports.get(node.name);
    if (imported?.isText) return constants.isImport(node) && await addFile(imported.from);
    const value = constants.of(node)?.value;
    return !!value && !trail.includes(value) && await add(value, [...trail, value]);
  }

  return await add(given, []) ? markup : undefined;
}
