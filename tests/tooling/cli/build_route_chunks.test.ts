// What a rendered page says of its routes: the chunks to preload, and no page for a widget's link.
import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../../../tools/build/run.ts";
import { denoApp, MAIN } from "./build_support.ts";

const page = (name) =>
  `import { Component, html } from "@mortise/core";
  import { shared } from "./shared.ts";
  @Component({ selector: "${name}-page" })
  export default class Page { render() { return html\`${name} \${shared()}<mt-outlet></mt-outlet>\`; } }`;

const FILES = {
  "index.html": `<!doctype html><html><head>${MAIN}</head><body><a href="/first/second"></a>
    <a href="/third"></a><mt-outlet></mt-outlet><a-widget></a-widget></body></html>`,
  "src/shared.ts": "export const shared = () => 'in common';",
  "src/secret.ts": "export const only = 'for a server';",
  ...Object.fromEntries(["first", "second", "third"].map((name) => [`src/${name}.ts`, page(name)])),
  "src/main.ts":
    `import { bootstrap, Component, html, hydration, inject, IS_SERVER, provideRouter } from "@mortise/core";
    @Component({ selector: "widget-home" })
    class WidgetHome { render() { return html\`<a href="/inside"></a>\`; } }
    @Component({ selector: "a-widget", providers: [provideRouter([{ path: "*", component: WidgetHome }], { mode: "memory" })] })
    class Widget { render() { return html\`<mt-outlet></mt-outlet>\`; } }
    const loadThird = async () => (await import("./third.ts")).default;
    const canActivate = () => !inject(IS_SERVER) || import("./secret.ts").then(({ only }) => !!only);
    bootstrap({ plugins: [hydration], providers: [provideRouter([
      { path: "/first", load: () => import("./first.ts"), children: [
        { path: "second", load: () => import("./second.ts") },
      ] },
      { path: "/third", load: loadThird, canActivate },
      { path: "*", status: 200 },
    ])] });`,
};

/** What the head's preloads hold of the app's own words. Each file is named once. */
function preloaded(html, read) {
  const urls = [...html.split("</head>")[0].matchAll(/rel="modulepreload" href="(.*?)"/g)]
    .map(([, url]) => url);
  assert.deepEqual(urls, [...new Set(urls)]);
  const code = urls.map(read).join();
  return ["first-page", "second-page", "third-page", "in common", "for a server"]
    .filter((word) => code.includes(word));
}

const EXPECTED = {
  "/first/second": ["first-page", "second-page", "in common"],
  "/third": ["third-page", "in common"],
  "/": [],
};

Deno.test("a prerendered page preloads its own route's chunks, and a widget's link is no page", async () => {
  const app = denoApp(FILES);
  await app.build("--prerender");
  for (const [path, words] of Object.entries(EXPECTED)) {
    const html = app.read(`dist${path}/index.html`);
    assert.deepEqual(preloaded(html, (url) => app.read(`dist${url}`)), words, path);
  }
  assert.ok(!app.built().includes("inside/index.html"));
});

Deno.test("a server's page preloads its own route's chunks, for every visitor", async () => {
  const app = denoApp(FILES);
  await app.build("--server");
  const paths = [...Object.keys(EXPECTED), ...Object.keys(EXPECTED)];
  app.write(
    "ask.mjs",
    `import server from "./dist/server.js";
    const ask = async (path) => (await server.fetch(new Request("http://localhost" + path))).text();
    console.log(JSON.stringify(await Promise.all(${JSON.stringify(paths)}.map(ask))));`,
  );
  const pages = JSON.parse(await run("node", [join(app.folder, "ask.mjs")], app.folder));
  for (const [at, path] of paths.entries()) {
    const words = preloaded(pages[at], (url) => app.read(`dist/public${url}`));
    assert.deepEqual(words, EXPECTED[path], path);
  }
});
