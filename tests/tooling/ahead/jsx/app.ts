// An app in JSX, of which a build compiles all, and a way to use it in a page.
import assert from "node:assert/strict";

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

export const SETTINGS = { compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" } };

/** With `isStrict` its page has a CSP, under which no server's `style` attribute would hold. */
export function teaApp({ isStrict = false, hydrates = false } = {}) {
  const policy = isStrict ? `<meta http-equiv="content-security-policy" content="${POLICY}">` : "";
  return {
    "index.html": `<!doctype html><html lang="en"><head><title>Teas</title>${policy}
      <script type="module" src="/src/main.tsx"></script></head><body><tea-list></tea-list></body></html>`,
    "src/badge.tsx": `import { Component, Prop } from "@mortise/core";
      @Component({ selector: "cup-badge" })
      export class Badge {
        @Prop() cups = 0;
        render() { return <b style={{ color: "teal" }}>{this.cups} cups</b>; }
      }`,
    "src/main.tsx": `import { bootstrap, Component, model, signal, ${
      hydrates ? "hydration" : ""
    } } from "@mortise/core";
      import { Badge } from "./badge.tsx";

      function Dot({ at }: { at: number }) {
        return <a><circle cx={at * 10 + 5} cy={5} r={4} fill="teal" /></a>;
      }

      @Component({ selector: "tea-list" })
      class TeaList {
        name = signal("");
        teas = signal(["Assam", "Sencha"]);
        add() { this.teas.value = [this.name.value, ...this.teas.value]; }
        render() {
          const teas = this.teas.value;
          return (
            <section>
              <h1>Teas &amp; more</h1>
              <input aria-label="Name" use={model(this.name)} />
              <button type="button" onClick={this.add}>Add</button>
              <ul>{teas.map((tea) => <li key={tea}>{tea}</li>)}</ul>
              {teas.length > 2 && <p>Enough</p>}
              <svg viewBox="0 0 40 10" width={160}>{teas.map((_, at) => <Dot at={at} />)}</svg>
              <Badge cups={teas.length} />
            </section>
          );
        }
      }
      bootstrap({ plugins: [${hydrates ? "hydration" : ""}] });`,
  };
}

export function assertCompiled(code) {
  assert.match(code, /<section><h1>Teas &amp; more<\/h1><input aria-label="Name" \$\{/);
}

/** Adds a tea. The rows that were there at `go`, a server's too, have to last. */
export async function assertTeaAppWorks(page, go) {
  await page.evaluateOnNewDocument(() =>
    document.addEventListener("readystatechange", () => {
      globalThis.first ??= document.querySelector("tea-list").shadowRoot?.querySelector("li");
    })
  );
  await go();
  await page.type("tea-list >>> input", "Oolong");
  await page.click("tea-list >>> button");
  const shown = await page.$eval("tea-list", ({ shadowRoot: root }) => {
    const all = (selector) => [...root.querySelectorAll(selector)];
    const badge = root.querySelector("cup-badge").shadowRoot.querySelector("b");
    return [
      all("li, p").map((node) => node.textContent).join(),
      all("li").indexOf(globalThis.first),
      all("a").map((dot) => dot.getBBox().x).join(),
      `${badge.textContent} ${getComputedStyle(badge).color}`,
    ];
  });
  assert.deepEqual(shown, ["Oolong,Assam,Sencha,Enough", 1, "1,11,21", "3 cups rgb(0, 128, 128)"]);
}
