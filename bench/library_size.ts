// What an app ships for one button of a library of 50, beside the same button in its own source.
import { gzipSync } from "node:zlib";
import { projectWithTarball } from "../tests/package/support/project.ts";
import { packLibrary } from "../tests/tooling/library/published.ts";

export const COUNT = 50;

function button(at: number): string {
  return `import { Component, html, Prop, State } from "@mortise/core";
    @Component({ selector: "button-n${at}", styles: "button { padding: ${at}px }" })
    export class Button${at} {
      @Prop() label = "text of button ${at}";
      @State() count = 0;
      render() {
        return html\`<button @click=\${() => this.count++}>\${this.label}: \${this.count}</button>\`;
      }
    }`;
}

export interface Shipped {
  name: string;
  kilobytes: number;
  buttons: number;
  copiesOfMortise: number;
}

/** Each app also has a component of its own, and so imports Mortise itself. */
export async function measureLibrary(): Promise<Shipped[]> {
  const source = Array.from({ length: COUNT }, (_, at) => [`src/button_${at}.ts`, button(at)]);
  const { tarball } = await packLibrary("node", Object.fromEntries(source));
  const app = await projectWithTarball(tarball);
  app.write("button.ts", button(7));
  const apps = {
    "the button in its own source": "./button.ts",
    "one button of the library": "tea-kit/button-n7",
    "the whole library": "tea-kit",
    "one button, with Mortise inside": "tea-kit/standalone/button-n7",
  };
  const shipped = [];
  for (const [name, specifier] of Object.entries(apps)) {
    app.write(
      "app.ts",
      `import "${specifier}"; import { Component, html } from "@mortise/core";
      Component({ selector: "my-app" }, class { render = () => html\`<button-n7></button-n7>\` });`,
    );
    const code = await app.bundle("app.ts", { minify: true });
    shipped.push({
      name,
      kilobytes: gzipSync(code).length / 1000,
      buttons: code.match(/text of button/g)?.length ?? 0,
      copiesOfMortise: code.match(/is not a valid tag/g)?.length ?? 0,
    });
  }
  return shipped;
}
