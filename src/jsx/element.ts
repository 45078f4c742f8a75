import { type ChildPart, nothing } from "lit-html";
import {
  Directive,
  directive,
  type DirectiveResult,
  type PartInfo,
  PartType,
} from "lit-html/directive.js";
import { html } from "../core/template/html.ts";
import { clearForNewKey, showKeyed } from "./keys.ts";
import { innerChild } from "./prop_values.ts";
import { type ElementTag, type JsxProps, type Shape, shapeOf } from "./shape.ts";
import { lateProps, templateContent } from "./side_render.ts";

/** What a function component returns is wrapped in a fragment, whose `maker` is that function. */
type JsxArguments = [
  key: unknown,
  tag: ElementTag,
  props: JsxProps,
  hasSeveral: boolean,
  maker?: unknown,
];

/**
 * One element, or a fragment, at one place in the page.
 *
 * A call of `jsx` does not say which props and children are fixed, and lit-html rebuilds a template
 * whose strings change. So each element is a template of its own, chosen at its first render and
 * kept while its tag, its key and the function that made it stay the same.
 */
class JsxElement extends Directive {
  #shape: Shape | undefined;
  #key: unknown;
  #maker: unknown;
  #hasLateProps = false;
  /** As a prop's value it has no place yet, and hands on a template that the component can show. */
  #isProp: boolean;

  constructor(info: PartInfo) {
    super(info);
    this.#isProp = info.type === PartType.ATTRIBUTE || info.type === PartType.PROPERTY;
  }

  static showKeyed(items: unknown[]): unknown {
    return showKeyed(items);
  }

  /** For a renderer that has no DOM. */
  render(...args: JsxArguments): unknown {
    if (this.#isProp) return html`${element(...args)}`;
    const [, tag, props, hasSeveral] = args;
    // In markup the namespace follows from the parent, but alone `<image>` is parsed as `<img>`.
    const shape = shapeOf(tag, props, countOf(props, hasSeveral), tag === "image");
    return this.#fill(shape, props, hasSeveral);
  }

  override update(part: ChildPart, args: JsxArguments): unknown {
    if (this.#isProp) return this.render(...args);
    const [key, tag, props, hasSeveral, maker] = args;
    let shape = this.#shape;
    const isOther = maker !== this.#maker || !Object.is(this.#key, key);
    if (!shape || shape.tag !== tag || shape.is !== props.is || isOther) {
      shape = this.#shape = shapeOf(tag, props, countOf(props, hasSeveral), isInSvg(part));
      this.#key = key;
      this.#maker = maker;
      this.#hasLateProps = false;
      clearForNewKey(part);
    }
    for (const name in props) this.#hasLateProps ||= !shape.names.has(name);
    return this.#fill(shape, props, hasSeveral);
  }

  #fill(shape: Shape, props: JsxProps, hasSeveral: boolean): unknown {
    const values: unknown[] = [];
    for (const { name: first, others, prepare } of shape.bindings) {
      const name = others?.findLast((other) => props[other] !== undefined) ?? first;
      values.push(prepare(Object.hasOwn(props, name) ? props[name] : undefined));
    }
    if (shape.tag) values.push(this.#hasLateProps ? lateProps(shape, props) : nothing);
    const { children } = props;
    if (shape.isTemplate) values.push(templateContent(innerChild(children)));
    const list = hasSeveral ? children as unknown[] : [children];
    for (let at = 0; at < shape.childCount; at++) {
      // Other JSX with the same tag may take this one's place, and have more children.
      const takesRest = at === shape.childCount - 1 && list.length > shape.childCount;
      values.push(innerChild(takesRest ? list.slice(at) : list[at]));
    }
    return shape.template(values);
  }
}

function countOf(props: JsxProps, hasSeveral: boolean): number {
  return hasSeveral && (props.children as unknown[]).length || 1;
}

function isInSvg(part: ChildPart): boolean {
  const { namespaceURI, localName } = part.parentNode as Element;
  return namespaceURI === "http://www.w3.org/2000/svg" &&
    !/^(foreignObject|desc|title)$/.test(localName);
}

/** What a JSX expression evaluates to. `hasSeveral` says that `children` lists fixed places. */
export const element: (...args: JsxArguments) => DirectiveResult = /* @__PURE__ */ directive(
  JsxElement,
);
