import type { LightDom } from "./definition.ts";
import { Projection } from "./projection.ts";
import { parse, scopedCss } from "./styles.ts";

/** Only a definition leads here, so that a build can leave it out where all have a shadow root. */
export const LIGHT_DOM: LightDom = {
  sheetOf: (definition, tag) => parse(scopedCss(definition, tag)),
  project: (host) => new Projection(host).takeChildren(),
};
