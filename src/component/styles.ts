import type { Definition, Styles } from "./definition.ts";

/** A component's own rules come later and win, but for `hidden`. */
const HOST_RULES = ":host{display:block}:host([hidden]){display:none!important}";

let sharedSheet: CSSStyleSheet | undefined;
const sheetsByDefinition = new WeakMap<Definition, CSSStyleSheet[]>();

function parse(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

function listOf(styles: Styles | undefined): Exclude<Styles, readonly Styles[]>[] {
  return ([styles] as unknown[]).flat(Infinity).filter(Boolean) as string[];
}

function textOf(style: Exclude<Styles, readonly Styles[]>): string {
  return style instanceof CSSStyleSheet
    ? Array.from(style.cssRules, (rule) => rule.cssText).join("")
    : (style as { cssText?: string }).cssText ?? style as string;
}

/** Every shadow root adopts this sheet, so root styles that come late still reach them all. */
function getSharedSheet(): CSSStyleSheet {
  return sharedSheet ??= parse(HOST_RULES);
}

/** The sheets for a component's shadow root, parsed once per class. */
export function shadowSheets(definition: Definition): CSSStyleSheet[] {
  let sheets = sheetsByDefinition.get(definition);
  if (!sheets) {
    const own = listOf(definition.styles).map((style) =>
      style instanceof CSSStyleSheet ? style : parse(textOf(style))
    );
    // A built-in keeps the display that it has.
    if (definition.extends) own.unshift(parse(":host{display:revert}"));
    sheetsByDefinition.set(definition, sheets = [getSharedSheet(), ...own]);
  }
  return sheets;
}

/** The sheet of a component with no shadow root. It reaches only what `scope` matches and holds. */
export function scopedSheet({ styles, extends: builtIn }: Definition, tag: string): CSSStyleSheet {
  const scope = builtIn ? `[is="${tag}"]` : tag.replaceAll(".", "\\.");
  const own = listOf(styles).map(textOf).join("\n")
    // WebKit does not restyle `:scope:is(.a)` when the class changes, unless the tag is named too.
    .replaceAll(":host(", `:is(:scope,${scope}):is(`)
    .replace(/:host(?![\w-])/g, ":scope");
  // The layer lets any rule of the page beat the default, as it does a `:host` rule. A built-in's
  // rule changes nothing, but without one Firefox shares styles between it and a plain sibling.
  const display = `@layer{${scope}{display:${builtIn ? "revert-layer" : "block"}}}`;
  return parse(`${display}${scope}[hidden]{display:none!important}@scope(${scope}){${own}\n}`);
}

/** Adds `sheet` to a document or a shadow root, once. */
export function adoptSheet(root: DocumentOrShadowRoot, sheet: CSSStyleSheet): void {
  const sheets = root.adoptedStyleSheets;
  if (!sheets.includes(sheet)) root.adoptedStyleSheets = [...sheets, sheet];
}

/** Applies the root component's styles to the document and in every shadow root. */
export function applyRootStyles({ styles }: Definition): void {
  const text = listOf(styles).map(textOf).join("\n");
  getSharedSheet().replaceSync(HOST_RULES + text);
  adoptSheet(document, parse(text));
}
