import type { ComponentFeature, LightDom } from "./definition.ts";
import { parse, scopedCss } from "./styles.ts";

/** Lets a component do without a shadow root. `project` says what becomes of its children. */
export function lightDomWith(project: LightDom["project"]): ComponentFeature {
  return {
    declare(definition) {
      if (definition.shadow) return;
      definition.lightDom = { sheetOf: (tag) => parse(scopedCss(definition, tag)), project };
    },
  };
}
