// The command around the checks: its places, its files, its settings and its watch.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { definitionOf } from "../../../src/core/component/definition.ts";
import { CONTROLS } from "../../../src/tooling/check/elements/facts.ts";
import * as ui from "../../../src/ui/mod.ts";
import { eventually } from "../../support/dev_server.ts";
import { CHECKERS, DENO_OPTIONS, nodeApp, reportsOf, TSCONFIG } from "./support.ts";

const CARD = `import { Component, Prop } from "@mortise/core";
@Component({ selector: "tea-card" })
export class Card { #cups = 1; @Prop() cups = this.#cups; }
export const pour = (card: Card) => card;`;

const uses = (value, from = "./card.ts") =>
  `import { html } from "@mortise/core"; import "${from}";
export default html\`<tea-card .cups=\${${value}}></tea-card>\`;`;

const placesOf = (reports) => reports.map((report) => report.split(": error")[0]);

/** Every file and folder, with what it holds and when it was written. */
function snapshot({ folder }) {
  return readdirSync(folder, { recursive: true }).filter((path) => !path.startsWith("node_modules"))
    .sort().map((path) => [path, statSync(join(folder, path))])
    .map(([path, stats]) =>
      stats.isFile() ? [path, readFileSync(join(folder, path), "latin1"), stats.mtimeMs] : path
    );
}

const scratchIn = ({ folder }) => readdirSync(folder).filter((name) => name.startsWith(".mortise"));

function start({ command: [program, ...args], folder }, ...more) {
  const isDeno = program === "deno";
  const own = isDeno ? ["run", "-qA", "@mortise/core/cli"] : args;
  const child = spawn(isDeno ? Deno.execPath() : program, [...own, ...more], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: "1" },
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => output += text);
  const closed = once(child, "close");
  return { output: () => output, stop: (signal) => (child.kill(signal), closed) };
}

for (const checker of ["Deno", "TypeScript 5", "TypeScript 7"]) {
  const createApp = CHECKERS[checker];

  Deno.test(`${checker}: places are right with CRLF, a byte-order mark, tabs and emoji`, async () => {
    const lines = [
      'import { Component, html } from "@mortise/core"; export const a: number = "🫖";',
      'import { view } from "@mortise/core/view"; import text from "./a.html" with { type: "text" };',
      'export const b = html`\t🫖\u2028👩‍👩‍👧\t<input .valu=${"🫖"} .checked=${"é"}>',
      "\t<p>🫖${a.nope}</p>`; export const c: number = '';",
      '@Component({ selector: "a-b", template: view(`🫖\\t{{ one }}',
      "\t🫖 {{ a &amp;&amp; two }}`) }) export class A { a = 1; }",
      '@Component({ selector: "a-c", template: view(text) }) export class B {}',
    ];
    const markup = ["🫖\t{{ three }}", "\t🫖 {{ four }}"];
    const at = (path, all, line, word) => `${path}(${line},${all[line - 1].indexOf(word) + 1})`;
    const app = await createApp({
      "main.ts": `\ufeff${lines.join("\r\n")}`,
      "a.html": `\ufeff${markup.join("\r\n")}`,
    });
    const inMain = [[1, "a: n"], [3, ".valu"], [3, '"é'], [4, "nope"], [4, "c: n"], [5, "one }"], [
      6,
      "two",
    ]];
    assert.deepEqual(placesOf(await reportsOf(app)), [
      at("a.html", markup, 1, "three"),
      at("a.html", markup, 2, "four"),
      ...inMain.map(([line, word]) => at("main.ts", lines, line, word)),
    ]);
  });

  Deno.test(`${checker}: a class that is reached by an alias and by a path is one type`, async () => {
    const files = {
      "src/card.ts": CARD,
      "src/data.json": "{}",
      "src/deep/main.ts": `import { Card } from "@/card.ts"; import { pour } from "../card.ts";
        import data from "../data.json" with { type: "json" };
        export const same: import("@/card.ts").Card = pour(new Card()); export { data };`,
      "src/use.ts": uses('"a"', "@/card.ts"),
      "dist/old.ts": "const a: string = 1;",
      "left_out/a.ts": "const a: string = 1;",
    };
    const compilerOptions = { ...TSCONFIG.compilerOptions, paths: { "@/*": ["./src/*"] } };
    const app = checker === "Deno"
      ? createApp(files, {
        imports: { "@/": "./src/" },
        exclude: ["left_out"],
        compilerOptions: DENO_OPTIONS,
      })
      : await createApp({
        ...files,
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": {
          compilerOptions: { ...compilerOptions, composite: true },
          include: ["src"],
        },
      });
    assert.deepEqual(placesOf(await reportsOf(app)), ["src/use.ts(2,39)"]);
  });

  Deno.test(`${checker}: it changes no file, and leaves nothing when it is stopped`, async () => {
    const app = await createApp({ "card.ts": CARD, "main.ts": uses(1) });
    // Deno itself notes the command's own packages in its lock file, when it first loads them.
    await reportsOf(app);
    const before = snapshot(app);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"]) {
      app.write("main.ts", uses(`${signal.length}`) + `// ${signal}`);
      const run = start(app, "check");
      await eventually(() => scratchIn(app), [".mortise-check-1"]);
      await run.stop(signal);
      assert.equal(scratchIn(app).length, signal === "SIGKILL" ? 1 : 0, signal);
    }
    const edited = snapshot(app).find(([path]) => path === "main.ts");
    await reportsOf(app);
    assert.deepEqual(await Promise.all([reportsOf(app), reportsOf(app)]), [[], []]);
    assert.deepEqual(scratchIn(app), []);
    assert.deepEqual(snapshot(app), before.map((entry) => entry[0] === "main.ts" ? edited : entry));
  });

  Deno.test(`${checker}: --watch checks again after each change, with tsc's lines around it`, async () => {
    const app = await createApp({ "src/card.ts": CARD, "src/main.ts": uses(1) });
    const run = start(app, "check", "--watch");
    const ends = (pattern) =>
      eventually(run.output, new RegExp(`${pattern}\\. Watching for file changes\\.\\n\\n$`));
    try {
      await ends("^[\\d:]+ - Starting compilation in watch mode\\.\\.\\.\\n.* - Found 0 errors");
      app.write("src/new/other.ts", uses('"a"', "../card.ts"));
      await ends("File change detected.*\\nsrc/new/other.ts\\(2,39\\).*\\n.* - Found 1 error");
      app.write("src/card.ts", CARD.replace("#cups = 1", '#cups = "1"'));
      await ends("\\nsrc/main.ts\\(2,39\\).*\\n.* - Found 1 error");
      assert.deepEqual(scratchIn(app), []);
    } finally {
      await run.stop("SIGTERM");
    }
  });
}

