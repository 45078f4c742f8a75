import * as linkedom from "linkedom";

/** The one place that loads linkedom, so that the npm build can swap it for a lazy `require`. */
export function loadLinkedom(): typeof linkedom {
  return linkedom;
}
