import type { TemplateResult } from "lit-html";
import type { Class } from "../../core/injection/token.ts";
import { html } from "../../core/template/html.ts";
import { spread } from "../../core/template/spread.ts";
import { renderingScope, tagOf } from "./app.ts";
import { stringsForTag } from "./tag_template.ts";

/**
 * A template of one custom element that is chosen at run time, by its tag or its component class.
 * `props` are spread on it, and it stays for as long as the tag is the same.
 *
 * @example
 * ```ts
 * import { dynamic, html } from "@mortise/core";
 *
 * const widget = { tag: "price-chart", props: { days: 30 } };
 * html`<section>${dynamic(widget.tag, widget.props)}</section>`;
 * ```
 */
export function dynamic(component: string | Class, props?: object): TemplateResult {
  const tag = typeof component === "function"
    ? renderingScope.tagOf?.(component) ?? tagOf(component)
    : component;
  return html(stringsForTag(tag), spread(props));
}
