// Finds the addresses that are written out in a page, a script or markup. No bundler follows them.
import { TAG } from "../../core/template/tags.ts";
import { addressesInSet, unbundledElements } from "../project/output/shipped.ts";
import { attributeOf, type Page, textOf as textOfElement } from "../project/page.ts";
import { ASSET_EXTENSIONS } from "../project/layout.ts";
import { calleeOf } from "./imports.ts";
import type { Module } from "./module.ts";
import {
  bare,
  is,
  isMember,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  textOf,
  walk,
} from "./syntax.ts";

export interface Address {
  text: string;
  /** Where it, or the attribute or string that holds it, starts in the file. */
  offset: number;
  /** It is resolved against `import.meta.url`, and not against the page. */
  isFromModule?: boolean;
}

const ATTRIBUTE = /([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
/** With a prefix too, as in `xlink:href` and `data-src`. */
const TAKES_ADDRESS = /(^|[:-])(data|href|poster|src|(image)?srcset)$/i;
/** An image, a font or media from the site's root is an address in any quotes, and in `url()`. */
const ASSET = new RegExp(
  `<!--[^]*?-->|/\\*[^]*?\\*/|(?<=["'\`(=])/[^\\n"'\`()<>]*?\\.(${ASSET_EXTENSIONS.join("|")})\\b`,
  "gi",
);

export function addressesInMarkup(markup: string, start = 0): Address[] {
  const inAttributes = [...markup.matchAll(TAG)].flatMap(({ 1: tag, 2: attributes = "", index }) =>
    [...attributes.matchAll(ATTRIBUTE)].flatMap(({ 1: name, 2: a, 3: b, 4: c, index: at }) =>
      addressesInAttribute(name, a ?? b ?? c, start + index + `<${tag}`.length + at)
    )
  );
  return [...inAttributes, ...assetsIn(markup, start)];
}

export function addressesInScript({ program, source, imports }: Module): Address[] {
  const inTemplates: Address[] = [];
  const found: Address[] = [];
  walk(program, (node) => {
    const { start, end } = node;
    const called = calleeOf(node, imports) ?? "";
    if (node.type === "TaggedTemplateExpression" && /^(html|svg|css)$/.test(called)) {
      inTemplates.push(...addressesInTemplate(node, node.quasi, source));
    } else if (node.type === "CallExpression" && called === "view") {
      inTemplates.push(...addressesInTemplate(node, node.arguments[0], source));
    }
    if (is(node, "StringLiteral", "TemplateElement")) {
      // A template's piece starts after its backtick.
      const from = node.type === "StringLiteral" ? start : start - 1;
      found.push(...assetsIn(source.slice(from, end), from));
    } else if (node.type === "JSXAttribute") {
      const { name, value } = node;
      const text = constantOf(value?.type === "JSXExpressionContainer" ? value.expression : value);
      if (text) {
        found.push(...addressesInAttribute(source.slice(name.start, name.end), text, start));
      }
    } else if ("arguments" in node) {
      const { callee, arguments: [first, second] } = node;
      const text = constantOf(first);
      const isFromModule = nameOf(callee) === "URL" && isMember(second) &&
        second.object.type === "MetaProperty";
      if (text && (isFromModule || (nameOf(callee) ?? keyOf(callee)) === "fetch")) {
        found.push({ text, offset: first.start, isFromModule });
      }
    }
  });
  return [...inTemplates, ...found];
}

function addressesInTemplate(call: Node, literal: MaybeNode, source: string): Address[] {
  // Offsets are kept: a `${value}` is overwritten with stars, and a quote's backslash with a space.
  let markup = source.slice(call.start, call.end).replace(/\\(?=["'])/g, " ");
  for (const { start, end } of literal?.type === "TemplateLiteral" ? literal.expressions : []) {
    markup = markup.slice(0, start - call.start) + "*".repeat(end - start) +
      markup.slice(end - call.start);
  }
  return addressesInMarkup(markup, call.start);
}

export function addressesInPage(page: Page): Address[] {
  return unbundledElements(page).flatMap((element) => {
    const offset = element.sourceCodeLocation?.startOffset ?? 0;
    const css = element.tagName === "style"
      ? textOfElement(element)
      : attributeOf(element, "style");
    return [
      // A <meta> may name the image of a link's preview.
      ...element.attrs.flatMap(({ name, value }) =>
        addressesInAttribute(name === "content" ? "src" : name, value, offset)
      ),
      ...[...css?.matchAll(/(?:url\(\s*["']?|@import\s*["'])([^"')]+)/gi) ?? []]
        .map(([, text]) => ({ text: text.trim(), offset })),
    ];
  });
}

/** The icons and the screenshots of a web app's manifest. */
export function addressesInManifest(json: string): Address[] {
  return [...json.matchAll(/"src"\s*:\s*"([^"]*)"/g)]
    .map(({ 1: text, index }) => ({ text, offset: index }));
}

function addressesInAttribute(name: string, value: string, offset: number): Address[] {
  if (!TAKES_ADDRESS.test(name)) return [];
  const texts = /srcset$/i.test(name) ? addressesInSet(value) : [value.trim()];
  return texts.map((text) => ({ text, offset }));
}

function assetsIn(text: string, start: number): Address[] {
  return [...text.matchAll(ASSET)].filter(([, extension]) => extension)
    .map(({ 0: text, index }) => ({ text, offset: start + index }));
}

function constantOf(node: MaybeNode): string | undefined {
  return textOf(node && bare(node));
}
