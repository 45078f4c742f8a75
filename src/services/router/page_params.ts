import { type ElementPart, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { definitionsByTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { AttributeText } from "../../core/component/props.ts";
import { report, runningJob, Task } from "../../core/reactivity/scheduler.ts";
import { assertBindable } from "../../core/template/sinks.ts";
import type { Destination } from "./destination.ts";

/** A param is an `AttributeText`. Any other value is one that was resolved. */
export type PageProps = Record<string, unknown>;

/**
 * A component converts text that is set as a prop, so that "007" may become 7. A resolved value has
 * to arrive as it is, so a prop's type counts as `String` while its value in `given()` is text.
 */
export function keepText({ props }: Lifecycle, given: () => PageProps): void {
  const typeOf = props.typeOf.bind(props);
  props.typeOf = (name) => typeof given()[name] === "string" ? String : typeOf(name);
}

/** Sets the props that have changed, and gives those that are gone their defaults. */
export class SetPageProps extends Directive {
  #props: PageProps | undefined;

  render(_props: PageProps): void {}

  override update({ element }: ElementPart, [props]: [PageProps]): void {
    const page = (element as MaybeHost)[LIFECYCLE];
    if (page && !this.#props) keepText(page, () => this.#props!);
    const previous = this.#props ?? {};
    this.#props = props;
    for (const name in { ...previous, ...props }) {
      if (props[name] === previous[name]) continue;
      try {
        assertBindable(element, name, props[name]);
        Reflect.set(element, name, props[name] === undefined ? nothing : props[name]);
      } catch (error) {
        report(error, runningJob);
      }
    }
  }
}

const setPageProps = /* @__PURE__ */ directive(SetPageProps);

/** Gives an outlet's page its resolved values, and those of the params that it declares as props. */
export class PageParams {
  #outlet: Lifecycle;
  #props: Record<string, AttributeText> = {};

  constructor(outlet: Lifecycle) {
    this.#outlet = outlet;
  }

  /** The directive for the page's tag. */
  bind({ tags, location: { params }, props }: Destination, depth: number): DirectiveResult {
    const declared = definitionsByTag.get(tags[depth])?.props;
    const previous = this.#props;
    const undeclared: string[] = [];
    this.#props = {};
    for (const [name, text] of Object.entries(params)) {
      // Reuse the object, or the same text would be converted to a new Date or array, a change.
      const value = previous[name]?.text === text ? previous[name] : new AttributeText(text);
      if (declared?.has(name)) this.#props[name] = value;
      else undeclared.push(name);
    }
    if (undeclared.length) new Task(() => this.#passLateProps(undeclared)).schedule();
    return setPageProps({ ...this.#props, ...props?.[depth] });
  }

  /**
   * An `ObservedProperties` list may be a field, which only an instance shows. So make the page's
   * instance before its first render, and render again if it declares any of these params.
   */
  #passLateProps(names: string[]): void {
    const page = (this.#outlet.element?.firstElementChild as MaybeHost | null)?.[LIFECYCLE];
    if (!page || page.instance) return;
    page.instantiateNow();
    if (names.some((name) => page.props.declared.has(name))) this.#outlet.update();
  }
}
