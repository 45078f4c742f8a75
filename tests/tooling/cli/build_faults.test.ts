// Mistakes that a bundler lets through. Each fails the build, or gives the right result.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { denoApp, MAIN } from "./build_support.ts";

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3"/>';
const HTML = 'import { css, html, svg } from "@mortise/core";\n';
const VIEW = 'import { view } from "@mortise/core/view";\n';

const FILES = {
  "index.html": '<script type="module" src="/src/main.tsx"></script>',
  "src/main.tsx": "",
  "src/logo.svg": DOT,
  "src/data.json": "{}",
  "src/a.css": "a { top: 0 }",
  "public/shipped.svg": DOT,
};

function builtText(app, extension) {
  return app.built().filter((path) => path.endsWith(extension))
    .map((path) => app.read(`dist/${path}`)).join();
}

Deno.test("a file that is not UTF-8 fails the build, which names it", async () => {
  const files = {
    "index.html": MAIN,
    "src/main.ts": `import a from "./a.html" with { type: "text" };
      import b from "./b.css" with { type: "text" };
      import c from "./c.json" with { type: "json" };
      import url from "./D.PNG";
      import "./e.css";
      import "./f.ts";
      import "./g.scss";
      import "../../outside.ts";
      alert([a, b, c, url]);`,
    "src/D.PNG": Buffer.from([0x89, 0, 0xff]),
    "src/g.scss": '@use "part";',
    "src/b.css": '@import "./inner.css";',
  };
  const texts = {
    "src/a.html": "café",
    "src/inner.css": 'a { content: "café" }',
    "src/c.json": '"café"',
    "src/e.css": 'a { content: "café" }',
    "src/_part.scss": 'a { content: "café" }',
    "src/f.ts": 'alert("café");',
    "../outside.ts": 'alert("café");',
  };
  const app = denoApp({ ...files, ...texts });
  for (const [path, text] of Object.entries(texts)) {
    app.write(path, Buffer.from(text, "latin1"));
    await app.refuses(["build"], new RegExp(`${path}.* save it as UTF-8`));
    app.write(path, `\ufeff${text}`);
  }
  assert.doesNotMatch(await app.build(), /warning/);
  assert.equal(builtText(app, ".js").match(/café/g).length, 4);
  app.write("src/f.ts", Buffer.from("\ufeffalert(1)", "utf16le"));
  await app.refuses(["build"], /src\/f\.ts.* as UTF-8/);
});

Deno.test("an import that lacks its type fails the build, and says what to add", async () => {
  const app = denoApp({ ...FILES, "src/a.module.css": ".a { top: 0 }", "src/a.html": "" });
  for (
    const code of [
      'import styles from "./a.css"; alert(styles);',
      'import styles from "./a.css?inline"; alert(styles);',
      'import styles from "./a.css" with { type: "css" }; alert(styles);',
      'import * as styles from "./a.module.css"; alert(styles);',
      'export { default } from "./a.css";',
      'alert((await import("./a.css")).default);',
      'import page from "./a.html"; alert(page);',
    ]
  ) {
    app.write("src/main.tsx", `\n${code}`);
    await app.refuses(["build"], /src\/main\.tsx:2:.* with \{ type: "text" \}/);
  }
  app.write("index.html", '\n<script type=module>import a from "./src/a.css"; alert(a)</script>');
  await app.refuses(["build"], /index\.html:2:.* with \{ type: "text" \}/);
});

for (
  const [place, code] of Object.entries({
    html: `${HTML}alert(html\`<p>\${1}<img alt=\${2} src="/src/logo.svg">\`);`,
    "a bound value": `${HTML}alert(html\`<img src=\${"/src/logo.svg"}>\`);`,
    "a srcset": `${HTML}alert(html\`<img srcset="/shipped.svg 1x, src/logo.svg 2x">\`);`,
    "a path beside the script": `${HTML}alert(html\`<img src="./logo.svg">\`);`,
    "a link": `${HTML}alert(html\`<a href=/src/data.json download>Data</a>\`);`,
    "a path into public/": `${HTML}alert(html\`<img src="/public/shipped.svg">\`);`,
    svg: `${HTML}alert(svg\`<use href="/src/logo.svg#tick"/>\`);`,
    css: `${HTML}alert(css\`a { background: url(/src/logo.svg) }\`);`,
    "a view": `${VIEW}alert(view("<object data=\\"/src/data.json\\"></object>"));`,
    "a view's constant": `${VIEW}const markup = '<img src="/src/logo.svg">'; alert(view(markup));`,
    JSX: '\nalert(<a href="src/data.json" />);',
    fetch: '\nfetch("/src/data.json");',
    "new URL": '\nalert(new URL("./logo.svg", import.meta.url));',
  })
) {
  Deno.test(`a file that would be left out fails the build: named in ${place}`, async () => {
    const app = denoApp({ ...FILES, "src/main.tsx": code });
    await app.refuses(["build"], /src\/main\.tsx:2:\d+: ".*" names (src|public)\/\w+\.\w+, .*; /);
  });
}

