import { assertTag, definitionsByTag } from "../../core/component/define.ts";
import { asSource } from "../../core/template/source.ts";

/** lit-html keeps an element only while the template's strings are the same array. */
const templates = new Map<string, TemplateStringsArray>();

/** The strings of a template that is one custom element, with a place for a directive in its tag. */
export function stringsForTag(tag: string): TemplateStringsArray {
  if (!templates.has(tag)) {
    // The tag becomes markup.
    assertTag(tag);
    const builtIn = definitionsByTag.get(tag)?.extends;
    const strings = [builtIn ? `<${builtIn} is="${tag}" ` : `<${tag} `, `></${builtIn ?? tag}>`];
    templates.set(tag, asSource(strings));
  }
  return templates.get(tag)!;
}
