import { readFileSync } from "node:fs";
import { textOf } from "../../compiler/components.ts";
import { type Module, readModule } from "../../compiler/module.ts";
import { childrenOf, entryOf, type Node, walk } from "../../compiler/syntax.ts";
import { readUtf8 } from "../../project/decode.ts";
import type { Stretch } from "../../project/edits.ts";
import { isInstalled } from "../../project/layout.ts";
import type { File } from "../report.ts";
import type { Target } from "./resolve.ts";

/** An import. The stretch is that of the specifier, without its quotes. */
export interface Link extends Stretch {
  specifier: string;
  /** A `route` is the `load` of a route with no children: it has run only while that one shows. */
  kind: "static" | "dynamic" | "route" | "type";
  /** The statement that imports or exports, or the type that is imported. */
  statement?: Node;
}

/** What one pass over a script finds. It depends on nothing but the text. */
export interface Contents {
  /** Absent if the script does not parse. */
  module: Module | undefined;
  links: Link[];
  /** Calls, `new` expressions and tagged templates. */
  calls: Node[];
  /** How often each variable is named, outside of imports and types. */
  names: Map<string, number>;
  strings: Set<string>;
  /** Whether it imports something whose name it works out as it runs. */
  hasComputedImport: boolean;
}

export interface Script extends File, Contents {
  /** Tells its language, and is its place among the checked files. Only an inline script's differs. */
  name: string;
  /** Whether it is the project's, and so is checked. Others are only read for their components. */
  isOwn: boolean;
  /** By specifier. */
  targets: Map<string, Target & { script?: Script }>;
}

/** Spares a watch the parsing of what has not changed. */
export type ContentsCache = Map<string, { text: string; contents: Contents }>;

const TYPES_COMMENT =
  /^(?:\/\s*<reference\s+(?:path|types)|\s*@(?:deno|ts|ts-self)-types)\s*=\s*["']/;

export function readFile(path: string): File {
  // No one can save a package's file anew, and a check ships none of its letters.
  const text = isInstalled(path) ? new TextDecoder().decode(readFileSync(path)) : readUtf8(path);
  return { path, text };
}

export function isJavaScript({ name }: Script): boolean {
  return /\.m?jsx?$/.test(name);
}

/** Whether it stands in the page, where no checker looks. */
export function isInline({ name, path }: Script): boolean {
  return name !== path;
}

/** Whether it has a comment such as `// @ts-check`. */
export function hasPragma({ module }: Script, pragma: string): boolean {
  return !!module?.comments.some(({ value }) => value.trim().startsWith(pragma));
}

export function contentsOf(name: string, text: string, cache: ContentsCache): Contents {
  if (cache.get(name)?.text !== text) cache.set(name, { text, contents: scan(name, text) });
  return cache.get(name)!.contents;
}

function scan(name: string, text: string): Contents {
  const module = readModule(name, text);
  const found: Contents = {
    module,
    links: [],
    calls: [],
    names: new Map(),
    strings: new Set(),
    hasComputedImport: false,
  };
  if (!module) return found;
  const link = (literal: Node, kind: Link["kind"], statement?: Node): void => {
    const { start, end } = literal;
    found.links.push({
      specifier: textOf(literal)!,
      start: start + 1,
      end: end - 1,
      kind,
      statement,
    });
  };
  const routeLoads = new Set<Node>();
  let dynamicImports = 0;

  for (const statement of module.program.body) {
    const isType = (statement.importKind ?? statement.exportKind) === "type";
    if (statement.source) link(statement.source, isType ? "type" : "static", statement);
    if (statement.type === "TSModuleDeclaration" && statement.id.value) link(statement.id, "type");
  }
  walk(module.program, (node) => {
    const { type } = node;
    if (type === "ImportDeclaration") return false;
    if (type === "Identifier" || type === "JSXIdentifier") {
      found.names.set(node.name, (found.names.get(node.name) ?? 0) + 1);
    } else if (type === "StringLiteral") found.strings.add(node.value);
    else if (node.callee || node.tag) {
      found.calls.push(node);
      const { object, property } = node.callee ?? {};
      if (object?.type === "MetaProperty" && property.name === "glob") {
        found.hasComputedImport = true;
      }
    } else if (type === "ObjectExpression" && !entryOf(node, "children")) {
      const load = entryOf(node, "load")?.body;
      if (load) routeLoads.add(load);
    } else if (type === "ImportExpression") {
      dynamicImports++;
      if (textOf(node.source) === undefined) found.hasComputedImport = true;
      else link(node.source, routeLoads.has(node) ? "route" : "dynamic");
    }
  });
  // `walk` leaves types out, and few scripts have an `import()` among theirs.
  if ((text.match(/\bimport\s*\(/g)?.length ?? 0) > dynamicImports) {
    for (const type of importTypesIn(module.program)) {
      link((type.exprName ?? type).argument, "type", type);
    }
  }
  found.links.push(...module.comments.flatMap(linkInComment));
  return found;
}

function importTypesIn(node: Node): Node[] {
  const type = node.exprName ?? node;
  const isImport = type.type === "TSImportType" && textOf(type.argument);
  return [...isImport ? [node] : [], ...childrenOf(isImport ? type : node).flatMap(importTypesIn)];
}

function linkInComment({ type, value, start }: Node): Link[] {
  const head = type === "CommentLine" && TYPES_COMMENT.exec(value)?.[0];
  if (!head) return [];
  const [written] = value.slice(head.length).split(/["']/);
  const at = start + "//".length + head.length;
  // A reference's path is relative, with or without a dot.
  const specifier = head.includes("path") && /^\w/.test(written) ? `./${written}` : written;
  return [{ specifier, start: at, end: at + written.length, kind: "type" }];
}
