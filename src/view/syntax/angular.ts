/** Views look like Angular's templates, so a word of Angular's gets an answer that names ours. */
import { isCustomElement } from "../../core/template/binding_kinds.ts";
import { camelCase } from "../../core/template/names.ts";
import type { DirectiveNames, ViewSource } from "./source.ts";
import type { ParsedAttribute } from "./tree.ts";

/** What to write for each word, by its letters in lower case. */
const COUNTERPARTS = new Map(Object.entries({
  formcontrol: "[(value)]",
  formcontrolname: "[(value)]",
  formgroup: "[(value)] on each control",
  ngclass: "[class]",
  ngcontainer: "a block such as @if, or <template *if>",
  ngcontent: "<slot>",
  ngfor: "*for",
  ngforof: "*for",
  ngif: "*if",
  ngmodel: "[(value)]",
  ngmodelchange: "(input)",
  ngstyle: "[style]",
  ngsubmit: "(submit)",
  ngswitch: "*switch",
  ngswitchcase: "*case",
  ngswitchdefault: "*default",
  ngtemplate: "<template>",
  ngtemplateoutlet: "{{ name }} to show a <template #name>",
  ngvalue: "[value]",
  routerlink: "a link with href",
}));

/** Says what to write in place of `word`, if it is one of Angular's. */
export function angularAdvice(word: string): string | undefined {
  const ours = COUNTERPARTS.get(word.replace(/[-*<>[\]()]/g, "").toLowerCase());
  return ours && `${word} is Angular's; write ${ours}`;
}

function eventAdvice(name: string): string | undefined {
  const [, type] = /^\((key(?:up|down|press))\./.exec(name) ?? [];
  if (type) return `${name} names no event; write (${type}), and test $event.key`;
  const [, target] = /^\((window|document):/.exec(name) ?? [];
  return target && `${name} names no event; use @Listen, with { target: "${target}" }`;
}

/** Refuses the words in a start tag that would be valid here, but not do what they do in Angular. */
export function checkTag(
  source: ViewSource,
  { tag, at, attributes }: { tag: string; at: number; attributes: ParsedAttribute[] },
  directives: DirectiveNames,
): void {
  const tagAdvice = tag.startsWith("ng-") && angularAdvice(`<${tag}>`);
  if (tagAdvice) source.fail(at, tagAdvice);
  const isCustom = isCustomElement(tag, attributes.some(({ name }) => name === "is"));
  for (const { name, at } of attributes) {
    const bare = name.replace(/[[\]()]/g, "");
    if (directives.has(camelCase(bare))) continue;
    // A custom element may well have a prop called `routerLink`.
    const advice = eventAdvice(name) ?? ((!isCustom || /^ng/i.test(bare)) && angularAdvice(name));
    if (advice) source.fail(at, advice);
  }
}
