// What JSX adds to an app from `mortise build`, over the same app written with `html`.
import { gzipSync } from "node:zlib";
import { MAIN } from "../tests/tooling/cli/build_support.ts";

interface App {
  build(): Promise<unknown>;
  built(): string[];
  read(path: string): string;
}

const IN_HTML =
  `html\`<button class="count" title=\${this.label} @click=\${() => this.count.value++}>
  \${this.label}: \${this.count}</button>\${this.count.value > 9 ? html\`<p>Many</p>\` : null}\``;

function inJsx(more = ""): string {
  return `<><button class="count" title={this.label} onClick={() => this.count.value++} ${more}>
    {this.label}: {this.count}</button>{this.count.value > 9 && <p>Many</p>}</>`;
}

const VIEWS = {
  "compiled": inJsx(),
  "compiled, with a class as a tag": inJsx().replace("<p>Many</p>", "<ClickCounter />"),
  "with a spread, which takes the run-time path": inJsx("{...{}}"),
};

function counter(view: string): Record<string, unknown> {
  return {
    "index.html": `<!doctype html>${MAIN.replace(".ts", ".tsx")}<click-counter></click-counter>`,
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" } },
    "src/main.tsx": `import { Component, html, Prop, signal } from "@mortise/core";
      @Component({ selector: "click-counter" })
      export class ClickCounter {
        @Prop() label = "Clicks";
        count = signal(0);
        render() { return ${view}; }
      }`,
  };
}

/** In kB, gzipped. */
export async function measureJsx(
  makeApp: (files: Record<string, unknown>) => App,
): Promise<[name: string, added: number][]> {
  async function sizeOf(view: string): Promise<number> {
    const app = makeApp(counter(view));
    await app.build();
    const scripts = app.built().filter((path) => path.endsWith(".js"));
    return gzipSync(scripts.map((path) => app.read(`dist/${path}`)).join(""), { level: 9 }).length;
  }
  const base = await sizeOf(IN_HTML);
  const sizes: [string, number][] = [];
  for (const [name, view] of Object.entries(VIEWS)) {
    sizes.push([name, (await sizeOf(view) - base) / 1000]);
  }
  return sizes;
}
