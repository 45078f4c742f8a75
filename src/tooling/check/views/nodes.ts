// Writes a view's tree as statements: a branch as an `if`, and a row or a fragment as a block.
import { camelCase } from "../../../core/template/names.ts";
import {
  type ChoiceNode,
  type ElementNode,
  type Expression,
  type FragmentNode,
  listsIn,
  type LoopNode,
  type ViewNode,
} from "../../../view/syntax/tree.ts";
import { argumentOf, type Code, silent, standsFor, wrapped } from "../code/code.ts";
import { misfit } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import type { ElementChecks } from "../elements/element.ts";
import { openElement, type StartTag } from "../elements/open_element.ts";
import { ignoring, type Site } from "../elements/site.ts";
import { shown } from "../elements/values.ts";
import { CODES } from "../report.ts";
import { read, type Scope, test, value, withLocal } from "./expression.ts";
import { TagWriter, type View } from "./tag.ts";

const LOOP_LOCALS: Record<string, string> = {
  ...{ index: "number", count: "number" },
  ...{ first: "maybe", last: "maybe", even: "maybe", odd: "maybe" },
};

/** Where some nodes stand. */
interface Place {
  scope: Scope;
  space: StartTag["space"];
}

export class NodeWriter {
  #view: View;
  #site: Site;
  #elements = new Map<ElementNode, ElementChecks>();

  constructor(view: View, site: Site) {
    this.#view = view;
    this.#site = site;
  }

  /** A whole view, or a loop's row: the reach of a `#name`, wherever in it that is written. */
  body(nodes: ViewNode[], { scope, space }: Place): Code {
    const references = new Map<string, string[]>();
    const declare = (nodes: ViewNode[], space: Place["space"], isMetadata: boolean): void => {
      for (const node of nodes) {
        if (node.kind === "fragment") references.set(node.name, []);
        if (node.kind === "element") {
          const { reference } = this.#open(node, { scope, space }, isMetadata);
          for (const { name } of node.attributes.filter(({ name }) => name[0] === "#")) {
            const local = camelCase(name.slice(1));
            references.set(local, [...references.get(local) ?? [], reference]);
          }
        }
        const holdsMetadata = isMetadata || (node.kind === "element" && node.tag === "metadata");
        for (const list of listsIn(node)) declare(list, spaceInside(node, space), holdsMetadata);
      }
    };
    declare(nodes, space, false);
    const declarations = [...references].map(([name, types]) => {
      let variable;
      [scope, variable] = withLocal(scope, name, !types.length);
      // An element is there by the time that anything is done with it.
      const type = !types.length
        ? `${M}.fragment`
        : new Set(types).size > 1
        ? `${M}.any`
        : types[0];
      return silent(`const ${variable} = ${type};\n`);
    });
    return [declarations, this.#nodes(nodes, { scope, space })];
  }

  #open(node: ElementNode, { scope, space }: Place, isMetadata: boolean): ElementChecks {
    const { tag, at, attributes } = node;
    const is = attributes.find(({ name }) => name === "is")?.value.text;
    const spot = scope.spotOf(at + "<".length);
    const start = { tag, is, isMetadata, spot, space: spaceOf(node, space) };
    const site = this.#view.isIgnored(at) ? ignoring(this.#site) : this.#site;
    return this.#elements.set(node, openElement(start, site)).get(node)!;
  }

  #nodes(nodes: ViewNode[], { scope, space }: Place): Code {
    const code = nodes.map((node) => {
      if (node.kind !== "let") {
        return standsFor(scope.spotOf(node.at), this.#node(node, { scope, space }));
      }
      const given = read(node.value, scope);
      let variable;
      [scope, variable] = withLocal(scope, node.name);
      return standsFor(scope.spotOf(node.at), [`const ${variable} = `, given, ";\n"]);
    });
    return ["{\n", code, "}\n"];
  }

