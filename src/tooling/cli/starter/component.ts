import { type Files, text } from "./files.ts";

/** Names that the component's own files import. */
const TAKEN = ["Component", "Prop", "TestBed"];

/** A new component, its style sheet and its test. */
export function componentFiles(tag: string): Files {
  const words = tag.match(/[\p{L}\p{Nd}]+/gu)!;
  const file = words.join("_");
  const joined = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
  const name = TAKEN.includes(joined) ? `${joined}Element` : joined;
  return {
    [`${file}.ts`]: text`
      import { Component, html, Prop } from "@mortise/core";
      import styles from "./${file}.css" with { type: "text" };

      @Component({ selector: "${tag}", styles })
      export class ${name} {
        @Prop()
        label = "${tag}";

        render() {
          return html\`<p>\${this.label}</p>\`;
        }
      }
    `,
    [`${file}.css`]: text`
      p {
        margin: 0;
      }
    `,
    [`${file}.test.ts`]: text`
      import { TestBed } from "@mortise/core/testing";
      import assert from "node:assert/strict";
      import { afterEach, test } from "node:test";
      import { ${name} } from "./${file}.ts";

      afterEach(() => TestBed.reset());

      test("<${tag}> shows its label", async () => {
        const { element } = await TestBed.MockComponent(${name}, { props: { label: "Hello" } });
        assert.equal(element.querySelector("p")?.textContent, "Hello");
      });
    `,
  };
}
