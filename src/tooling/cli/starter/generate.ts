import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { assertTag } from "../../../core/component/define.ts";
import { CliError } from "../../project/errors.ts";
import { SOURCES } from "../../project/layout.ts";
import { type Files, text, writeNew } from "./files.ts";

/** People also give the name of the class or of the file, or a path. */
function suggestion(given: string): string {
  const words = basename(given).replace(/\.[jt]sx?$/, "").replace(/([a-z\d])([A-Z])/g, "$1-$2");
  const tag = words.toLowerCase().replace(/[\s_-]+/g, "-").replace(/[<>]/g, "");
  if (tag === given || !/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(tag)) return "";
  return `; try ${tag}${dirname(given) === "." ? "" : ", with the folder after --dir"}`;
}

export function generate(tag: string, options: { dir?: string }): void {
  try {
    assertTag(tag);
  } catch (cause) {
    throw new CliError((cause as Error).message + suggestion(tag), { cause });
  }
  const dir = options.dir ?? (existsSync(SOURCES) ? SOURCES : ".");
  const files = componentFiles(tag);
  writeNew(dir, files, "choose another tag, or another folder with --dir");
  const paths = Object.keys(files).map((name) => join(dir, name));
  console.log(`Created ${paths.join(", ")}\nImport ${paths[0]} where you use <${tag}>.`);
}

/** Names that the component's own files import. */
const TAKEN = ["Component", "Prop", "TestBed"];

/** A new component, its style sheet and its test. */
function componentFiles(tag: string): Files {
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
