import { root } from "../../../core/component/root_component.ts";
import type { Definition, Styles } from "../../../core/component/definition.ts";
import type { ElementLifecycle } from "../../../core/component/host.ts";
import {
  applyRootStyles,
  cssOf,
  parse,
  scopedCss,
  shadowSheets,
} from "../../../core/component/styles.ts";

/** Gives a component new styles, in every element that it has and will have. */
export function swapStyles(definition: Definition, styles: Styles, live: ElementLifecycle[]): void {
  const previousRules = cssOf(parse(cssOf(definition.styles)));
  definition.styles = styles;
  if (definition === root) swapRootStyles(definition, previousRules);

  // `shadowSheets` caches one list for each definition, which later elements will adopt, so that list
  // is changed in place. A copy of the definition misses the cache, and gives the new sheets.
  const sheets = shadowSheets(definition);
  const previous = sheets.splice(0, Infinity, ...shadowSheets({ ...definition }));
  for (const component of live) {
    if (component.definition !== definition) continue;
    refreshLightSheet(component);
    const shadow = component.surface?.root;
    if (!(shadow instanceof ShadowRoot) || shadow.ownerDocument !== document) continue;
    const others = shadow.adoptedStyleSheets.filter((sheet) => !previous.includes(sheet));
    shadow.adoptedStyleSheets = [...sheets, ...others];
  }
}

/** Brings the sheet of a component with no shadow root up to date. */
export function refreshLightSheet({ registration }: ElementLifecycle): void {
  const { lightSheet, definition, tag } = registration;
  if (lightSheet) parse(scopedCss(definition, tag), lightSheet);
}

/** The document's copy of the root's styles is known only by its rules. It keeps its index. */
function swapRootStyles(definition: Definition, previousRules: string): void {
  const sheets = [...document.adoptedStyleSheets];
  applyRootStyles(definition);
  const index = sheets.findIndex((sheet) => cssOf(sheet) === previousRules);
  if (index < 0) return;
  document.adoptedStyleSheets = sheets.with(index, document.adoptedStyleSheets.at(-1)!);
}