  #node(node: Exclude<ViewNode, { kind: "let" }>, place: Place): Code {
    const { scope, space } = place;
    switch (node.kind) {
      case "text":
        return node.pieces.map((piece) =>
          typeof piece === "string" ? "" : interpolation(piece, node.at, scope)
        );
      case "element": {
        const isIgnored = this.#view.isIgnored(node.at);
        const checks = this.#elements.get(node)!;
        const tag = new TagWriter(node, checks, { ...scope, isIgnored }, this.#view).write();
        const inside = this.#nodes(node.children, { scope, space: spaceInside(node, space) });
        return [isIgnored ? silent(tag) : tag, inside];
      }
      case "choice":
        return this.#choice(node, place);
      case "loop":
        return this.#loop(node, place);
      default:
        return this.#content(node, place);
    }
  }

  #choice({ subject, branches }: ChoiceNode, place: Place): Code {
    const { scope } = place;
    // `@default` may stand anywhere among the cases.
    const ordered = branches.toSorted((a, b) => +!a.test - +!b.test);
    const code = ordered.map((branch, at) => {
      const condition = !branch.test
        ? `${M}.maybe`
        : !subject
        ? test(branch.test, scope)
        : standsFor(
          scope.spotOf(branch.test.at ?? subject.at!),
          // A fault of the comparison is told at its left side, which has to stand for the case.
          ["(", silent(read(subject, scope)), ") === ", read(branch.test, scope)],
        );
      return [at ? "else if (" : "if (", condition, ") ", this.#nodes(branch.children, place)];
    });
    return [subject ? [read(subject, scope), ";\n"] : "", code];
  }

  #loop(node: LoopNode, place: Place): Code {
    let { scope } = place;
    const spot = scope.spotOf(node.items.at ?? node.at);
    const say = (given: string): string => `a loop needs a list, and is given ${given}`;
    const callee = `${M}.${{ items: "item", keys: "key", stream: "streamed" }[node.over]}`;
    const item = wrapped(
      argumentOf(callee, spot, misfit(CODES.value, say)),
      value(node.items, scope),
    );
    const own = Object.keys(LOOP_LOCALS).map((name) => [name, name]);
    let variable;
    const locals = [...own, ...node.aliases].map(([name, meaning]) => {
      [scope, variable] = withLocal(scope, name);
      return `const ${variable} = ${M}.${LOOP_LOCALS[meaning]};`;
    });
    [scope, variable] = withLocal(scope, node.name);
    return [
      ["{", scope.names.declaration(variable, node.name, item), silent(locals)],
      node.track ? [read(node.track, scope), ";\n"] : "",
      [this.body(node.children, { ...place, scope }), "}"],
      node.empty ? this.#nodes(node.empty, place) : "",
    ];
  }

  /** A fragment, or the content of a structural directive. Nothing says what they are given. */
  #content(node: FragmentNode, place: Place): Code {
    let { scope } = place;
    const directive = node.kind === "directive" && node.value && this.#view.directive(node.name);
    const given = node.value ? value(node.value, scope) : "";
    const call = directive ? [`${M}.structural(`, silent(directive), ")(", given, ")"] : given;
    const locals = node.parameters.map((name) => {
      let variable;
      [scope, variable] = withLocal(scope, name);
      return `const ${variable} = ${M}.any;`;
    });
    return [call, ";{", silent(locals), this.#nodes(node.children, { ...place, scope }), "}"];
  }
}

function interpolation(node: Expression, at: number, scope: Scope): Code {
  if (scope.locals.get(node.name)?.isFragment) return "";
  return [wrapped(shown(scope.spotOf(node.at ?? at)), value(node, scope)), ";\n"];
}

function spaceOf({ tag }: ElementNode, around: Place["space"]): Place["space"] {
  return tag === "svg" || tag === "math" ? tag : around;
}

function spaceInside(node: ViewNode, around: Place["space"]): Place["space"] {
  if (node.kind !== "element") return around;
  return node.tag === "foreignobject" ? "html" : spaceOf(node, around);
}