Deno.test("without a checker, check and dev --check say what to install", async () => {
  const app = await nodeApp(undefined, { "index.html": "", "card.ts": CARD });
  for (const args of [["check"], ["check", "--watch"], ["dev", "--check", "--port=0"]]) {
    await app.refuses(args, /TypeScript is needed.*npm install --save-dev typescript/);
  }
  app.write("node_modules/typescript/package.json", { version: "4.9.5" });
  await app.refuses(["check"], /4\.9\.5 is too old.*5\.4 or later/);
  assert.deepEqual(scratchIn(app), []);
});

Deno.test("faults of the settings and of the page are told, and the scripts still checked", async () => {
  const app = await nodeApp("typescript", {
    "index.html": '<p>\n<script type="module" src="/gone.ts"></script>',
    "card.ts": CARD,
    "main.ts": uses('"a"'),
  });
  assert.deepEqual(placesOf(await reportsOf(app)), ["index.html(2,1)", "main.ts(2,39)"]);
  app.write("tsconfig.json", { compilerOptions: { ...TSCONFIG.compilerOptions, stirct: true } });
  assert.match((await reportsOf(app)).join(), /tsconfig\.json\(1,\d+\): error TS5025.*stirct/);
  app.write("tsconfig.json", "{ compilerOptions");
  await app.refuses(["check"], /Cannot read .*tsconfig\.json/);
  Deno.removeSync(join(app.folder, "tsconfig.json"));
  Deno.removeSync(join(app.folder, "text.d.ts"));
  assert.deepEqual(placesOf(await reportsOf(app)), ["index.html(2,1)", "main.ts(2,39)"]);
});

Deno.test("the checker's list of Mortise's controls is what they declare", () => {
  const declared = Object.entries(ui).filter(([name]) => name.startsWith("Mt")).map(
    ([name, Class]) => {
      const { selector, props, formAssociated } = definitionOf(Class);
      return [
        name,
        selector,
        !!formAssociated,
        [...props.values()].map((prop) => [prop.name, prop.attribute]),
      ];
    },
  );
  const listed = Object.entries(CONTROLS).map(([name, { tag, props, formValue }]) => [
    name,
    tag,
    !!formValue,
    Object.entries(props).map(([prop, { attribute }]) => [prop, attribute]),
  ]);
  assert.deepEqual(listed, declared);
});
