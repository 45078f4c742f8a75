import type { Definition, Styles } from "./definition.ts";

/** The defaults of every shadow host. A component's own rules override all but `hidden`. */
export const HOST_RULES = ":host{display:block}:host([hidden]){display:none!important}";

let sharedSheet: CSSStyleSheet | undefined;
const sheetsByDefinition = new WeakMap<Definition, CSSStyleSheet[]>();

/** For each other document, its copies of sheets, by their text. */
const copies = new WeakMap<Document, Record<string, CSSStyleSheet>>();
/** The root component's styles, as a document has them. */
export let rootSheet: CSSStyleSheet | undefined;

/** Fills `sheet`, or a new one. */
export function parse(text: string, sheet: CSSStyleSheet = new CSSStyleSheet()): CSSStyleSheet {
  sheet.replaceSync(text);
  // Keep the text: serialising `cssRules` can lose the `var()` in a shorthand property.
  return Object.assign(sheet, { cssText: text });
}

/** A document takes only the sheets that its own window made, so any other gets copies. */
export function sheetsFor(root: Document | ShadowRoot, sheets: CSSStyleSheet[]): CSSStyleSheet[] {
  const page = root.ownerDocument ?? root;
  if (page === document) return sheets;
  const Sheet = page.defaultView?.CSSStyleSheet;
  const known = copies.get(page) ?? copies.set(page, {}).get(page)!;
  return Sheet ? sheets.map(textOf).map((text) => known[text] ??= parse(text, new Sheet())) : [];
}

function listOf(styles: Styles | undefined): Exclude<Styles, readonly Styles[]>[] {
  return ([styles] as unknown[]).flat(Infinity).filter(Boolean) as string[];
}

/** Throws for a value that is not a style, such as the `{}` that a bare import of a sheet gives. */
export function assertStyles({ selector, styles }: Definition): void {
  for (const style of listOf(styles)) {
    if ("cssRules" in Object(style)) continue;
    if (typeof style !== "string" && !("cssText" in Object(style))) {
      throw new TypeError(
        `<${selector}>: styles must be CSS text or a sheet; import a file with { type: "text" }`,
      );
    }
    if (hasImport(textOf(style))) {
      throw new TypeError(
        `<${selector}>: a browser ignores @import in styles; list that sheet in styles too, ` +
          `or load a font by a <link> in the page`,
      );
    }
  }
}

function hasImport(css: string): boolean {
  // A test's DOM applies no styles, and gets a file's text before a build has resolved its imports.
  if (globalThis.document && !globalThis.CSSImportRule) return false;
  return /@import/i.test(css) &&
    /@import\b/i.test(css.replace(/\/\*[^]*?\*\/|\\.|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, ""));
}

function textOf(style: Exclude<Styles, readonly Styles[]>): string {
  const { cssRules, cssText } = style as Partial<CSSStyleSheet & { cssText: string }>;
  return cssText ??
    (cssRules ? Array.from(cssRules, (rule) => rule.cssText).join("") : style as string);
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
  // The layer lets the page's rules beat the default, as they do a `:host` rule. A layer of its own
  // would come after all of the page's, so it lies in `base`, which Tailwind has below its utilities.
  // A built-in's rule changes nothing, but without one Firefox shares styles between it and a plain
  // sibling.
  const display = `@layer base.mortise{${scope}{display:${builtIn ? "revert-layer" : "block"}}}`;
  return `${display}${scope}[hidden]{display:none!important}@scope(${scope}){${own}\n}`;
}

/** Adds `sheet` to a document or a shadow root, once. */
export function adoptSheet(root: Document | ShadowRoot, original: CSSStyleSheet): void {
  const [sheet] = sheetsFor(root, [original]);
  const sheets = root.adoptedStyleSheets;
  if (sheet && !sheets.includes(sheet)) root.adoptedStyleSheets = [...sheets, sheet];
}

/** Applies the root component's styles to the document and in every shadow root. */
export function applyRootStyles({ styles }: Definition): void {
  const text = cssOf(styles);
  parse(HOST_RULES + text, getSharedSheet());
  adoptSheet(document, rootSheet = parse(text));
}
