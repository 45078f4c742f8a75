import { bare, holds, type Node, targetOfCall } from "../../../compiler/syntax.ts";
import { AddedImport, quoted } from "../../generated.ts";
import type { JsxPlan, PlannedTree } from "../plan.ts";
import { isVoid, takesChildren } from "../read/elements.ts";
import type { Names } from "../read/names.ts";
import { isJsx, type Value } from "../read/tree.ts";
import { type Attribute, attributesOf, fitOneTemplate, isText } from "./attributes.ts";
import { asMarkup, joined, type Snippet } from "./code.ts";
import { mayNest, mayWriteText } from "./nesting.ts";

/** Writes the trees of a plan as templates and calls. */
export class JsxWriter {
  /** The trees that have become markup in another's template. */
  readonly inlined: Set<Node> = new Set();
  #tags: AddedImport;
  #helpers: AddedImport;
  /** One for each call of `classTag`. They are `var`s, so they work before the module has run. */
  #caches: string[] = [];

  /** `main` is the specifier by which the script knows Mortise. */
  constructor(private source: string, main: string, private plan: JsxPlan, private names: Names) {
    this.#tags = new AddedImport(source, main, "$jsx_");
    this.#helpers = new AddedImport(source, `${main}/jsx/compiled`, "$jsx_");
  }

  /** The imports and variables that the code needs. They go at the end, so no line moves. */
  get footer(): string {
    const variables = this.#caches.length ? `var ${this.#caches.join(", ")};` : "";
    return `\n${this.#tags.statement}${this.#helpers.statement}${variables}\n`;
  }

  /** An expression for a tree. With none it stays JSX, and its children may still be compiled. */
  write(tree: PlannedTree): Snippet | undefined {
    if (!this.#canWrite(tree)) return;
    const { tag, key, isInSvg } = tree;
    const callee = "identifier" in tag ? this.#copy(tag.identifier) : "";
    // JSX evaluates a key last, out of the source's order, so its text is copied and not kept in place.
    const keyed = key === undefined ? "" : `, ${this.#copy(key)}`;
    let code: Snippet;
    if (tag.kind === "class" || tag.kind === "import") {
      const cache = `${this.#helpers.prefix}cache${this.#caches.length}`;
      this.#caches.push(cache);
      const hasSeveral = !tree.showsChildren && tree.children.length > 1;
      const props = this.#props(tree);
      code = this.#call("classTag", [`${cache} ??= {}, ${callee}, `, ...props, `, ${hasSeveral}`]);
    } else if (tag.kind === "function") {
      code = this.#call("child", [`${callee}(`, ...this.#props(tree), ")"]);
      // What a function returns must not share its elements or its key with anything else in its
      // place, so it gets a template of its own.
      if (keyed || tree.sharesPlace) code = this.#template(isInSvg, binding(code));
    } else code = this.#template(isInSvg, this.#markup(tree, []));
    return keyed ? this.#call("withKey", [...code, keyed]) : code;
  }

  #canWrite(tree: PlannedTree): boolean {
    const { tag, key, props, children, isInSvg } = tree;
    if (tree.hasSpread || !tree.listsChildren) return false;
    if (typeof key === "object" && holds(key, isJsx)) return false;
    if (tag.kind === "fragment") return !props.length;
    if (tag.kind === "function") return props.every(({ name }) => name !== "__proto__");
    if (tag.kind !== "element") return fitOneTemplate(props, this.names);
    return (takesChildren(tag.name, isInSvg) || !children.length) && !!this.#attributes(tree);
  }

  #attributes({ tag, props, isInSvg }: PlannedTree): Attribute[] | undefined {
    if (tag.kind !== "element") return;
    return attributesOf(tag.name, props, isInSvg || tag.name === "svg", this.names);
  }

  /** `open` has the elements around it in the same template. */
  #markup(tree: PlannedTree, open: string[]): Snippet {
    const { tag } = tree;
    if (tag.kind !== "element") return this.#children(tree, open);
    const attributes = this.#attributes(tree)!.flatMap((one): Snippet => {
      if ("text" in one) return [` ${one.name}`, one.text && `="${asMarkup(one.text)}"`];
      const value = codeOf(one.value);
      return [` ${one.source}`, ...binding(one.helper ? this.#call(one.helper, value) : value)];
    });
    const end = isVoid(tag.name, tree.isInSvg) ? "" : `</${tag.name}>`;
    return [`<${tag.name}`, ...attributes, ">", ...this.#children(tree, [...open, tag.name]), end];
  }

  #children({ children }: PlannedTree, open: string[]): Snippet {
    return children.flatMap((child): Snippet => {
      if (typeof child === "string" || child.type === "StringLiteral") {
        const text = typeof child === "string" ? child : child.value;
        return mayWriteText(text, open.at(-1)) ? [asMarkup(text)] : binding([quoted(text)]);
      }
      const inner = this.plan.get(child);
      if (!inner || !this.#mayInline(inner, open)) {
        return binding(this.#showsAsItIs(child) ? [child] : this.#call("child", [child]));
      }
      this.inlined.add(child);
      return this.#markup(inner, open);
    });
  }

  #mayInline(tree: PlannedTree, open: string[]): boolean {
    const { tag, key } = tree;
    const fits = tag.kind === "element" ? mayNest(tag.name, open) : tag.kind === "fragment";
    return fits && key === undefined && this.#canWrite(tree);
  }

  /** Whether a child is sure to be something that `html` shows as JSX would. */
  #showsAsItIs(child: Node): boolean {
    const node = bare(child);
    if (node.type === "ConditionalExpression") {
      return this.#showsAsItIs(node.consequent) && this.#showsAsItIs(node.alternate);
    }
    const made = targetOfCall(node);
    return isJsx(node) || isText(node) ||
      !!made && /^(each|html|svg)$/.test(this.names.fromMortise(made) ?? "");
  }

  /** The object that a function or a class is given. Children that it shows become one template. */
  #props(tree: PlannedTree): Snippet {
    const { props, children, showsChildren } = tree;
    const entries = props.map((
      { name, value },
    ): Snippet => [`${quoted(name)}: `, ...codeOf(value)]);
    if (children.length) {
      const list = showsChildren
        ? this.#template(false, this.#children(tree, []))
        : joined(children.map(codeOf), ", ");
      const isOne = showsChildren || children.length === 1;
      entries.push(["children: ", ...isOne ? list : ["[", ...list, "]"]]);
    }
    return ["{", ...joined(entries, ", "), "}"];
  }

  #template(isSvg: boolean, markup: Snippet): Snippet {
    return [`${this.#tags.use(isSvg ? "svg" : "html")}\``, ...markup, "`"];
  }

  #call(helper: string, args: Snippet): Snippet {
    return [`${this.#helpers.use(helper)}(`, ...args, ")"];
  }

  #copy(value: Value): string {
    if (typeof value !== "object") return codeOf(value).join("");
    const text = this.source.slice(value.start, value.end);
    return value.type === "SequenceExpression" ? `(${text})` : text;
  }
}

function codeOf(value: Value): Snippet {
  return [typeof value === "string" ? quoted(value) : value === true ? "true" : value];
}

function binding(value: Snippet): Snippet {
  return ["${", ...value, "}"];
}
