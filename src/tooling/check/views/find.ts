// From a component's `template` option to the markup of its view.
import { dirname, resolve } from "node:path";
import {
  entryOf,
  is,
  isMember,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  textOf,
} from "../../compiler/syntax.ts";
import { decodePath, isFile } from "../../project/project.ts";
import { attributeOf, locate } from "../../project/page.ts";
import type { Declared } from "../elements/definitions.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { constantText, mortiseName, originOf, type Written } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";

/** A call of `view` or `viewFrom`. */
export type ViewCall = Written<Node<"CallExpression">>;

export interface FoundView {
  call: ViewCall;
  excerpt: Excerpt;
  /** Whether a browser parses it first. */
  isLowerCased: boolean;
}

/** The call that makes a component's view. */
export function viewCallOf({ script, component }: Declared): ViewCall | undefined {
  const { script: user = script, node: options } = originOf(script, component.options);
  const { script: home, node } = originOf(user, entryOf(options, "template"));
  if (!home?.isOwn || node?.type !== "CallExpression") return;
  return /^view(From)?$/.test(mortiseName(home, node.callee) ?? "")
    ? { script: home, node }
    : undefined;
}

/** There is no result for markup that is only known when the program runs. */
export function findView(call: ViewCall, sources: Sources): FoundView | undefined {
  const { script, node } = call;
  const [given] = node.arguments;
  if (mortiseName(script, node.callee) === "view") {
    const excerpt = fromText(script, given, new Excerpt(), sources);
    return excerpt && { call, excerpt, isLowerCased: false };
  }
  const path = fileNamedBy(script, given, sources);
  if (path) {
    return { call, excerpt: new Excerpt().addLines(sources.readFile(path)), isLowerCased: false };
  }
  const excerpt = fromPage(script, given, sources);
  return excerpt && { call, excerpt, isLowerCased: true };
}

const MAX_PIECES = 20;

/** Adds a constant, a file that is imported as text, or what is joined from those. */
function fromText(
  user: Script,
  given: MaybeNode,
  excerpt: Excerpt,
  sources: Sources,
  depth = 0,
): Excerpt | undefined {
  const { script = user, node, path, name } = originOf(user, given);
  if (path && name === "default") return excerpt.addLines(sources.readFile(path));
  if (!node || depth > MAX_PIECES) return;
  if (node.type === "StringLiteral") return excerpt.addLiteral(script, node);
  if (node.type === "BinaryExpression" && node.operator === "+") {
    return fromText(script, node.left, excerpt, sources, depth + 1) &&
      fromText(script, node.right, excerpt, sources, depth + 1);
  }
  const isWhole = node.type === "TemplateLiteral" &&
    node.quasis.every((quasi, at) =>
      excerpt.addLiteral(script, quasi) &&
      (quasi.tail || fromText(script, node.expressions[at], excerpt, sources, depth + 1))
    );
  return isWhole ? excerpt : undefined;
}

function fileNamedBy(user: Script, given: MaybeNode, sources: Sources): string | undefined {
  const { script = user, node } = originOf(user, given);
  const url = isMember(node) && keyOf(node) === "href" ? node.object : node;
  const isOfImportMeta = (one: MaybeNode) => isMember(one) && one.object.type === "MetaProperty";
  // `new URL(path, import.meta.url)`, or `import.meta.resolve(path)`.
  const isBeside = is(url, "NewExpression", "CallExpression") &&
    isOfImportMeta(nameOf(url.callee) === "URL" ? url.arguments[1] : url.callee);
  const address = isBeside ? constantText(script, url.arguments[0]) : textOf(node);
  if (!address) return;
  const { page, project } = sources;
  const path = isBeside && address[0] !== "/"
    ? resolve(dirname(script.path), decodePath(address.split(/[?#]/)[0]) ?? address)
    : page && locate(address, page, project)?.file;
  return path && isFile(path) ? path : undefined;
}

function fromPage(user: Script, given: MaybeNode, { page }: Sources): Excerpt | undefined {
  const { script = user, node } = originOf(user, given);
  if (!is(node, "CallExpression", "OptionalCallExpression")) return;
  const method = keyOf(node.callee);
  const text = constantText(script, node.arguments[0]);
  const id = method === "getElementById"
    ? text
    : method === "querySelector" && /^(?:template)?#([\w-]+)$/.exec(text ?? "")?.[1];
  const template = id &&
    page?.elements.find((one) => one.tagName === "template" && attributeOf(one, "id") === id);
  if (!template || !template.sourceCodeLocation!.endTag) return;
  const { startTag, endTag } = template.sourceCodeLocation!;
  return new Excerpt().addLines(page!.file, startTag!.endOffset, endTag!.startOffset);
}
