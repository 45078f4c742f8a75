import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../../tools/build/run.ts";
import { serveFiles } from "../../support/serve.ts";
import { denoApp, MAIN, nodeApps, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5", "sass");

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3"/>';
const APP = {
  "index.html": `<!doctype html><link rel="stylesheet" href="my styles.scss">${MAIN}
    <script type="module">import { word } from "./src/shared.ts"; document.title = word;</script>
    <img src="src/dot.svg" srcset="src/dot.svg 1x"><my-card></my-card>`,
  "my styles.scss": "$gap: 7px; body { margin: $gap; background: url(/pattern.svg) }",
  "public/pattern.svg": DOT,
  "public/.well-known/note.txt": "kept",
  "src/dot.svg": DOT,
  "src/shared.ts": 'export const word: string = "shared";',
  "src/later.ts": 'export const later = "loaded later";',
  "src/page.css": "body { padding: 5px }",
  "src/card.css": '@import "./base.css"; p { background: url(./dot.svg) }',
  "src/base.css": "p { color: teal }",
  "src/card.scss": "p { b { margin: 1px + 2px } }",
  "src/note.html": "<i>${note}</i>",
  "src/main.ts": `import { Component, html, State } from "@mortise/core";
    import css from "./card.css" with { type: "text" };
    import scss from "./card.scss" with { type: "text" };
    import note from "./note.html" with { type: "text" };
    import "./page.css";
    import { word } from "./shared.ts";
    @Component({ selector: "my-card", styles: [css, scss] })
    class Card {
      @State() text = word;
      async mount() { this.text = (await import("./later.ts")).later; }
      render() { return html\`<p><b>\${this.text}</b> \${note}</p>\`; }
    }`,
};

for (const [runtime, makeApp] of Object.entries({ Node: nodeApp, Deno: denoApp })) {
  Deno.test(`${runtime}: an app is split, hashed and reported, and works with its styles`, async () => {
    const app = makeApp(APP);
    const report = await app.build();
    assert.match(report, /gzip\n[^]*dist\/assets\/main-\w{8}\.js +[\d.]+ kB +[\d.]+ kB/);
    assert.doesNotMatch(report, /warning/);
    assert.ok(app.built().some((path) => /^assets\/later-\w{8}\.js$/.test(path)));
    assert.equal(app.read("dist/.well-known/note.txt"), "kept");
    await visit(app, async ({ page, go, sees }) => {
      await go("/");
      await sees("loaded later");
      const seen = await page.evaluate(() => {
        const p = document.querySelector("my-card").shadowRoot.firstElementChild;
        const [body, text, bold] = [document.body, p, p.firstElementChild].map((one) =>
          getComputedStyle(one)
        );
        return [
          [document.title, p.textContent, document.images[0].naturalWidth],
          [body.margin, body.padding, text.color, bold.margin, text.backgroundImage.slice(5, 9)],
        ];
      });
      assert.deepEqual(seen, [
        ["shared", "loaded later <i>${note}</i>", 3],
        ["7px", "5px", "rgb(0, 128, 128)", "3px", "data"],
      ]);
    });
  });
}

Deno.test("a Deno project's import map, npm: and URL imports, decorators and JSX are used", async () => {
  const remote = serveFiles({
    "/a.js": 'export { far } from "./b.js";',
    "/b.js": 'export const far = "far";',
  });
  const app = denoApp({
    "index.html": '<script type="module" src="src/main.tsx"></script>',
    "src/near.ts": 'export const near = "near";',
    "src/main.tsx": `import { render } from "@mortise/core";
      import { near } from "@/near.ts";
      import { far } from "far";
      import { parseFragment } from "npm:parse5@8";
      let kind;
      class Probe { @((_: unknown, key: unknown) => { kind = typeof key; }) field = 1; }
      const tag = parseFragment("<hr>").childNodes[0].nodeName;
      render(<p>{[near, far, tag, kind].join(" ")}</p>, document.body);`,
  }, {
    imports: { "@/": "./src/", far: `${remote.url}/a.js` },
    compilerOptions: { experimentalDecorators: true, jsx: "precompile" },
  });
  await app.build().finally(remote.close);
  await visit(app, async ({ go, sees }) => {
    await go("/");
    await sees("near far hr string");
  });
  app.write("src/main.tsx", '\nimport "unmapped";');
  await app.refuses(["build"], /src\/main\.tsx:2:8: Could not resolve "unmapped"/);
});

Deno.test("a failed build names file and line, and leaves dist/ as it was", async () => {
  const app = nodeApp(APP);
  await app.build();
  const state =
    () => [readdirSync(app.folder), app.built().map((path) => app.read(`dist/${path}`))];
  const before = state();
  for (
    const [path, text, message] of [
      ["src/later.ts", "\nexport const = 1;", /src\/later\.ts:2:14: Expected identifier/],
      ["src/card.scss", "\n\np { color: $none }", /src\/card\.scss:3:12: Undefined variable/],
      ["src/card.css", "\np { background: url(no.png) }", /src\/card\.css:2:\d+: .*"no\.png"/],
      ["index.html", `\n<script type=module src=no.ts></script>`, /index\.html:2: .*"no\.ts"/],
      ["index.html", `\n<script type=module>\nlet = = 1</script>`, /index\.html:3:\d+: /],
      ["index.html", "", /index\.html is empty/],
      ["index.html", `<script src="src/main.ts"></script>`, /needs type="module"/],
      ["index.html", `<script type="module" src="src/main.ts" />`, /add <\/script>/],
    ]
  ) {
    app.write(path, text);
    await app.refuses(["build"], message);
    app.write(path, APP[path]);
    assert.deepEqual(state(), before);
  }
  app.write("public/index.html", "mine");
  await app.refuses(["build"], /rename or remove public\/index\.html/);
});

Deno.test("index.html may have a byte-order mark, and is refused in another encoding", async () => {
  const text = "<!DOCTYPE html>\r\n<TITLE>Café</TITLE>";
  const app = nodeApp({ "index.html": `\ufeff${text}` });
  await app.build();
  assert.match(
    app.read("dist/index.html"),
    /^<!DOCTYPE html>\s*<meta charset="utf-8">\s*<TITLE>Café/,
  );
  app.write("index.html", Buffer.from(text, "latin1"));
  await app.refuses(["build"], /index\.html is not UTF-8 text; save it as UTF-8/);
});

Deno.test("npx runs the command, and every command has --help", async () => {
  const { folder } = nodeApp({});
  for (const command of ["init", "generate", "dev", "build"]) {
    const args = ["exec", "--no", "--", "@mortise/core", command, "--help"];
    const { success, output } = await attempt("npm", args, folder);
    assert.ok(success && output.startsWith(`Usage: mortise ${command}`), output);
  }
});

Deno.test("a wrong flag or a missing index.html is one line", async () => {
  const app = nodeApp({});
  await app.refuses(["build"], /no index\.html in .*my app/);
  await app.refuses(["build", "--prerendr"], /unknown option '--prerendr'.*--prerender/);
  await app.refuses(["biuld"], /unknown command/);
  await app.refuses(["build", "--library", "--pwa"], /cannot be used with/);
  await app.refuses(["build", "--site", "https://example.com"], /--site needs --prerender/);
  await app.refuses(["build", "--prerender", "--site", "example.com"], /full address/);
  await app.refuses(["build", "--prerender", "--max-pages", "0"], /whole number/);
  await app.refuses(["build", "--library"], /no component under/);
});

Deno.test("the heavy packages are not installed with Mortise, and each says how to get it", async () => {
  const install = (name) => new RegExp(`npm install --save-dev .*${name}`);
  const bare = (await nodeApps())(APP);
  await bare.refuses(["build"], install("parse5"));
  const noBundler = (await nodeApps("parse5"))(APP);
  await noBundler.refuses(["build"], install("esbuild"));
  const app = (await nodeApps("esbuild", "parse5"))(APP);
  await app.refuses(["build"], install("sass"));
  await app.refuses(["build", "--pwa"], install("workbox-build"));
  app.write("src/main.ts", APP["src/main.ts"].replace("card.scss", "card.css"));
  await app.refuses(["build", "--library"], install("typescript"));
});

Deno.test("an entry may be behind a link, and an editor's lock is no file", async () => {
  const app = nodeApp({ "index.html": MAIN, "code/main.ts": "alert(1);", "public/a.txt": "" });
  Deno.symlinkSync("code", join(app.folder, "src"));
  Deno.symlinkSync("me@home.123", join(app.folder, "public/.#a.txt"));
  await app.build();
  assert.match(app.built().join(), /^a\.txt,assets\/main-\w{8}\.js,index\.html$/);
  Deno.symlinkSync("gone.txt", join(app.folder, "public/b.txt"));
  await app.refuses(["build"], /public\/b\.txt is a link to nothing/);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  Deno.test(`a build that ${signal} ends leaves nothing behind`, async () => {
    const app = nodeApp({
      "index.html": MAIN,
      "src/main.ts": `process.kill(process.pid, "${signal}");
        await new Promise((resolve) => setTimeout(resolve, 20_000));`,
    });
    const { success, output } = await app.attempt("build", "--prerender");
    assert.ok(!success, output);
    assert.deepEqual(readdirSync(app.folder).sort(), ["index.html", "src"]);
  });
}
