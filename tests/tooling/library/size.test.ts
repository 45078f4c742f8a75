import assert from "node:assert/strict";
import { projectWithTarball } from "../../package/support/project.ts";
import { packLibrary } from "./published.ts";

const COUNT = 5;

function button(at) {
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

Deno.test("an app that uses one button of a library ships that button alone, and one Mortise", async () => {
  const source = Array.from({ length: COUNT }, (_, at) => [`src/button_${at}.ts`, button(at)]);
  const { tarball } = await packLibrary("node", Object.fromEntries(source));
  const app = await projectWithTarball(tarball);
  for (const [specifier, buttons] of [["tea-kit/button-n3", 1], ["tea-kit", COUNT]]) {
    app.write(
      "app.ts",
      `import "${specifier}"; import { Component, html } from "@mortise/core";
      Component({ selector: "my-app" }, class { render = () => html\`<button-n3></button-n3>\` });`,
    );
    const code = await app.bundle("app.ts", { minify: true });
    const counts = [/text of button/g, /is not a valid tag/g].map((mark) =>
      code.match(mark).length
    );
    assert.deepEqual(counts, [buttons, 1], specifier);
  }
});
