/**
 * What `mortise build` and the Vite plugin compile JSX to. Do not import it yourself: it is no
 * public API, and fits only the compiler of the same release.
 *
 * @module
 */

export { classTag } from "./class_tag.ts";
export {
  attribute,
  child,
  control,
  customAttribute,
  customProperty,
  customSpelled,
  flag,
  optionValue,
  spelled,
  style,
} from "./prop_values.ts";
export { withKey } from "./keys.ts";
