/**
 * Marks text as CSS for editors and formatters. Backslashes are kept, as in a `.css` file.
 * Values are joined in as they are, so they are code: give data to CSS as a custom property.
 *
 * @example
 * ```ts
 * import { css } from "@mortise/core";
 *
 * const gap = 8;
 * const styles = css`:host { padding: ${gap}px }`;
 * ```
 */
export function css(strings: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(strings, ...values);
}
