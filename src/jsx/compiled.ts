/**
 * What `mortise build` and the Vite plugin compile JSX to. Do not import it yourself: it is no
 * public API, and fits only the compiler of the same release.
 *
 * @module
 */

export { child } from "./child.ts";
export { classTag } from "./class_tag.ts";
export {
  attribute,
  control,
  customAttribute,
  customProperty,
  customSpelled,
  flag,
  optionValue,
  spelled,
  style,
} from "./prop_values.ts";
export { withKey } from "./with_key.ts";
