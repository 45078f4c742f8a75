import type { TemplateResult } from "lit-html";
import { assertTag, definitionsByTag } from "../component/define.ts";
import { html } from "../template/html.ts";
import { spread } from "../template/spread.ts";

/** lit-html knows a template by its array, and keeps the element for as long as that is the same. */
const templates = new Map<string, TemplateStringsArray>();

/** A template of one custom element, whose tag is known only at run time. */
export function tagTemplate(tag: string, props: object | undefined): TemplateResult {
  if (!templates.has(tag)) {
    // The tag becomes markup.
    assertTag(tag);
    const builtIn = definitionsByTag.get(tag)?.extends;
    const strings = [builtIn ? `<${builtIn} is="${tag}" ` : `<${tag} `, `></${builtIn ?? tag}>`];
    templates.set(tag, Object.assign(strings, { raw: strings }));
  }
  return html(templates.get(tag)!, spread(props));
}
