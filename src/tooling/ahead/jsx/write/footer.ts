/** The imports and variables that compiled code needs. They go at the end, so no line moves. */
export class Footer {
  #prefix = "$jsx_";
  #used = new Set<string>();
  #sites: string[] = [];

  /** `main` is the specifier by which the script knows Mortise. */
  constructor(source: string, private main: string) {
    while (source.includes(this.#prefix)) this.#prefix += "_";
  }

  /** The local name of `html`, of `svg`, or of a function in `/jsx/compiled`. */
  name(exported: string): string {
    this.#used.add(exported);
    return this.#prefix + exported;
  }

  /** An expression that gives the same object each time, also before the module has run. */
  site(): string {
    this.#sites.push(`${this.#prefix}site${this.#sites.length}`);
    return `${this.#sites.at(-1)} ??= {}`;
  }

  get text(): string {
    const importOf = (from: string, isMain: boolean): string => {
      const names = [...this.#used].filter((name) => /^(html|svg)$/.test(name) === isMain)
        .map((name) => `${name} as ${this.#prefix}${name}`);
      return names.length ? `\nimport { ${names.join(", ")} } from ${JSON.stringify(from)};` : "";
    };
    const variables = this.#sites.length ? `\nvar ${this.#sites.join(", ")};` : "";
    return `${importOf(this.main, true)}${importOf(helpersOf(this.main), false)}${variables}\n`;
  }
}

export function helpersOf(main: string): string {
  return `${main}/jsx/compiled`;
}