Deno.test("a file that a view's own file or a library names is not left out in silence", async () => {
  const app = denoApp({
    ...FILES,
    "src/card.html": '<p>Hi</p>\n<img src="/src/logo.svg">',
    "src/main.tsx": `${VIEW}import { Component } from "@mortise/core";
      import markup from "./card.html" with { type: "text" };
      @Component({ selector: "a-card" }) export class Card { render = view(markup); }`,
  });
  await app.refuses(["build"], /src\/card\.html:2:6: .*move it to public\//);
  await app.refuses(["build", "--library"], /src\/card\.html:2:6: .*; import it/);
});

Deno.test("a file that server.ts or the page's manifest names is not left out in silence", async () => {
  const app = denoApp({
    ...FILES,
    "server.ts": `export default {
      fetch: async () => new Response(await Deno.readFile(new URL("src/data.json", import.meta.url))),
    };`,
    "site.webmanifest": { icons: [{ src: "shipped.svg" }, { src: "src/logo.svg" }] },
  });
  await app.refuses(
    ["build", "--server"],
    /server\.ts:2:\d+: .* names src\/data\.json, .*; import it/,
  );
  app.write("index.html", '<link rel="manifest" href="site.webmanifest">');
  await app.refuses(["build"], /site\.webmanifest:1:\d+: .* names src\/logo\.svg, .*public\/$/m);
});

Deno.test("an address that the site has, a route and a sample of code all pass", async () => {
  const app = denoApp({
    ...FILES,
    "index.html": `<link rel="icon" href="src/icon.svg">${FILES["index.html"]}`,
    "src/icon.svg": DOT,
    deploy: "",
    "src/main.tsx": `${HTML}import url from "./logo.svg";
      // <img src="/src/logo.svg">
      alert(['<script src="/src/main.tsx">', new URL("/shipped.svg", import.meta.url)]);
      alert(html\`<img src=\${url}><img src="/shipped.svg"><img src="/src/icon.svg">
        <!-- <img src="/src/logo.svg"> --><a href="/deploy">Edit /src/logo.svg</a>
        <a href="/index.html"></a><img src="/api/me.png"><img src="//a.example/src/logo.svg">\`);`,
  });
  assert.doesNotMatch(await app.build(), /warning/);
});

Deno.test("a sheet's url() from the root brings a file of the project along", async () => {
  const app = denoApp({
    ...FILES,
    "src/a.css": "a { background: url(/src/logo.svg), url(/shipped.svg) }",
    "src/main.tsx": 'import "./a.css"; import a from "./a.css" with { type: "text" }; alert(a);',
  });
  await app.build();
  const [, path] = /url\("?\/(assets\/logo-\w+\.svg)"?\),url\(\/shipped/.exec(
    builtText(app, ".css"),
  );
  assert.equal(app.read(`dist/${path}`), DOT);
  assert.match(builtText(app, ".js"), /url\(.{0,2}data:image\/svg.*url\(\/shipped\.svg\)/);
});

Deno.test("a file that the page names and dist/ would lack fails the build", async () => {
  const fine = `<a href="index.html">Home</a><a href="/about">About</a><a href="shipped.svg">B</a>
    <script src="/config.js" data-external></script>`;
  const app = denoApp({ ...FILES, "a.pdf": "" });
  for (
    const [markup, message] of [
      ['<a href="a.pdf">A</a>', /"a\.pdf" .* move it to public\//],
      ['<svg><use href="/src/logo.svg#tick"/></svg>', /move it to public\//],
      ['<meta property="og:image" content="/src/logo.svg">', /move it to public\//],
      ["<style>a { background: url(src/logo.svg) }</style>", /move it to public\//],
      ['<img src="lgoo.svg">', /cannot find "lgoo\.svg" .* data-external/],
    ]
  ) {
    app.write("index.html", `${fine}\n${markup}`);
    await app.refuses(["build"], new RegExp(`index\\.html:3:.*${message.source}`));
  }
  app.write("index.html", fine);
  assert.doesNotMatch(await app.build(), /warning/);
  assert.match(app.read("dist/index.html"), /src="\/config\.js"/);
});

Deno.test("code that is sure to go wrong in the bundle fails the build", async () => {
  const app = denoApp({
    ...FILES,
    "src/b.ts": "export const one = 1;",
    "src/late.css": 'a { top: 0 }\n@import "./a.css";',
    "src/parts/package.json": { sideEffects: false },
    "src/parts/card.ts": "alert(1);",
  });
  for (
    const [code, message] of [
      [
        'import * as b from "./b.ts"; alert(b.two);',
        /main\.tsx:1:.*"two" will always be undefined/,
      ],
      ['import * as b from "./b.ts"; b();', /main\.tsx:1:.*will crash/],
      ['import "./parts/card.ts";', /main\.tsx:1:.*"sideEffects"/],
      ["import(`./parts/${name}.js`);", /main\.tsx:1:.*did not match any files/],
      ['import "./late.css";', /late\.css:2:.*top of the sheet/],
    ]
  ) {
    app.write("src/main.tsx", code);
    await app.refuses(["build"], message);
  }
});

Deno.test("a package.json above the project drops none of its imports", async () => {
  const app = denoApp({
    ...FILES,
    "../package.json": { sideEffects: false },
    "src/main.tsx": 'import "./card.ts"; import "./a.css";',
    "src/card.ts": 'alert("a card");',
  });
  assert.doesNotMatch(await app.build(), /warning/);
  assert.match(builtText(app, ".js") + builtText(app, ".css"), /a card[^]*top:0/);
});

Deno.test("a command of another release than the project's Mortise refuses to build", async () => {
  const app = denoApp({
    "index.html": MAIN,
    "src/main.ts": 'import "@mortise/core";',
    "old/deno.json": { name: "@mortise/core", version: "0.0.1", exports: "./mod.ts" },
    "old/mod.ts": "",
  }, { links: ["./old"] });
  app.command.splice(-1, 1, join(ROOT, "src/tooling/cli/mod.ts"));
  await app.refuses(["build"], /has @mortise\/core 0\.0\.1, .* run the project's own/);
});
