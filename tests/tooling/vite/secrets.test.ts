// Under Vite too, server.ts reaches no browser.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { withServer } from "../../support/dev_server.ts";

const project = await projectWithTarball(`vite@${PINNED.vite}`, "esbuild@0.28");
const vite = ["node", join(project.folder, "node_modules/vite/bin/vite.js")];
const SERVER = 'export const KEY = "hunter2";';
const REFUSED = /server\.ts, which must not reach a browser/;

project.write("server.ts", SERVER);
Deno.symlinkSync("server.ts", join(project.folder, "link.txt"));
project.write("a.css", "a { background: url(./server.ts?inline) }");
project.write("index.html", '<script type="module" src="/page.ts"></script>');
project.write(
  "vite.config.ts",
  'import { mortise } from "@mortise/core/vite"; export default { plugins: [mortise()] };',
);

for (
  const code of [
    'import { KEY } from "./server.ts"; alert(KEY);',
    'import text from "./server.ts" with { type: "text" }; alert(text);',
    'import text from "./server.ts?raw"; alert(text);',
    'import url from "./link.txt?url"; alert(url);',
    'alert(new URL("./server.ts", import.meta.url));',
    'alert(new URL("./server.ts?no-inline", import.meta.url));',
    'new Worker(new URL("./server.ts", import.meta.url), { type: "module" });',
    'import "./a.css";',
  ]
) {
  Deno.test(`vite build refuses ${code}`, async () => {
    project.write("page.ts", code);
    await assert.rejects(project.run(...vite, "build"), REFUSED);
  });
}

Deno.test("vite build refuses to copy .env, as an asset or from public/", async () => {
  project.write(".env", "KEY=hunter2");
  project.write("page.ts", 'alert(new URL("./.env", import.meta.url));');
  await assert.rejects(project.run(...vite, "build"), /\.env, which must not reach/);
  project.write("page.ts", "");
  project.write("public/docs/.env", "KEY=hunter2");
  try {
    await assert.rejects(
      project.run(...vite, "build"),
      /public\/docs\/\.env, which must not reach/,
    );
  } finally {
    Deno.removeSync(join(project.folder, "public"), { recursive: true });
  }
});

Deno.test("vite builds server.ts for a server, and a page that imports its types", async () => {
  project.write("page.ts", 'import type { KEY } from "./server.ts"; alert("" as typeof KEY);');
  await project.run(...vite, "build");
  await project.run(...vite, "build", "--ssr", "server.ts");
  assert.match(project.read("dist/server.js"), /hunter2/);
});

Deno.test("vite's server sends server.ts under no address", async () => {
  project.write("page.ts", 'import text from "./server.ts" with { type: "text" }; alert(text);');
  project.write("public/.env", "KEY=hunter2");
  await withServer([...vite, "--host=127.0.0.1", "--port=0"], project.folder, async ({ url }) => {
    const page = await (await fetch(`${url}page.ts`)).text();
    const paths = [
      /from "\/([^"]+)"/.exec(page)[1],
      ...["server.ts", "server.ts?raw", "server", "link.txt", "a.css", ".env"],
      `@fs${project.folder}/server.ts`,
    ];
    for (const path of paths) {
      for (const headers of [{}, { "sec-fetch-dest": "document" }]) {
        const body = await (await fetch(url + path, { headers })).text();
        assert.ok(!body.includes("hunter2") && !body.includes(btoa(SERVER)), path);
      }
    }
    assert.match(await (await fetch(`${url}server.ts`)).text(), REFUSED);
  });
});

Deno.test("vite refuses a project whose Mortise is of another release than the plugin", async () => {
  const copy = "app/node_modules/@mortise/core";
  project.write(`${copy}/package.json`, { name: "@mortise/core", version: "9.9.9" });
  project.write(`${copy}/index.js`, "");
  project.write("app/index.html", "<p>Hi");
  await assert.rejects(
    project.run(...vite, "build", "app", "--config", "vite.config.ts"),
    /has @mortise\/core 9\.9\.9/,
  );
});
