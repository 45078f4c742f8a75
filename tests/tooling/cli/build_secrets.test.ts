// What no build may give to a browser.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { DEV } from "./dev_support.ts";
import { eventually, withServer } from "../../support/dev_server.ts";
import { denoApp, MAIN } from "./build_support.ts";

const FILES = {
  "index.html": MAIN,
  "server.ts": 'export const KEY = "hunter2"; export default () => undefined;',
  ".env": "KEY=hunter2",
  "src/main.ts": "",
};
const REFUSED = /server\.ts, which must not reach a browser/;

async function assertRefused(app, flags, message = REFUSED) {
  await app.refuses(["build", ...flags], message);
  assert.ok(!existsSync(join(app.folder, "dist")));
}

for (
  const [way, path, text] of [
    ["as code", "src/main.ts", 'import { KEY } from "../server.ts"; alert(KEY);'],
    ["lazily", "src/main.ts", 'import("../server.ts").then(alert);'],
    ["as text", "src/main.ts", 'import s from "../server.ts" with { type: "text" }; alert(s);'],
    ["as bytes", "src/main.ts", 'import s from "../server.ts" with { type: "bytes" }; alert(s);'],
    ["with a query", "src/main.ts", 'import * as s from "../server.ts?raw"; alert(s);'],
    ["by a link", "src/main.ts", 'import s from "./link.js" with { type: "text" }; alert(s);'],
    [
      "as a view",
      "src/main.ts",
      `import { view } from "@mortise/core/view";
      import s from "../server.ts" with { type: "text" }; alert(view(s));`,
    ],
    ["by new URL", "src/main.ts", 'alert(new URL("../server.ts", import.meta.url));'],
    ["as a module script", "index.html", '<script type="module" src="server.ts"></script>'],
    ["in an inline script", "index.html", '<script type="module">import "./server.ts"</script>'],
    ["as a classic script", "index.html", '<script src="src/link.js"></script>'],
    ["as a preload", "index.html", '<link rel="preload" href="/server.ts">'],
    ["as a download", "index.html", '<a href="/server.ts">Source</a>'],
    ["in url()", "src/a.css", "a { background: url(/server.ts) }"],
    ["in @import", "src/a.css", '@import "../server.ts";'],
  ]
) {
  Deno.test(`a build refuses a page that takes server.ts ${way}`, async () => {
    const app = denoApp({ ...FILES, "src/main.ts": 'import "./a.css";', "src/a.css": "" });
    Deno.symlinkSync("../server.ts", join(app.folder, "src/link.js"));
    app.write(path, text);
    await assertRefused(app, []);
  });
}

Deno.test("each kind of build refuses server.ts and .env, and names the import", async () => {
  const card = (first) =>
    `${first}\nimport { Component } from "@mortise/core";
    @Component({ selector: "a-card" }) export class Card { render = () => KEY; }`;
  const app = denoApp({ ...FILES, "src/main.ts": card('\nimport { KEY } from "../server.ts";') });
  for (const flags of [["--server"], ["--prerender"], ["--library"]]) {
    await assertRefused(app, flags, /src\/main\.ts:2:\d+: .*server\.ts.*"import type"/);
  }
  app.write("src/main.ts", card('import KEY from "../.env" with { type: "text" };'));
  await assertRefused(app, [], /src\/main\.ts:1:\d+: .*\.env, which must not reach a browser/);
});

Deno.test("a page may import the types of server.ts, and a server.ts of another folder", async () => {
  const app = denoApp({
    ...FILES,
    "src/server.ts": 'export const name = "not the server";',
    "src/main.ts": `import type { KEY } from "../server.ts"; import { name } from "./server.ts";
      alert(name as typeof KEY);`,
  });
  await app.build();
  const all = app.built().map((path) => app.read(`dist/${path}`)).join();
  assert.match(all, /not the server/);
  assert.doesNotMatch(all, /hunter2/);
});

Deno.test("dev refuses a page that imports server.ts, and sends none of it", async () => {
  const app = denoApp({
    ...FILES,
    "src/main.ts": 'import text from "../server.ts" with { type: "text" }; alert(text);',
  });
  await withServer([...DEV, "--port=0"], app.folder, async ({ url, output }) => {
    const page = await (await fetch(url)).text();
    for (const [, address] of page.matchAll(/src="([^"]+)"/g)) {
      assert.doesNotMatch(await (await fetch(new URL(address, url))).text(), /hunter2/);
    }
    await eventually(output, REFUSED);
  });
});

Deno.test("of public/, .env and .git are not copied at any depth, and other dotfiles are", async () => {
  const kept = [".gitattributes", ".htaccess", ".well-known/a.txt", "docs/.environment"];
  const left = [".env", ".env.production", ".git/HEAD", "docs/.env.local", "docs/.git"];
  const app = denoApp({
    "index.html": "<p>Hi",
    ...Object.fromEntries([...kept, ...left].map((path) => [`public/${path}`, ""])),
  });
  await app.build();
  assert.deepEqual(app.built(), [...kept, "index.html"]);
});

Deno.test("neither the page nor a link in public/ brings a secret into dist/", async () => {
  const app = denoApp({ ...FILES, "index.html": '<img src="a/.env">', "public/a/.env": "" });
  await assertRefused(app, [], /index\.html:1: .*public\/a\/\.env, which must not reach/);
  app.write("index.html", "<p>Hi");
  for (const target of ["server.ts", ".env"]) {
    Deno.symlinkSync(`../${target}`, join(app.folder, "public/a.txt"));
    await assertRefused(app, [], new RegExp(`public/a\\.txt .*${target}, which must not reach`));
    Deno.removeSync(join(app.folder, "public/a.txt"));
  }
});
