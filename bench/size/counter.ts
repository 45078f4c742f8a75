// The files of an app that is one counter, for `mortise build`.
import { MAIN } from "../../tests/tooling/cli/build_support.ts";

const IN_HTML =
  "html`<button @click=${() => this.count.value++}>${this.label}: ${this.count}</button>`";

/** @param shows What `render()` returns, which may be JSX. With a view, there is no `render()`. */
export function counter({ option = "", shows = IN_HTML } = {}): Record<string, unknown> {
  const hasView = option.includes("view(");
  return {
    "index.html": MAIN.replace(".ts", ".tsx"),
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" } },
    "src/main.tsx": `import { Component, html, Prop, signal } from "@mortise/core";
      import { view } from "@mortise/core/view";
      @Component({ selector: "click-counter", ${option} })
      class ClickCounter {
        @Prop() label = "Clicks";
        count = signal(0);
        ${hasView ? "" : `render() { return ${shows}; }`}
      }`,
  };
}
