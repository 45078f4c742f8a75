// Two directives for what lit-html cannot bind where it stands. Each renders a template of its own.
import { type AttributePart, noChange, nothing, render, type RootPart } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/directive.js";
import { OwnedDirective } from "../core/template/owner.ts";
import { type JsxProps, type Shape, shapeOf } from "./shape.ts";
import { repoint } from "./listeners.ts";

/** Makes nodes in a template's own document, where nothing loads and no element is upgraded. */
const INERT = { importNode: (node: Node): Node => node.cloneNode(true) };

/** A directive that renders templates outside the page, which live as long as its element does. */
abstract class SideRender extends OwnedDirective {
  protected readonly roots: Map<DocumentFragment, RootPart> = new Map();

  render(..._args: unknown[]): unknown {
    return nothing;
  }

  protected show(result: unknown, container: DocumentFragment, { options }: AttributePart): void {
    const { isConnected } = this;
    const root = render(result, container, {
      host: options?.host,
      creationScope: INERT,
      isConnected,
    });
    this.roots.set(container, root);
  }

  override disconnected(): void {
    for (const root of this.roots.values()) root.setConnected(false);
  }

  override reconnected(): void {
    for (const root of this.roots.values()) root.setConnected(true);
  }
}

class TemplateContent extends SideRender {
  override update(part: AttributePart, [children]: unknown[]): unknown {
    this.show(children, (part.element as HTMLTemplateElement).content, part);
    return nothing;
  }
}

/** Renders the children of a `<template>` into its `content`, where lit-html cannot bind. */
export const templateContent: (children: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  TemplateContent,
);

/** A template that binds one prop, and where it is rendered. */
type LateProp = [shape: Shape, container: DocumentFragment];

class LateProps extends SideRender {
  #bound = new Map<string, LateProp>();

  override update(
    part: AttributePart,
    [{ tag, is, isSvg, names }, props]: [Shape, JsxProps],
  ): unknown {
    const bind = ([shape, container]: LateProp, value: unknown): void =>
      this.show(shape.template([shape.bindings[0].prepare(value)]), container, part);

    for (const [name, late] of this.#bound) {
      if (Object.hasOwn(props, name)) continue;
      bind(late, undefined);
      this.roots.delete(late[1]);
      this.#bound.delete(name);
    }
    for (const name in props) {
      if (names.has(name)) continue;
      let late = this.#bound.get(name);
      if (!late) {
        late = [shapeOf(tag, { is, [name]: 0 }, 0, isSvg), document.createDocumentFragment()];
        this.#bound.set(name, late);
        bind(late, repoint({ element: part.element }, noChange));
      }
      bind(late, props[name]);
    }
    return nothing;
  }
}

/**
 * Binds the props that an element did not have at its first render, without rebuilding it.
 *
 * Each is rendered on a stand-in with the same tag, whose binding is then pointed at the real
 * element. So guards, signals and directives treat it exactly as they treat any other prop.
 */
export const lateProps: (shape: Shape, props: JsxProps) => DirectiveResult =
  /* @__PURE__ */ directive(
    LateProps,
  );
