// From a component's `template` option to the markup of its view.
import { dirname, resolve } from "node:path";
import { textOf } from "../../compiler/components.ts";
import { entryOf, type Node } from "../../compiler/syntax.ts";
import { decodePath } from "../../project/decode.ts";
import { attributeOf } from "../../project/markup.ts";
import { isFile, locate } from "../../project/page.ts";
import type { Declared } from "../elements/definitions.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { constantText, mortiseName, originOf, type Written } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";

export interface FoundView {
  /** The call of `view` or `viewFrom`. */
  call: Written;
  excerpt: Excerpt;
  /** Whether a browser parses it first. */
  isLowerCased: boolean;
}

/** The call that makes a component's view. */
export function viewCallOf({ script, component }: Declared): Written | undefined {
  const options = originOf(script, component.options);
  const { script: home, node } = originOf(
    options.script ?? script,
    entryOf(options.node, "template"),
  );
  const isView = home?.isOwn && /^view(From)?$/.test(mortiseName(home, node!.callee) ?? "");
  return isView ? { script: home, node: node! } : undefined;
}

/** There is no result for markup that is only known when the program runs. */
export function findView(call: Written, sources: Sources): FoundView | undefined {
  const { script, node } = call;
  const [given] = node.arguments as Node[];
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
  given: Node | undefined,
  excerpt: Excerpt,
  sources: Sources,
  depth = 0,
): Excerpt | undefined {
  const { script = user, node, path, name } = originOf(user, given);
  if (path && name === "default") return excerpt.addLines(sources.readFile(path));
  if (!node || depth > MAX_PIECES) return;
  if (node.type === "StringLiteral") return excerpt.addLiteral(script, node);
  if (node.operator === "+" && node.left) {
    return fromText(script, node.left, excerpt, sources, depth + 1) &&
      fromText(script, node.right, excerpt, sources, depth + 1);
  }
  const isWhole = node.quasis?.every((quasi: Node, at: number) =>
    excerpt.addLiteral(script, quasi) &&
    (quasi.tail || fromText(script, node.expressions[at], excerpt, sources, depth + 1))
  );
  return isWhole ? excerpt : undefined;
}

function fileNamedBy(user: Script, given: Node | undefined, sources: Sources): string | undefined {
  const { script = user, node } = originOf(user, given);
  const url = node?.property?.name === "href" ? node.object : node;
  const isBeside =
    url?.callee?.name === "URL" && url.arguments[1]?.object?.type === "MetaProperty" ||
    url?.callee?.object?.type === "MetaProperty";
  const address = isBeside ? constantText(script, url.arguments[0]) : textOf(node);
  if (!address) return;
  const { page, project } = sources;
  const path = isBeside && address[0] !== "/"
    ? resolve(dirname(script.path), decodePath(address.split(/[?#]/)[0]) ?? address)
    : page && locate(address, page, project)?.file;
  return path && isFile(path) ? path : undefined;
}

function fromPage(user: Script, given: Node | undefined, { page }: Sources): Excerpt | undefined {
  const { script = user, node } = originOf(user, given);
  const method = node?.callee?.property?.name;
  const text = constantText(script, node?.arguments?.[0]);
  const id = method === "getElementById"
    ? text
    : method === "querySelector" && /^(?:template)?#([\w-]+)$/.exec(text ?? "")?.[1];
  const template = id &&
    page?.elements.find((one) => one.tagName === "template" && attributeOf(one, "id") === id);
  if (!template || !template.sourceCodeLocation!.endTag) return;
  const { startTag, endTag } = template.sourceCodeLocation!;
  return new Excerpt().addLines(page!.file, startTag!.endOffset, endTag!.startOffset);
}
