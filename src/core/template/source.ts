/** Marks strings as a template's own source, which lit-html trusts. No data may be among them. */
export function asSource(strings: string[]): TemplateStringsArray {
  return Object.assign(strings, { raw: [...strings] });
}
