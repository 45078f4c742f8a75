// The development server, from the source and in Deno. Hot swap is in dev_swap.test.ts.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { listen } from "../../../src/tooling/cli/dev/http.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { eventually } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import {
  assertRefused,
  createApp,
  DEV,
  errorsAt,
  get,
  PAGE,
  RUNTIMES,
  scriptAt,
} from "./dev_support.ts";

async function withTakenPort(use) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await use(server.address().port);
  } finally {
    await once(server.close(), "close");
  }
}

Deno.test("it serves files, and the page for a route but not for a missing file", async () => {
  await createApp({ "public/a b.svg": "<svg/>", "public/favicon.ico": "" }).serve(
    async ({ url }) => {
      assert.equal((await get(url, "/favicon.ico")).type, "image/x-icon");
      assert.deepEqual(await get(url, "/a%20b.svg?v=1"), {
        status: 200,
        type: "image/svg+xml",
        body: "<svg/>",
      });
      for (const path of ["/", "/index.html", "/users/7", "/public"]) {
        assert.match((await get(url, path)).body, /<title>Home.*@mortise\/main-/, path);
      }
      assert.match((await get(url, "/users/a.b", { accept: "text/html" })).body, /<title>Home/);
      assert.equal((await get(url, "/missing.png")).status, 404);
      assert.equal((await get(url, "/%E0%A4%A")).status, 400);
      assert.equal((await get(url, "/", {}, "POST")).status, 405);
    },
  );
});

Deno.test("it serves public/ as a host serves dist/", async () => {
  const files = { "a.txt": "project", "public/a.txt": "public", "public/help/index.html": "Help" };
  await createApp(files).serve(async ({ url }) => {
    assert.equal((await get(url, "/a.txt")).body, "public");
    for (const path of ["/help", "/help/"]) {
      const type = "text/html; charset=utf-8";
      assert.deepEqual(await get(url, path), { status: 200, type, body: "Help" });
    }
  });
});

pageTest(
  "more tabs than a browser has connections all load, and all follow an edit",
  async (page) => {
    const app = createApp({ "main.ts": 'document.title = "One";' });
    await app.serve(async ({ url }) => {
      const tabs = [];
      while (tabs.length < 8) {
        tabs.push(await page.browserContext().newPage());
        await tabs.at(-1).goto(url);
      }
      for (const word of ["Two", "Three"]) {
        // The newest tab has the connection, and another has to take it up.
        await tabs.pop().close();
        app.write("main.ts", `document.title = "${word}";`);
        for (const tab of tabs) await eventually(() => tab.title(), word);
      }
    });
  },
);

Deno.test("it serves no secret and nothing outside the project, by any spelling or link", async () => {
  const app = createApp({ ".env": "SECRET", ".git/config": "SECRET", "public/.env": "SECRET" });
  const links = {
    "out.txt": "../secret.txt",
    up: "..",
    "env.txt": ".env",
    git: ".git",
  };
  for (const [name, target] of Object.entries(links)) {
    Deno.symlinkSync(target, join(app.root, name));
  }
  const paths =
    `/.env /%2eenv /.git/config /public%2f.env /..%2f.env /../secret.txt /%2e%2e/secret.txt
    /..%2fsecret.txt /..%5csecret.txt /%252e%252e/secret.txt /main.ts%00.txt /out.txt /up/secret.txt
    /env.txt /git/config /@mortise/../.env /${encodeURI(join(app.root, "../secret.txt"))}`;
  await app.serve(async ({ url }) => {
    for (const path of paths.split(/\s+/)) {
      const { status, body } = await get(url, path);
      assert.ok(status < 500 && !body.includes("SECRET"), `${path} gave ${status}: ${body}`);
    }
  });
});

Deno.test("it answers only to the names of loopback", async () => {
  await createApp().serve(async ({ url }) => {
    for (const host of ["localhost:1", "app.localhost", "127.0.0.1:1", "[::1]:1"]) {
      assert.equal((await get(url, "/", { host })).status, 200, host);
    }
    for (const host of ["site.invalid", "localhost.site.invalid", "127.0.0.1.site.invalid"]) {
      for (const path of ["/", "/main.ts", "/@mortise/events"]) {
        assert.equal((await get(url, path, { host })).status, 403, host + path);
      }
    }
  });
});

