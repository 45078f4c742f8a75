// One script, and what a single pass over its syntax tree finds in it.
import { readFileSync } from "node:fs";
import { type Module, moduleOf } from "../../compiler/module.ts";
import {
  childrenOf,
  type CommentNode,
  entryOf,
  is,
  isFunction,
  isMember,
  keyOf,
  type Node,
  textOf,
  walk,
} from "../../compiler/syntax.ts";
import { readUtf8 } from "../../project/project.ts";
import type { Stretch } from "../../project/edits.ts";
import { isInstalled } from "../../project/layout.ts";
import type { File } from "../report.ts";
import { type HalfTyped, parseWithRecovery } from "./recovery.ts";
import type { ImportTarget } from "./resolve.ts";

/** An import of any kind. The range is that of the specifier, without its quotes. */
export interface ImportLink extends Stretch {
  specifier: string;
  /** A `route` is the `load` of a route with no children, which runs only for that one route. */
  kind: "static" | "dynamic" | "route" | "type";
  /** The statement that imports or exports, or the type that is imported. */
  statement?: Node;
}

/** It depends on nothing but the script's text. */
export interface ScriptContents {
  /** Absent if the script does not parse, even with its half-typed expressions completed. */
  module: Module | undefined;
  halfTyped: HalfTyped[];
  links: ImportLink[];
  calls: Node<"CallExpression" | "OptionalCallExpression">[];
  templates: Node<"TaggedTemplateExpression">[];
  /** How often each variable is named, outside of imports and types. */
  names: Map<string, number>;
  strings: Set<string>;
  /** Whether it imports something whose name it works out as it runs. */
  hasComputedImport: boolean;
}

export interface Script extends File, ScriptContents {
  /** Its path, or for a script inside the page, a made-up path that ends in `.ts`. */
  name: string;
  /** Whether it is the project's, and so is checked. Others are only read for their components. */
  isOwn: boolean;
  /** Whether the project has its types checked. If not, only its templates are. */
  isTyped: boolean;
  /** Where its imports lead, by specifier. */
  targets: Map<string, ImportTarget & { script?: Script }>;
}

/** Kept from one check to the next, so that only the scripts that have changed are parsed. */
export type ContentsCache = Map<string, { text: string; contents: ScriptContents }>;

const TYPES_COMMENT =
  /^(?:\/\s*<reference\s+(?:path|types)|\s*@(?:deno|ts|ts-self)-types)\s*=\s*["']/;

export function readFile(path: string): File {
  // `readUtf8` refuses another encoding, which the user cannot mend in an installed package.
  const text = isInstalled(path) ? new TextDecoder().decode(readFileSync(path)) : readUtf8(path);
  return { path, text };
}

export function isJavaScript({ name }: Script): boolean {
  return /\.m?jsx?$/.test(name);
}

/** Whether it is a `<script>` inside the page, which no type checker would look at by itself. */
export function isInline({ name, path }: Script): boolean {
  return name !== path;
}

/** Whether it imports or exports. If not, what it declares is global. */
export function isModule({ module }: Script): boolean {
  return !!module?.program.body.some(({ type }) => /^(Im|Ex)port/.test(type));
}

/** Whether it has a comment such as `// @ts-check`. */
export function hasPragma({ module }: Script, pragma: string): boolean {
  return !!module?.comments.some(({ value }) => value.trim().startsWith(pragma));
}

/** The names that an `import` or an `export` statement lists. `export *` and `import()` have no list. */
export function specifiersOf({ statement }: ImportLink): Node[] | undefined {
  return statement && "specifiers" in statement ? statement.specifiers : undefined;
}

export function contentsOf(name: string, text: string, cache: ContentsCache): ScriptContents {
  if (cache.get(name)?.text !== text) cache.set(name, { text, contents: scan(name, text) });
  return cache.get(name)!.contents;
}

function scan(name: string, text: string): ScriptContents {
  const { syntax, halfTyped } = parseWithRecovery(name, text);
  const module = syntax && moduleOf(syntax);
  const found: ScriptContents = {
    ...{ module, halfTyped, links: [], calls: [], templates: [] },
    ...{ names: new Map(), strings: new Set(), hasComputedImport: false },
  };
  if (!module) return found;
  function link(literal: Node, kind: ImportLink["kind"], statement?: Node): void {
    const [start, end] = [literal.start + 1, literal.end - 1];
    found.links.push({ specifier: textOf(literal)!, start, end, kind, statement });
  }
  const routeLoads = new Set<Node>();
  let dynamicImports = 0;

  for (const statement of module.program.body) {
    if ("source" in statement && statement.source) {
      const kind = statement.type === "ImportDeclaration"
        ? statement.importKind
        : statement.exportKind;
      link(statement.source, kind === "type" ? "type" : "static", statement);
    } else if (statement.type === "TSModuleDeclaration" && textOf(statement.id)) {
      link(statement.id, "type");
    }
  }
  walk(module.program, (node) => {
    if (node.type === "ImportDeclaration") return false;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      found.names.set(node.name, (found.names.get(node.name) ?? 0) + 1);
    } else if (node.type === "StringLiteral") found.strings.add(node.value);
    else if (node.type === "TaggedTemplateExpression") found.templates.push(node);
    else if (node.type === "CallExpression" || node.type === "OptionalCallExpression") {
      found.calls.push(node);
      const { callee } = node;
      found.hasComputedImport ||= isMember(callee) && is(callee.object, "MetaProperty") &&
        keyOf(callee) === "glob";
    } else if (node.type === "ObjectExpression" && !entryOf(node, "children")) {
      const load = entryOf(node, "load");
      if (isFunction(load)) routeLoads.add(load.body);
    } else if (node.type === "ImportExpression") {
      dynamicImports++;
      if (textOf(node.source) === undefined) found.hasComputedImport = true;
      else link(node.source, routeLoads.has(node) ? "route" : "dynamic");
    }
  });
  // `walk` leaves types out. Few scripts have an `import()` among theirs, so count before looking.
  function linkTypes(node: Node): void {
    const type = node.type === "TSTypeQuery" ? node.exprName : node;
    const isImport = type.type === "TSImportType" && textOf(type.argument);
    if (isImport) link(type.argument, "type", node);
    childrenOf(isImport ? type : node).forEach(linkTypes);
  }
  if ((text.match(/\bimport\s*\(/g)?.length ?? 0) > dynamicImports) linkTypes(module.program);
  found.links.push(...module.comments.flatMap(linkInComment));
  return found;
}

function linkInComment({ type, value, start }: CommentNode): ImportLink[] {
  const head = type === "CommentLine" && TYPES_COMMENT.exec(value)?.[0];
  if (!head) return [];
  const [written] = value.slice(head.length).split(/["']/);
  const at = start + "//".length + head.length;
  // A reference's path is relative, with or without a dot.
  const specifier = head.includes("path") && /^\w/.test(written) ? `./${written}` : written;
  return [{ specifier, start: at, end: at + written.length, kind: "type" }];
}
