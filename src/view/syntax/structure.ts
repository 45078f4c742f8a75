/** Builds a view's branches and loops. A block such as `@if` and an attribute such as `*if` are alike. */
import { camelCase } from "../../core/template/names.ts";
import { angularAdvice } from "./angular.ts";
import type { ExpressionReader } from "./expression_reader.ts";
import { LOOP_LOCALS } from "./loop_locals.ts";
import type { DirectiveNames, ViewSource } from "./source.ts";
import type { ParsedChoice, ParsedExpression, ParsedLoop, ParsedNode } from "./tree.ts";

const LOCAL_NAMES = Object.keys(LOOP_LOCALS);
const LOCAL = new RegExp(`(${LOCAL_NAMES.join("|")})\\b`, "y");

/** Where the parser puts what it reads. */
export interface OpenParent {
  children: ParsedNode[];
  /** What the cases among the children are compared with. */
  subject?: ParsedExpression;
  /** Those cases, once there is one. */
  cases?: ParsedChoice;
}

/** The start of a structure. */
export interface StructureHead {
  /** As written, with its `@` or `*`. */
  word: string;
  at: number;
  /** For what is in the brackets, or in the attribute's value. */
  reader: ExpressionReader;
}

/** Adds a structure to `parent`, and returns the list that its content goes in. */
export function addStructure(
  source: ViewSource,
  parent: OpenParent,
  head: StructureHead,
  directives: DirectiveNames,
): ParsedNode[] {
  const { word, at, reader } = head;
  const keyword = word.slice(1).replace(/[-\s]/g, "").toLowerCase();
  const name = camelCase(word.slice(1));
  const isOwn = directives.has(name);
  const siblings = parent.children;
  const children: ParsedNode[] = [];
  const misplaced = (place: string): never => source.fail(at, `${word} belongs ${place}`);

  if (keyword === "if") {
    const branches: ParsedChoice["branches"] = [{ test: reader.expression(), children }];
    if (reader.take(/;\s*then\b/y)) branches[0].children = readFragmentCall(head);
    if (reader.take(/;?\s*else\b/y)) branches.push({ children: readFragmentCall(head) });
    siblings.push({ kind: "choice", at, branches });
  } else if (keyword === "else" || keyword === "elseif") {
    const last = lastBeforeSpace(siblings);
    if (last?.kind !== "choice" || last.subject || !last.branches.at(-1)!.test) {
      return misplaced("just after an if");
    }
    last.branches.push({ test: keyword === "else" ? undefined : reader.expression(), children });
  } else if (keyword === "case" || keyword === "default") {
    const { subject } = parent;
    if (!subject) misplaced("directly inside a switch");
    const branch = { test: keyword === "case" ? reader.expression() : undefined, children };
    if (!parent.cases) siblings.push(parent.cases = { kind: "choice", at, subject, branches: [] });
    if (parent.cases !== lastBeforeSpace(siblings)) misplaced("just after the case before it");
    parent.cases.branches.push(branch);
  } else if (/^for(in|await)?$/.test(keyword) || (keyword === "forof" && !isOwn)) {
    siblings.push(readLoop(head, keyword, children));
  } else if (keyword === "empty") {
    const last = lastBeforeSpace(siblings);
    if (last?.kind !== "loop" || last.empty) return misplaced("just after a loop");
    last.empty = children;
  } else if (!isOwn) {
    source.fail(
      at,
      angularAdvice(word) ?? `there is no directive ${word}; add it to \`directives\``,
    );
  } else {
    const value = reader.take(/(?=;|let\s|$)/y) === "" ? undefined : reader.expression();
    const parameters: string[] = [];
    while (reader.take(/[;,]?\s*let\s|,/y)) parameters.push(reader.name());
    siblings.push({ kind: "directive", at, name, value, parameters, children });
  }
  return reader.end(children);
}

/** Reads a fragment's name, and gives the content that shows it. */
function readFragmentCall({ at, reader }: StructureHead): ParsedNode[] {
  const callee = reader.gobbleIdentifier();
  const call: ParsedExpression = { type: "CallExpression", at: callee.at, callee, arguments: [] };
  return [{ kind: "text", at, pieces: [call] }];
}

export function isSpace(node: ParsedNode | undefined): boolean {
  return node?.kind === "text" &&
    node.pieces.every((piece) => typeof piece === "string" && !piece.trim());
}

/** Drops the white space at the end of `nodes`, which only parts two halves of one structure. */
function lastBeforeSpace(nodes: ParsedNode[]): ParsedNode | undefined {
  while (isSpace(nodes.at(-1))) nodes.pop();
  return nodes.at(-1);
}

function readLoop(
  { at, reader }: StructureHead,
  keyword: string,
  children: ParsedNode[],
): ParsedLoop {
  const over = keyword === "forin" ? "keys" : keyword === "forawait" ? "stream" : "items";
  reader.take(/(let|const|var)\s/y);
  if (reader.take(/(?=[[{])/y) === "") {
    reader.throwError("a loop cannot take its item apart; name the item, and read its members");
  }
  const name = reader.name();
  if (over === "keys") reader.expect(/in\b/y, '"in", as in "let key in object"');
  else reader.expect(/of\b/y, '"of", as in "let item of items"');
  const items = reader.expression();
  const loop: ParsedLoop = { kind: "loop", at, over, name, items, aliases: [], children };
  while (reader.take(/;(?!\s*$)/y)) {
    if (reader.take(/track\b/y)) {
      loop.track = reader.expression();
      continue;
    }
    if (reader.take(/trackBy\b\s*[:=]?/y)) {
      const callee = reader.expression();
      // Under a name that no view can spell, since a member or the item may be called `index`.
      loop.aliases.push(["#index", "index"]);
      const values = ["#index", name].map((name): ParsedExpression => ({
        type: "Identifier",
        name,
      }));
      loop.track = { type: "CallExpression", at: callee.at, callee, arguments: values };
      continue;
    }
    const own = reader.take(LOCAL);
    if (own) {
      reader.expect(/as\b/y, '"as"');
      loop.aliases.push([reader.name(), own]);
      continue;
    }
    reader.expect(/let\b/y, '"track" or "let"');
    do {
      const alias = reader.name();
      reader.expect(/=/y, '"="');
      reader.take(/\$/y);
      const choices = LOCAL_NAMES.join(", ").replace(/,(?= \w+$)/, " or");
      loop.aliases.push([alias, reader.expect(LOCAL, choices)]);
    } while (reader.take(/,/y));
  }
  return loop;
}
