// The modules' declarations, for source in less usual styles.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PUBLIC_TYPES } from "../../../src/tooling/library/types/mortise_types.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { run } from "../../../tools/build/run.ts";
import { CHECKERS, nodeApp, TSCONFIG } from "../check/support.ts";

const SOURCE = {
  "src/index.ts": "export interface TeaFieldProps { isMine: true }",
  "src/plain.ts":
    `import { Component, decorate, type EventEmitter, Method, Output, Prop } from "@mortise/core";
    interface Cup { id: number }
    Component({ selector: "tea-plain" }, decorate(class {
      cups: Cup[] = [];
      filled!: EventEmitter<Cup>;
      /** The newest. */
      get last(): Cup { return this.cups.at(-1)!; }
      fill(cup: Cup) { return cup.id; }
    }, { cups: Prop(), last: Prop(), filled: Output(), fill: Method() }));`,
  "src/field.ts":
    `import { Component, type ComponentRef, EventEmitter, FormValue, Prop } from "@mortise/core";
    interface Item { id: number }
    const toned = <C extends new (...values: any[]) => object>(Base: C) => {
      class Toned extends Base { @Prop() tone: "info" | "warn" = "info"; }
      return Toned;
    };
    /**
     * @attr mode - How it looks.
     * @prop {Item} extra - Something more.
     */
    @Component({ selector: "tea-field" })
    export class Field extends toned(Object) {
      @FormValue() value = "";
      @Prop() id2 = \`field-\${Date.now()}\`;
      chosen = new EventEmitter<Item>("chosen");
      #hidden = new EventEmitter<Item>("hidden");
      #width = 0;
      @Prop() set width(value: number | string) { this.#width = +value; }
      get width(): number { return this.#width; }
    }
    @Component({ selector: "tea-card" })
    export class TeaCardElement { @Prop() level = 1; }
    @Component({ selector: "tea-mapped" })
    export class Mapped { @Prop() level = 1; }
    declare global { interface HTMLElementTagNameMap { "tea-mapped": ComponentRef<Mapped> } }`,
};

const USE = `import { TeaCardElement, type TeaFieldProps } from "./dist/modules/index.js";
  const mine: TeaFieldProps = { isMine: true };
  document.createElement("tea-card").level = new TeaCardElement().level;
  document.createElement("tea-mapped").getInstance().level.toFixed();
  const plain = document.createElement("tea-plain");
  plain.addEventListener("filled", (event) => plain.fill(event.detail).toFixed(plain.last.id));
  // @ts-expect-error
  plain.cups = [{ id: "1" }];
  // @ts-expect-error
  plain.last = { id: 1 };
  const field = document.createElement("tea-field");
  field.name = String(field.checkValidity());
  field.setCustomValidity("Taken");
  field.width = "3";
  field.extra = { id: 1 };
  // @ts-expect-error
  field.extra = { id: "1" };
  // @ts-expect-error
  field.tone = "loud";
  // @ts-expect-error
  field.addEventListener("chosen", (event) => event.detail.id.trim());
  field.addEventListener("hidden", (event) => event.detail.id.toFixed());`;

for (const checker of ["Deno", "TypeScript 5", "TypeScript 7"]) {
  Deno.test(`${checker} declares mixins, setters, controls, decorate and the author's own names`, async () => {
    const library = await CHECKERS[checker](SOURCE);
    assert.doesNotMatch(await library.build("--library"), /warning/);
    assert.match(
      library.read("dist/custom-elements.json"),
      /"default": "`field-\$\{Date\.now\(\)\}`"/,
    );
    assert.match(library.read("dist/docs/tea-plain.md"), /`last` \(read-only\).*`Cup`.*The newest/);
    const app = await nodeApp("typescript", {
      "use.ts": USE,
      "tsconfig.json": {
        compilerOptions: { ...TSCONFIG.compilerOptions, skipLibCheck: false },
        files: ["use.ts"],
      },
    });
    Deno.renameSync(join(library.folder, "dist"), join(app.folder, "dist"));
    await run("node", [join(await pinnedTool("typescript"), "bin/tsc")], app.folder);
  });
}

Deno.test("types that the library's users will not have are brought along, or fail the build", async () => {
  const library = await nodeApp("typescript", {
    "tsconfig.json": {
      compilerOptions: { ...TSCONFIG.compilerOptions, paths: { "@near": ["./near/mod.ts"] } },
      include: ["src"],
    },
    "near/package.json": { type: "module" },
    "near/mod.ts": "export interface Near { id: number }",
    "node_modules/bundled/index.d.ts": "export interface Far { id: number }",
    "src/globals.d.ts": "interface Everywhere { id: number }",
    "src/a.ts": `import { Component, Prop } from "@mortise/core";
      import type { Near } from "@near";
      import type { Far } from "bundled";
      @Component({ selector: "a-b" })
      export class A { @Prop() near?: Near; @Prop() far?: Far; @Prop() all?: Everywhere; }`,
  });
  await library.refuses(["build", "--library"], /import bundled, .* under dependencies/);
  library.write("package.json", { type: "module", dependencies: { bundled: "1" } });
  await library.refuses(["build", "--library"], /name Everywhere, a global of src\/globals\.d\.ts/);
  const source = library.read("src/a.ts").replace("@Prop() all?: Everywhere;", "/** Everywhere */");
  library.write("server.ts", 'export const KEY = "hunter2"; export interface Order { id: 1 }');
  library.write("src/a.ts", `${source}\nexport type { Order } from "../server.ts";`);
  await library.refuses(["build", "--library"], /declarations import server\.ts/);
  library.write("src/a.ts", source);
  await library.build("--library");
  assert.match(library.read("dist/modules/source/src/a.d.ts"), /Near } from "\.\.\/__elsewhere\//);
});

Deno.test("a broken src/index.ts fails the build, and one that exports nothing is no entry", async () => {
  const library = await nodeApp("typescript", {
    "src/a.ts":
      'import { Component } from "@mortise/core"; Component({ selector: "a-b" }, class {});',
    "src/index.ts": 'export { a } from "nowhere";',
  });
  await library.refuses(
    ["build", "--library"],
    /src\/index\.ts:1:\d+: Could not resolve "nowhere"/,
  );
  library.write("src/index.ts", 'document.title = "A demo";');
  assert.doesNotMatch(await library.build("--library"), /warning/);
  await run("node", ["dist/modules/index.js"], library.folder);
});

Deno.test("a member that TypeScript cannot declare fails the build", async () => {
  const library = await nodeApp("typescript", {
    "src/a.ts": `import { Component } from "@mortise/core";
      export const mixin = () => class { private hidden = 1; };
      @Component({ selector: "a-b" }) export class A {}`,
  });
  await library.refuses(["build", "--library"], /cannot declare .*src\/a\.ts.2.*hidden/);
});

Deno.test("the types that declarations take from Mortise's entry are among its exports", () => {
  const entry = Deno.readTextFileSync(join(ROOT, "mod.ts")).replace(/\/\*\*[^]*?\*\//g, "");
  assert.deepEqual(PUBLIC_TYPES.filter((name) => !entry.match(/\w+/g).includes(name)), []);
});
