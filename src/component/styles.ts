import type { Definition, Styles } from "./definition.ts";

/** A component's own rules come later and win, but for `hidden`. */
export const HOST_RULES = ":host{display:block}:host([hidden]){display:none!important}";

let sharedSheet: CSSStyleSheet | undefined;
const sheetsByDefinition = new WeakMap<Definition, CSSStyleSheet[]>();

export function parse(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

function listOf(styles: Styles | undefined): Exclude<Styles, readonly Styles[]>[] {
  return ([styles] as unknown[]).flat(Infinity).filter(Boolean) as string[];
}

/** Throws for what is no style, such as the empty object that a bare import of a sheet gives. */
export function assertStyles({ selector, styles }: Definition): void {
  if (
    listOf(styles).every((style) =>
      typeof style === "string" || "cssText" in Object(style) || "cssRules" in Object(style)
    )
  ) return;
  throw new TypeError(
    `<${selector}>: styles must be CSS text or a sheet; import a file with { type: "text" }`,
  );
}

function textOf(style: Exclude<Styles, readonly Styles[]>): string {
  const { cssRules, cssText } = style as Partial<CSSStyleSheet & { cssText: string }>;
  return cssRules
    ? Array.from(cssRules, (rule) => rule.cssText).join("")
    : cssText ?? style as string;
}

/** All of `styles` as one text. */
export function cssOf(styles: Styles | undefined): string {
  return listOf(styles).map(textOf).join("\n");
}

/** What a shadow root needs beside the shared rules. A built-in keeps the display that it has. */
export function shadowStyles({ styles = "", extends: builtIn }: Definition): Styles {
  return builtIn ? [":host{display:revert}", styles] : styles;
}

/** Every shadow root adopts this sheet, so root styles that come late still reach them all. */
function getSharedSheet(): CSSStyleSheet {
  return sharedSheet ??= parse(HOST_RULES);
}

/** The sheets for a component's shadow root, parsed once per class. */
export function shadowSheets(definition: Definition): CSSStyleSheet[] {
  let sheets = sheetsByDefinition.get(definition);
  if (!sheets) {
    const own = listOf(shadowStyles(definition)).map((style) =>
      style instanceof CSSStyleSheet ? style : parse(textOf(style))
    );
    sheetsByDefinition.set(definition, sheets = [getSharedSheet(), ...own]);
  }
  return sheets;
}

/** The CSS of a component with no shadow root. It reaches only the tag and what is in it. */
export function scopedCss({ styles, extends: builtIn }: Definition, tag: string): string {
  const scope = builtIn ? `[is="${tag}"]` : tag.replaceAll(".", "\\.");
  const own = cssOf(styles)
    // WebKit does not restyle `:scope:is(.a)` when the class changes, unless the tag is named too.
    .replaceAll(":host(", `:is(:scope,${scope}):is(`)
    .replace(/:host(?![\w-])/g, ":scope");
  // The layer lets any rule of the page beat the default, as it does a `:host` rule. A built-in's
  // rule changes nothing, but without one Firefox shares styles between it and a plain sibling.
  const display = `@layer{${scope}{display:${builtIn ? "revert-layer" : "block"}}}`;
  return `${display}${scope}[hidden]{display:none!important}@scope(${scope}){${own}\n}`;
}

/** Adds `sheet` to a document or a shadow root, once. */
export function adoptSheet(root: DocumentOrShadowRoot, sheet: CSSStyleSheet): void {
  const sheets = root.adoptedStyleSheets;
  if (!sheets.includes(sheet)) root.adoptedStyleSheets = [...sheets, sheet];
}

/** Applies the root component's styles to the document and in every shadow root. */
export function applyRootStyles({ styles }: Definition): void {
  const text = cssOf(styles);
  getSharedSheet().replaceSync(HOST_RULES + text);
  adoptSheet(document, parse(text));
}
