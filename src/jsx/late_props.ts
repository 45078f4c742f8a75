import { type AttributePart, noChange, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { type Props, type Shape, shapeOf } from "./shape.ts";
import { SideRender } from "./side_render.ts";

class Retarget extends Directive {
  render(_element: Element): unknown {
    return noChange;
  }

  override update(part: AttributePart, [element]: [Element]): unknown {
    Object.assign(part, { element });
    return noChange;
  }
}

const retarget = /* @__PURE__ */ directive(Retarget);

/** A template that binds one prop, and where it is rendered. */
type StandIn = [shape: Shape, container: DocumentFragment];

class LateProps extends SideRender {
  #standIns = new Map<string, StandIn>();

  override update(
    part: AttributePart,
    [{ tag, is, isSvg, names }, props]: [Shape, Props],
  ): unknown {
    const bind = ([shape, container]: StandIn, value: unknown): void =>
      this.show(shape.template([shape.bindings[0].prepare(value)]), container, part);

    for (const [name, standIn] of this.#standIns) {
      if (Object.hasOwn(props, name)) continue;
      bind(standIn, undefined);
      this.roots.delete(standIn[1]);
      this.#standIns.delete(name);
    }
    for (const name in props) {
      if (names.has(name)) continue;
      let standIn = this.#standIns.get(name);
      if (!standIn) {
        standIn = [shapeOf(tag, { is, [name]: 0 }, 0, isSvg), document.createDocumentFragment()];
        this.#standIns.set(name, standIn);
        bind(standIn, retarget(part.element));
      }
      bind(standIn, props[name]);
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
export const lateProps: (shape: Shape, props: Props) => DirectiveResult = /* @__PURE__ */ directive(
  LateProps,
);
