import assert from "node:assert/strict";
import { join } from "node:path";
import { PINNED, pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { run } from "../../../tools/build/run.ts";
import { denoApp, nodeApps, visit } from "../cli/build_support.ts";

const nodeApp = await nodeApps(
  "esbuild",
  "parse5",
  `typescript@${PINNED.typescript}`,
  "ajv@8",
  "custom-elements-manifest@2.1.0",
  "@types/react@19",
);

const LIBRARY = {
  "src/star_rating.test.ts": 'throw new Error("Component( in a test");',
  "src/types.ts": "export interface Item { id: number }",
  "src/star_rating.css": "button { color: teal }",
  "src/star_rating.ts": `
    import { Component, EventEmitter, html, Method, Output, Prop, ViewChild } from "@mortise/core";
    import styles from "./star_rating.css" with { type: "text" };
    import type { Item } from "./types.ts";
    import "./parts/icons.ts";
    /** Lets a user give stars. */
    @Component({ selector: "star-rating", styles })
    export class StarRating {
      /** How many there are. */
      @Prop({ reflect: true }) maxStars = 5;
      @Prop() size: "small" | "large" = "small";
      @Prop() note?: string;
      @Prop() items: Item[] = [];
      @Prop({ attribute: false }) range: { from: number; to: number } | null = null;
      @Prop() @ViewChild("button") button!: HTMLButtonElement;
      @Prop() get width(): number { console.error("width was read"); return this.button.clientWidth; }
      @Prop() get title(): string { return this.button.title; }
      @Prop() get label(): string { return this.button.value; }
      set label(text: string) { this.button.value = text; }
      @Prop({ attribute: "max-stars" }) firstMax = 5;
      @Output() rated!: EventEmitter<number>;
      cleared = new EventEmitter("stars-cleared");
      @Method() rate(stars: number): boolean {
        return !this.rated.emit(stars).defaultPrevented;
      }
      render() {
        return html\`<button @click=\${() => this.rate(this.maxStars)}><star-icon></star-icon></button>\`;
      }
    }`,
  "src/parts/icons.ts": `import { Component, html } from "@mortise/core";
    Component({ selector: "star-icon" }, class { render = () => html\`<i>A star</i>\` });
    @Component({ selector: "moon-icon", register: false })
    export default class { render = () => html\`<i>A moon</i>\` }`,
};

const library = nodeApp(LIBRARY);
const said = await library.build("--library");

Deno.test("a plain page uses the loader, which fetches each component on first use", async () => {
  library.write(
    "dist/index.html",
    '<script type="module" src="loader.js"></script><star-rating max-stars="3"></star-rating>',
  );
  await visit(library, async ({ page, go, sees, requests }) => {
    await go("/");
    await sees("A star");
    await page.evaluate(() => addEventListener("rated", ({ detail }) => document.title = detail));
    await page.click(">>> button");
    assert.equal(await page.title(), "3");
    assert.ok(requests.includes("/star-rating.js") && !requests.includes("/moon-icon.js"));
    await page.evaluate(() => document.body.append(document.createElement("moon-icon")));
    await sees("A moon");
    assert.ok(requests.includes("/moon-icon.js"));
  });
});

Deno.test("custom-elements.json fits the public schema, and tells what the code declares", async () => {
  library.write(
    "validate.cjs",
    `const ajv = new (require("ajv"))({ strict: false });
    const validate = ajv.compile(require("custom-elements-manifest/schema.json"));
    console.log(validate({ modules: [] }), validate(require("./dist/custom-elements.json")));`,
  );
  assert.equal(await run("node", ["validate.cjs"], library.folder), "false true\n");
  const { modules } = JSON.parse(library.read("dist/custom-elements.json"));
  assert.deepEqual(modules.map(({ path }) => path), [
    "moon-icon.js",
    "star-icon.js",
    "star-rating.js",
  ]);
  const [{ description, attributes, events }] = modules[2].declarations;
  const types = (list) => Object.fromEntries(list.map(({ name, type }) => [name, type.text]));
  assert.equal(description, "Lets a user give stars.");
  const most = attributes.find(({ name }) => name === "max-stars");
  assert.deepEqual([most.description, most.default], ["How many there are.", "5"]);
  assert.deepEqual(types(attributes), {
    "max-stars": "number",
    size: '"small" | "large"',
    note: "string | undefined",
    items: "Item[]",
    label: "string",
  });
  assert.deepEqual(types(events), {
    rated: "CustomEvent<number>",
    "stars-cleared": "CustomEvent<unknown>",
  });
});

Deno.test("a read-only prop is marked so, has no attribute, and is not read", () => {
  assert.doesNotMatch(said, /width was read/);
  const { modules } = JSON.parse(library.read("dist/custom-elements.json"));
  const marked = modules[2].declarations[0].members.filter((member) => member.readonly);
  assert.deepEqual(marked.map(({ name, attribute, type }) => [name, attribute, type.text]).sort(), [
    ["button", undefined, "HTMLButtonElement"],
    ["title", undefined, "string"],
    ["width", undefined, "number"],
  ]);
  assert.match(library.read("dist/docs/star-rating.md"), /`width` \(read-only\) \| {2}\| `number`/);
});

Deno.test("an attribute that two props share is listed once, for the first", () => {
  const { modules } = JSON.parse(library.read("dist/custom-elements.json"));
  const shared = modules[2].declarations[0].attributes.filter(({ name }) => name === "max-stars");
  assert.deepEqual(shared.map(({ fieldName }) => fieldName), ["maxStars"]);
});

async function tsc(file, source, options) {
  library.write(file, source);
  library.write("check.json", {
    files: [file],
    compilerOptions: { strict: true, noEmit: true, module: "nodenext", types: [], ...options },
  });
  await run(
    "node",
    [join(await pinnedTool("typescript"), "bin/tsc"), "-p", "check.json"],
    library.folder,
  );
}

Deno.test("the declarations type the tags for TypeScript", async () => {
  await tsc(
    "check.ts",
    `import "./dist/loader.js";
    import { StarRating } from "./dist/star-rating.js";
    const stars = document.createElement("star-rating");
    document.body.append(stars, StarRating.name);
    stars.range = { from: stars.maxStars, to: 2 };
    const isRated: boolean = stars.rate(2);
    stars.addEventListener("rated", (event) => event.detail.toFixed());
    stars.addEventListener("click", (event) => event.clientX);
    stars.label = stars.width.toFixed();
    stars.addController({ hostUpdated: () => stars.hasUpdated || stars.requestUpdate() });
    // @ts-expect-error
    stars.width = 1;
    // @ts-expect-error
    stars.setProps({ width: 1 });
    // @ts-expect-error
    stars.size = "huge";
    // @ts-expect-error
    stars.rate("2");`,
  );
});

for (
  const [source, types, rated] of [["@mortise/core", "jsx", "onRated"], [
    "react",
    "react",
    "onrated",
  ]]
) {
  Deno.test(`the declarations type the tags for the JSX of ${source}`, async () => {
    await tsc(
      "check.tsx",
      `import "./dist/${types}.js";
      <star-rating id="a" maxStars={3} range={{ from: 1, to: 2 }} onClick={(event) => event.clientX}
        ${rated}={(event) => event.detail.toFixed()} ref={(stars) => { stars?.rate(1); }}>
        <moon-icon />
      </star-rating>;
      // @ts-expect-error
      <star-rating size="huge" />;
      // @ts-expect-error
      <star-rating width={1} />;
      // @ts-expect-error
      <star-rating title="a" />;
      // @ts-expect-error
      <star-rating colour="red" />;`,
      { jsx: "react-jsx", jsxImportSource: source },
    );
  });
}

Deno.test("Deno builds the same description", async () => {
  const app = denoApp(LIBRARY);
  await app.build("--library");
  assert.equal(app.read("dist/custom-elements.json"), library.read("dist/custom-elements.json"));
});

Deno.test("both kinds of code have the decorators that deno.json asks for", async () => {
  const app = denoApp({
    "src/a.ts": `import { Component } from "@mortise/core";
      const legacy = (_: object, name: string) => console.log(name.toUpperCase());
      @Component({ selector: "a-card" }) export class Card { @legacy open() {} }`,
  }, { compilerOptions: { experimentalDecorators: true } });
  await app.build("--library");
  for (const path of ["dist/a-card.js", "dist/modules/a-card.js"]) {
    assert.equal(await run("deno", ["run", "-qA", path], app.folder), "OPEN\n");
  }
});

Deno.test("a static template works in a built library, whose modules load with no DOM", async () => {
  const app = nodeApp({
    "src/a.ts": `import { Component, html } from "@mortise/core";
      import { literal, withStatic } from "lit-html/static.js";
      const tag = literal\`h2\`;
      @Component({ selector: "a-card" })
      export class Card { render = () => withStatic(html)\`<\${tag}>\${"Static"}</\${tag}>\`; }`,
  });
  await app.build("--library");
  for (const path of ["dist/a-card.js", "dist/modules/a-card.js"]) {
    await run("node", [path], app.folder);
  }
  app.write("dist/index.html", '<script type="module" src="loader.js"></script><a-card></a-card>');
  await visit(app, async ({ page, go, sees }) => {
    await go("/");
    await sees("Static");
    assert.equal(await page.$eval(">>> h2", (heading) => heading.textContent), "Static");
  });
});

Deno.test("a component may need an app's services, but not the page or a taken tag", async () => {
  const source = `import { Component, inject, Prop, Router, token } from "@mortise/core";
    @Component({ selector: "needy-card" })
    export class Needy {
      url = inject(token("URL"));
      path = inject(Router).current.value.path;
      @Prop() size = 3;
    }`;
  const app = nodeApp({ "src/a.ts": source.replace("= 3", "= document.body.clientWidth") });
  await app.refuses(["build", "--library"], /a\.ts: <needy-card> cannot be made alone.*document/);
  app.write("src/a.ts", source);
  await app.build("--library");
  assert.match(app.read("dist/needy-card.d.ts"), /"size": number/);
  app.write("src/b.ts", source);
  await app.refuses(["build", "--library"], /<needy-card> is already defined/);
});

Deno.test("a faulty view, or a package that hides its manifest, fails the build", async () => {
  const source =
    `import { Component } from "@mortise/core"; import { view } from "@mortise/core/view";
    @Component({ selector: "a-card" }) export class Card { a = 1; render = view("{{ a b }}"); }`;
  const app = nodeApp({ "src/a.ts": source });
  await app.refuses(["build", "--library"], /src\/a\.ts:2:\d+: .*unexpected "b"/);
  app.write("src/a.ts", source.replace("a b", "a"));
  app.write("package.json", { name: "cards", type: "module" });
  await app.refuses(["build", "--library"], /add "customElements": "dist\/custom-elements\.json"/);
});

Deno.test("src/ may be a link, and its files may have CRLF and comments after a type", async () => {
  const app = nodeApp({
    "code/a.ts": `import { Component, Prop } from "@mortise/core";
      /** One.
       * Two. */
      @Component({ selector: "a-card" })
      export class Card {
        @Prop() kind?: "x" | "y" // A comment.
      }`.replaceAll("\n", "\r\n"),
  });
  Deno.symlinkSync("code", `${app.folder}/src`);
  await app.build("--library");
  assert.match(app.read("dist/a-card.d.ts"), /"kind": "x" \| "y" \| undefined;/);
  assert.match(app.read("dist/custom-elements.json"), /"One\.\\nTwo\."/);
});

Deno.test("two built versions with scoped elements share a plain page", async () => {
  const [first, second] = [1, 2].map((version) =>
    nodeApp({
      "src/button.ts": `import { Component, html, scoped } from "@mortise/core";
        @Component({ selector: "kit-icon", register: false })
        export class Icon { render = () => html\`Icon ${version}\` }
        @Component({ selector: "kit-button", register: false, elements: scoped({ "kit-icon": Icon }) })
        export class Button { render = () => html\`<kit-icon></kit-icon>\` }`,
    })
  );
  await Promise.all([first.build("--library"), second.build("--library")]);
  Deno.renameSync(join(second.folder, "dist"), join(first.folder, "dist/next"));
  first.write(
    "dist/index.html",
    `<kit-button></kit-button><next-button></next-button><script type="module">
      import "/loader.js";
      import { Button, define } from "/next/index.js";
      define(Button, "next-button");
    </script>`,
  );
  await visit(first, async ({ go, sees }) => {
    await go("/");
    await sees("Icon 1");
    await sees("Icon 2");
  });
});
