import { type ElementPart, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { definitionsByTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { AttributeText } from "../../core/component/props.ts";
import { report, runningJob, Task } from "../../core/reactivity/scheduler.ts";
import { assertBindable } from "../../core/template/sinks.ts";

type PageProps = Record<string, AttributeText>;

/** Sets the props that have changed, and gives those that are gone their defaults. */
export class SetPageProps extends Directive {
  #props: PageProps = {};

  render(_props: PageProps): void {}

  override update({ element }: ElementPart, [props]: [PageProps]): void {
    const previous = this.#props;
    this.#props = props;
    for (const name in { ...previous, ...props }) {
      if (props[name] === previous[name]) continue;
      try {
        assertBindable(element, name, props[name]);
        Reflect.set(element, name, props[name] ?? nothing);
      } catch (error) {
        report(error, runningJob);
      }
    }
  }
}

const setPageProps = /* @__PURE__ */ directive(SetPageProps);

/** Gives an outlet's page those of the params that it declares as props. */
export class PageParams {
  #outlet: Lifecycle;
  #props: PageProps = {};

  constructor(outlet: Lifecycle) {
    this.#outlet = outlet;
  }

  /** The directive for the page's tag. */
  bind(tag: string, params: Record<string, string>): DirectiveResult {
    const declared = definitionsByTag.get(tag)?.props;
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
    return setPageProps(this.#props);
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
