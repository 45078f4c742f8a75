import { bare, holds, type Node } from "../../../compiler/syntax.ts";
import { type Placed, type Plan, showsChildren } from "../places/plan.ts";
import { isVoid, takesChildren } from "../read/elements.ts";
import type { Names } from "../read/names.ts";
import { isJsx, type Value } from "../read/tree.ts";
import { type Attribute, attributesOf, fitOneTemplate, isText } from "./attributes.ts";
import { asMarkup, type Code, joined, quote } from "./code.ts";
import type { Footer } from "./footer.ts";
import { mayNest, mayWriteText } from "./nesting.ts";

/** Writes the trees of a plan as templates and calls. */
export class Writer {
  /** The trees that have become markup in another's template. */
  readonly inlined: Set<Node> = new Set();

  constructor(
    private source: string,
    private plan: Plan,
    private names: Names,
    private footer: Footer,
  ) {}

  /** An expression for a tree. With none it stays JSX, and its children may still be compiled. */
  write(tree: Placed): Code | undefined {
    if (!this.#canWrite(tree)) return;
    const { tag, key, node, isInSvg } = tree;
    const callee = this.#copy(node.openingElement?.name ?? "");
    // A key is evaluated last, so it is the one expression that is copied.
    const keyed = key === undefined ? "" : `, ${this.#copy(key)}`;
    let code: Code;
    if (tag.kind === "class" || tag.kind === "import") {
      const isTemplate = showsChildren(tree, isInSvg, this.names);
      const hasSeveral = !isTemplate && tree.children.length > 1;
      const props = this.#props(tree, isTemplate);
      code = this.#call("classTag", [
        `${this.footer.site()}, ${callee}, `,
        ...props,
        `, ${hasSeveral}`,
      ]);
    } else if (tag.kind === "function") {
      code = this.#call("child", [`${callee}(`, ...this.#props(tree, false), ")"]);
      // A function stands for a fragment: the elements and the key of what it returns are its own.
      if (keyed || tree.hasCompany) code = this.#template(isInSvg, binding(code));
    } else code = this.#template(isInSvg, this.#markup(tree, []));
    return keyed ? this.#call("withKey", [...code, keyed]) : code;
  }

  #canWrite(tree: Placed): boolean {
    const { tag, key, props, children, isInSvg } = tree;
    if (tree.hasSpread || !tree.listsChildren) return false;
    if (typeof key === "object" && holds(key, isJsx)) return false;
    if (tag.kind === "fragment") return !props.length;
    if (tag.kind === "function") return props.every(({ name }) => name !== "__proto__");
    if (tag.kind !== "element") return fitOneTemplate(props, this.names);
    return (takesChildren(tag.name, isInSvg) || !children.length) && !!this.#attributes(tree);
  }

  #attributes({ tag, props, isInSvg }: Placed): Attribute[] | undefined {
    if (tag.kind !== "element") return;
    return attributesOf(tag.name, props, isInSvg || tag.name === "svg", this.names);
  }

  /** `open` has the elements around it in the same template. */
  #markup(tree: Placed, open: string[]): Code {
    const { tag } = tree;
    if (tag.kind !== "element") return this.#children(tree, open);
    const attributes = this.#attributes(tree)!.flatMap((one): Code => {
      if ("text" in one) return [` ${one.name}`, one.text && `="${asMarkup(one.text)}"`];
      const value = codeOf(one.value);
      return [` ${one.source}`, ...binding(one.helper ? this.#call(one.helper, value) : value)];
    });
    const end = isVoid(tag.name, tree.isInSvg) ? "" : `</${tag.name}>`;
    return [`<${tag.name}`, ...attributes, ">", ...this.#children(tree, [...open, tag.name]), end];
  }

  #children({ children }: Placed, open: string[]): Code {
    return children.flatMap((child): Code => {
      const text = typeof child === "string"
        ? child
        : child.type === "StringLiteral" && child.value;
      if (typeof text === "string") {
        return mayWriteText(text, open.at(-1)) ? [asMarkup(text)] : binding([quote(text)]);
      }
      const node = child as Node;
      const inner = this.plan.get(node);
      if (!inner || !this.#mayInline(inner, open)) {
        return binding(this.#isReady(node) ? [node] : this.#call("child", [node]));
      }
      this.inlined.add(node);
      return this.#markup(inner, open);
    });
  }

  #mayInline(tree: Placed, open: string[]): boolean {
    const { tag, key } = tree;
    const fits = tag.kind === "element" ? mayNest(tag.name, open) : tag.kind === "fragment";
    return fits && key === undefined && this.#canWrite(tree);
  }

  /** Whether a child is sure to be something that `html` shows as JSX would. */
  #isReady(child: Node): boolean {
    const node = bare(child);
    if (node.type === "ConditionalExpression") {
      return this.#isReady(node.consequent) && this.#isReady(node.alternate);
    }
    const made = node.callee ?? node.tag;
    return isJsx(node) || isText(node) ||
      !!made && /^(each|html|svg)$/.test(this.names.fromMortise(made) ?? "");
  }

  /** The object that a function or a class is given. `asTemplate` makes one of all its children. */
  #props(tree: Placed, asTemplate: boolean): Code {
    const { props, children } = tree;
    const entries = props.map(({ name, value }): Code => [`${quote(name)}: `, ...codeOf(value)]);
    if (children.length) {
      const list = asTemplate
        ? this.#template(false, this.#children(tree, []))
        : joined(children.map(codeOf), ", ");
      const isOne = asTemplate || children.length === 1;
      entries.push(["children: ", ...isOne ? list : ["[", ...list, "]"]]);
    }
    return ["{", ...joined(entries, ", "), "}"];
  }

  #template(isSvg: boolean, markup: Code): Code {
    return [`${this.footer.name(isSvg ? "svg" : "html")}\``, ...markup, "`"];
  }

  #call(helper: string, args: Code): Code {
    return [`${this.footer.name(helper)}(`, ...args, ")"];
  }

  #copy(value: Value): string {
    if (typeof value !== "object") return codeOf(value).join("");
    const text = this.source.slice(value.start, value.end);
    return value.type === "SequenceExpression" ? `(${text})` : text;
  }
}

function codeOf(value: Value): Code {
  return [typeof value === "string" ? quote(value) : value === true ? "true" : value];
}

function binding(value: Code): Code {
  return ["${", ...value, "}"];
}
