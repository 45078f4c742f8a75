// The template of a route's page. `dynamic` would do, but it brings `spread`, and `html` with all of
// its rules, into every app that has a router. A page needs less: it gets only props that it declares.
import { type ElementPart, nothing, type TemplateResult } from "lit-html";
import { Directive, directive } from "lit-html/directive.js";
import type { AttributeText } from "../../core/component/props.ts";
import { report, runningJob } from "../../core/reactivity/scheduler.ts";
import { resultOf } from "../../core/template/direct/lit_internals.ts";
import { assertBindable } from "../../core/template/sinks.ts";
import { stringsForTag } from "../../features/app/tag_template.ts";

export type PageProps = Record<string, AttributeText>;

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

export function pageTemplate(tag: string, props: PageProps): TemplateResult {
  return resultOf(1, stringsForTag(tag), [setPageProps(props)]);
}
