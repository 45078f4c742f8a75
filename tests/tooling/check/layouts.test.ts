// The check takes in every file that the plain checker does, however a project is laid out.
import assert from "node:assert/strict";
import { CHECKERS, nodeApp, reportsOf, TSCONFIG } from "./support.ts";

const WRONG = `import { html } from "@mortise/core";
export const a: number = html\`<input .valu=\${1}>\`;`;

const { compilerOptions } = TSCONFIG;

/** Each of these files has both of its mistakes reported, and no other file has any. */
async function assertReported(app, paths, ...args) {
  assert.deepEqual(
    (await reportsOf(app, ...args)).map((report) => report.replace(/\(.*?(TS\d+)[^]*/, " $1")),
    paths.flatMap((path) => [`${path} TS2322`, `${path} TS99003`]),
  );
}

const wrong = (paths) => Object.fromEntries(paths.map((path) => [path, WRONG]));

Deno.test("every tsconfig.json that one with no files refers to is checked", async () => {
  const paths = ["packages/ui/a.ts", "src/main.ts", "tests/a.ts", "tests/b.ts"];
  const references = ["./tsconfig.test.json", "./tsconfig.app.json", "./packages/ui"];
  await assertReported(
    await nodeApp("typescript", {
      ...wrong(paths),
      "index.html": '<script type="module" src="/src/main.ts"></script>',
      "tsconfig.json": { files: [], references: references.map((path) => ({ path })) },
      "tsconfig.app.json": { compilerOptions, include: ["src"] },
      "tsconfig.test.json": { compilerOptions, include: ["tests"] },
      "packages/ui/package.json": {},
      "packages/ui/tsconfig.json": TSCONFIG,
    }),
    paths,
  );
});

Deno.test("all that `include` names is checked, in any folder and in inner packages", async () => {
  const paths = [".storybook/a.ts", "packages/ui/src/a.ts", "public/a.ts", "src/dist/a.ts"];
  const app = await nodeApp("typescript", {
    ...wrong([...paths, "other/a.ts"]),
    "tsconfig.json": {
      compilerOptions,
      include: ["src", "public", ".storybook/*", "packages/*/src"],
    },
    "packages/ui/package.json": { type: "module" },
    "packages/ui/src/b.ts": 'export { own } from "its-own";',
    "packages/ui/node_modules/its-own/index.d.ts": "export const own: 1;",
  });
  await assertReported(app, paths);
  await assertReported(app, ["public/a.ts"], "public");
  assert.equal(app.read("packages/ui/node_modules/its-own/index.d.ts"), "export const own: 1;");
});

Deno.test("the members of a Deno workspace are checked with it", async () => {
  const paths = ["packages/ui/a.ts", "src/dist/a.ts"];
  const files = { ...wrong([...paths, "dist/a.ts"]), "packages/ui/deno.json": {} };
  await assertReported(CHECKERS.Deno(files, { workspace: ["packages/*"] }), paths);
});

Deno.test("a script elsewhere that imports one of the project's gets the same class", async () => {
  const app = await nodeApp("typescript", {
    "web/package.json": { type: "module" },
    "web/tsconfig.json": TSCONFIG,
    "web/cart.ts": `import { total } from "../shared/mod.ts";
      export class Cart { #count = 1; total = () => total(this) + this.#count; }`,
    "shared/mod.ts": 'export * from "./total.ts";',
    "shared/total.ts": `import type { Cart } from "../web/cart.ts";
      export function total(_: Cart): number { return 1; }`,
  });
  await assertReported(app, [], "web");
});

Deno.test("a package's imports of what it will build lead to its source", async () => {
  const options = {
    strict: true,
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
    skipLibCheck: true,
  };
  await assertReported(
    await nodeApp("typescript", {
      "package.json": {
        name: "own",
        type: "module",
        exports: "./dist/a.js",
        imports: { "#/*": "./dist/*" },
      },
      "tsconfig.json": { compilerOptions: options, include: ["src"] },
      "src/a.ts": WRONG,
      "src/b.ts": 'export { a } from "own"; export { a as b } from "#/a.js";',
    }),
    ["src/a.ts"],
  );
});
