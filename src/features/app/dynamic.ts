import type { TemplateResult } from "lit-html";
import { assertTag, definitionsByTag } from "../../core/component/define.ts";
import type { Class } from "../../core/injection/token.ts";
import { html } from "../../core/template/html.ts";
import { spread } from "../../core/template/spread.ts";
import { asSource } from "../../core/template/source.ts";
import { renderingScope, tagOf } from "./app.ts";

/** lit-html keeps an element only while the template's strings are the same array. */
const templates = new Map<string, TemplateStringsArray>();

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
  if (!templates.has(tag)) {
    // The tag becomes markup.
    assertTag(tag);
    const builtIn = definitionsByTag.get(tag)?.extends;
    const strings = [builtIn ? `<${builtIn} is="${tag}" ` : `<${tag} `, `></${builtIn ?? tag}>`];
    templates.set(tag, asSource(strings));
  }
  return html(templates.get(tag)!, spread(props));
}
