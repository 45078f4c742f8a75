/** What generated code imports from one module, under a prefix that the script's own names lack. */
export class AddedImport {
  #names = new Set<string>();

  constructor(source: string, private from: string, readonly prefix: string) {
    while (source.includes(this.prefix)) this.prefix += "$";
  }

  /** Adds an export to the import, and gives its local name. */
  use(name: string): string {
    this.#names.add(name);
    return this.prefix + name;
  }

  /** Empty if nothing was used. */
  get statement(): string {
    const names = [...this.#names].map((name) => `${name} as ${this.prefix}${name}`).join(", ");
    return names && `import { ${names} } from ${quoted(this.from)}; `;
  }
}

/** A string literal that fits on one line of a UTF-8 file. */
export function quoted(text: string): string {
  return JSON.stringify(text)
    .replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}
