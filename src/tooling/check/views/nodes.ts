// The writer for the type checker. It turns an analysed view into statements: a branch becomes an
// `if`, so that its test narrows, and each scope becomes a block.
import type { ScopedBlock, ViewLocal, ViewNode, ViewNodeOf } from "../../../view/analysis/tree.ts";
import { argumentOf, type Code, silent, standsFor, wrapped } from "../code/code.ts";
import { misfit } from "../code/explain.ts";
import { ANY, M } from "../code/prelude.ts";
import { openElement } from "../elements/open_element.ts";
import { ignoring, type Site } from "../elements/element.ts";
import { shown } from "../elements/values.ts";
import { CODES } from "../report.ts";
import { read, test, value } from "./expression.ts";
import { checkBindings, type ViewContext } from "./tag.ts";

/** What TypeScript says of a value that may be `null`, `undefined` or `unknown`. */
const NOT_NARROWED = [2531, 2532, 2533, 2721, 2722, 2723, 18046, 18047, 18048, 18049];

export class StatementWriter {
  #view: ViewContext;
  #site: Site;
  /** For each `#name`, the code for the elements that have it. */
  #elements = new Map<ViewLocal, Set<string>>();
  /** The local of each `@let`, by the offset of its value. */
  #lets = new Map<number, ViewLocal>();
  #metadataDepth = 0;

  constructor(view: ViewContext, site: Site) {
    this.#view = view;
    this.#site = site;
  }

  /** A whole view, or a loop's row. */
  body({ children, locals }: ScopedBlock): Code {
    const code = this.#block(children);
    const declarations = locals.filter(({ kind }) => kind).map((local) => {
      // An element is there by the time that anything is done with it.
      const [type = `${M}.fragment`, other] = this.#elements.get(local) ?? [];
      return this.#view.names.declare(local, other ? ANY : type);
    });
    return [silent(declarations), code];
  }

  #block(nodes: ViewNode[]): Code {
    const code = nodes.map((node) =>
      typeof node === "string" ? "" : standsFor(this.#view.spotOf(node.at), this.#node(node))
    );
    return ["{\n", code, "}\n"];
  }

  #node(node: Exclude<ViewNode, string>): Code {
    const view = this.#view;
    const { names } = view;
    switch (node.kind) {
      case "text":
      case "css":
        return [wrapped(shown(view.spotOf(node.value.at)), value(node.value, view)), ";\n"];
      case "raw":
        return [read(node.value, view), ";\n"];
      case "element":
        return this.#element(node);
      case "choice":
        return this.#choice(node);
      case "loop":
        return this.#loop(node);
      case "let":
        this.#lets.set(node.value.at, node.local);
        return [names.declare(node.local, read(node.value, view)), this.#block(node.rest.children)];
      case "fragment":
        // It is checked where it is written, so it shares the `@let`s there, as they are narrowed.
        for (const { local, value } of node.lets) {
          names.locals.set(local, names.locals.get(this.#lets.get(value.at)!)!);
        }
        return this.#content(node.content);
      case "directive": {
        const directive = node.value && view.directives.get(node.name);
        const given = node.value ? value(node.value, view) : "";
        const call = directive ? [`${M}.structural(`, silent(directive), ")(", given, ")"] : given;
        return [call, ";", this.#content(node.content)];
      }
    }
  }

  #element(node: ViewNodeOf<"element">): Code {
    const { tag, at, space, attributes } = node;
    const isIgnored = this.#view.isIgnoredAt(at);
    const is = attributes.find(({ name }) => name === "is")?.value.text;
    const spot = this.#view.spotOf(at + "<".length);
    const start = { tag, is, spot, space, isMetadata: this.#metadataDepth > 0 };
    const checks = openElement(start, isIgnored ? ignoring(this.#site) : this.#site);
    for (const binding of node.bindings) {
      if (binding.kind !== "reference") continue;
      const { local } = binding.element;
      this.#elements.set(local, new Set(this.#elements.get(local)).add(checks.reference));
    }
    const bindings = checkBindings(node, checks, { ...this.#view, isIgnored });
    if (tag === "metadata") this.#metadataDepth++;
    const inside = this.#block(node.children);
    if (tag === "metadata") this.#metadataDepth--;
    return [isIgnored ? silent(bindings) : bindings, inside];
  }

  #choice({ subject, branches }: ViewNodeOf<"choice">): Code {
    const view = this.#view;
    const start = subject ? [read(subject, view), ";\n"] : "";
    // `@default` may stand anywhere among the cases.
    const code = branches.toSorted((a, b) => +!a.test - +!b.test).map((branch, at) => {
      const condition = !branch.test
        ? `${M}.maybe`
        : !subject
        ? test(branch.test, view)
        : standsFor(
          view.spotOf(branch.test.at),
          // An error of the comparison is reported at its left side, which has to stand for the case.
          ["(", silent(read(subject, view)), ") === ", read(branch.test, view)],
        );
      return [at ? "else if (" : "if (", condition, ") ", this.#block(branch.children)];
    });
    // A half-typed test narrows nothing, which is no mistake of the branches.
    const isBroken = branches.some(({ test }) => test?.type === "InvalidExpression");
    return standsFor(
      undefined,
      [start, code],
      (fault) => isBroken && NOT_NARROWED.includes(fault.code) ? undefined : fault,
    );
  }

  #loop({ over, items, row, track, empty }: ViewNodeOf<"loop">): Code {
    const view = this.#view;
    const { names } = view;
    const say = (given: string): string => `a loop needs a list, and is given ${given}`;
    const callee = `${M}.${{ items: "item", keys: "key", stream: "streamed" }[over]}`;
    const list = argumentOf(callee, view.spotOf(items.at), misfit(CODES.value, say));
    const [item] = row.locals;
    return [
      "{",
      this.#row(row.locals, names.unwrapped(item.name, wrapped(list, value(items, view)))),
      track ? [this.#row(track.locals, names.local(item)), read(track.key, view), ";\n"] : "",
      [this.body(row), "}"],
      empty ? this.#block(empty.children) : "",
    ];
  }

  /** Declares the item, and those of the loop's other locals that are used. */
  #row([item, ...others]: ViewLocal[], itemCode: Code): Code {
    const { names } = this.#view;
    const declarations = others.filter(({ isUsed, kind }) => isUsed && !kind).map((local) => {
      const code = local.value
        ? read(local.value, { ...this.#view, isIgnored: true })
        : `${M}.number`;
      // Without the call, a test of `first` would narrow `index` to 0.
      return names.declare(local, [`${M}.same(`, code, ")"]);
    });
    return [names.declare(item, itemCode), silent(declarations)];
  }

  /** Nothing says what a fragment, or the content of a structural directive, is given. */
  #content({ locals, children }: ScopedBlock): Code {
    const declarations = locals.map((local) => this.#view.names.declare(local, ANY));
    return ["{", silent(declarations), this.#block(children), "}"];
  }
}