pageTest(
  "a build that fails from the start shows why, and runs once the file is there",
  async (page) => {
    const app = createApp({ "main.ts": '\nimport "./later/word.ts";' });
    await app.serve(async ({ url, output }) => {
      const fault = /main\.ts:2:8: Could not resolve "\.\/later\/word\.ts"/;
      assert.match(output(), fault);
      await page.goto(url);
      await eventually(() => page.$eval("#mortise-errors", (node) => node.textContent), fault);
      app.write("later/word.ts", 'document.title = "Works";');
      await eventually(() => page.title(), "Works");
      assert.equal(await page.$("#mortise-errors"), null);

      Deno.removeSync(join(app.root, "later"), { recursive: true });
      await page.waitForSelector("#mortise-errors");
      for (const word of ["Back", "Again"]) {
        app.write("later/word.ts", `document.title = "${word}";`);
        await eventually(() => page.title(), word);
      }
      await page.goto("about:blank");
    });
  },
  { only: "Chromium" },
);

for (const [runtime, create] of RUNTIMES) {
  Deno.test(`${runtime}: an imported lib/dist/ is followed, however often it is made anew`, async () => {
    const places = ["./lib/dist", `../lib for ${runtime}/dist`];
    const app = await create({
      "main.ts": places.map((place) => `import "${place}/word.js";`).join(""),
    });
    for (const place of places) app.write(`${place}/word.js`, 'alert("first");');
    await app.serve(async ({ url }) => {
      for (const [at, place] of places.entries()) {
        for (const word of [`back${at}`, `again${at}`]) {
          Deno.removeSync(join(app.root, place), { recursive: true });
          await eventually(() => errorsAt(url), /Could not resolve/);
          Deno.mkdirSync(join(app.root, place));
          // A compiler makes its folder long before it writes.
          await pause(300);
          app.write(`${place}/word.js`, `alert("${word}");`);
          await eventually(() => scriptAt(url), new RegExp(word));
        }
      }
      app.write("main.ts", `import "../late for ${runtime}/dist/word.js";`);
      await eventually(() => errorsAt(url), /Could not resolve/);
      app.write(`../late for ${runtime}/dist/word.js`, 'alert("late");');
      await eventually(() => scriptAt(url), /"late"/);
    });
  });
}

Deno.test("a page that would be misread is refused, with its file and the way out", async () => {
  const app = createApp();
  const cases = [
    [Buffer.from(`\ufeff${PAGE}`, "utf16le"), /index\.html is not UTF-8 text; save it as UTF-8/],
    [Buffer.from(`<meta charset="latin1">é${PAGE}`, "latin1"), /index\.html is not UTF-8 text/],
    [`\n<meta charset="iso-2022-jp">${PAGE}`, /index\.html:2: .*iso-2022-jp; save it as UTF-8/],
  ];
  for (const [content, line] of cases) {
    Deno.writeFileSync(join(app.root, "index.html"), Buffer.from(content));
    await assertRefused([...DEV, "--port=0"], app.root, line);
  }
});

pageTest("an app runs below its <base>", async (page) => {
  const app = createApp({
    "index.html": `<base href="/shop/">${PAGE.replace("/main", "main")}`,
    "main.ts":
      'document.title = (await import("./word.ts")).word + await (await fetch("a.txt")).text();',
    "word.ts": 'export const word = "Sh";',
    "public/a.txt": "op",
  });
  await app.serve(async ({ url }) => {
    assert.match(url, /\/shop\/$/);
    await page.goto(`${url}items/7`);
    await eventually(() => page.title(), "Shop");
    await page.goto("about:blank");
  });
}, { only: "Chromium" });

Deno.test("a chosen port that is in use, a bad one and a missing index.html each give one line", async () => {
  const { root } = createApp();
  await withTakenPort((port) =>
    assertRefused([...DEV, `--port=${port}`], root, /Port \d+ is in use; .*--port/)
  );
  await assertRefused([...DEV, "--port=70000"], root, /0 to 65535/);
  await assertRefused([...DEV, "--port=0", "--nope"], root, /unknown option '--nope'/);
  await assertRefused([...DEV, "--port=0", ".."], root, /no index\.html/);
  await assertRefused([...DEV, "--port=0", "index.html"], root, /is a file; give the folder/);
});

Deno.test("with no port chosen, one that is in use is passed over, on loopback alone", async () => {
  await withTakenPort(async (taken) => {
    const server = createServer();
    assert.ok(await listen(server, undefined, taken) > taken);
    assert.equal(server.address().address, "127.0.0.1");
    await once(server.close(), "close");
  });
});

Deno.test("a missing optional package gives one line that says what to install", async () => {
  const project = await projectWithTarball("parse5@8");
  project.write("index.html", PAGE);
  const command = ["node", "node_modules/.bin/mortise", "dev", "--port=0"];
  await assertRefused(command, project.folder, /npm install --save-dev esbuild/);
});
