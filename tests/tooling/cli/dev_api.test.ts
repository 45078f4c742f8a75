// Plain `mortise dev` runs server.ts, and leaves the pages to the browser.
import assert from "node:assert/strict";
import { join } from "node:path";
import { eventually } from "../../support/dev_server.ts";
import { get, RUNTIMES, scriptAt } from "./dev_support.ts";

const HTML = { accept: "text/html" };
const SERVER = `let count = 0;
  export default {
    fetch(request: Request) {
      const { pathname } = new URL(request.url);
      if (pathname === "/api/count") return new Response(request.method + ++count);
      if (pathname.startsWith("/api/")) return new Response("No such thing", { status: 404 });
    },
  };`;

for (const [runtime, create] of RUNTIMES) {
  Deno.test(`${runtime}: dev runs server.ts, but not the scripts of the page`, async () => {
    const app = await create({
      "main.ts": 'document.body.append(window.innerWidth, "one");',
      "public/notes.txt": "Notes",
      "server.ts": SERVER,
    });
    await app.serve(async ({ url, output }) => {
      const count = async () => (await get(url, "/api/count", {}, "POST")).body;
      assert.equal(await count(), "POST1");
      assert.equal((await get(url, "/api/other")).body, "No such thing");
      assert.equal((await get(url, "/notes.txt")).body, "Notes");
      assert.equal((await get(url, "/none.png")).status, 404);
      assert.equal((await get(url, "/about", {}, "POST")).status, 405);
      for (const [path, headers] of [["/about"], ["/v1.2", HTML], ["/api/other", HTML]]) {
        assert.match((await get(url, path, headers)).body, /<title>Home/, path);
      }
      app.edit("main.ts", "one", "two");
      await eventually(() => scriptAt(url), /"two"/);
      assert.equal(await count(), "POST2");
      assert.doesNotMatch(output(), /error/);

      app.write("server.ts", `throw new Error("no kettle"); ${SERVER}`);
      await eventually(output, /server\.ts:1: Error: no kettle/);
      Deno.removeSync(join(app.root, "server.ts"));
      await eventually(count, /only GET and HEAD/);
      app.write("server.ts", SERVER);
      await eventually(count, /^POST\d/);
    });
  });

  Deno.test(`${runtime}: dev leaves alone a server.ts that is a program of its own`, async () => {
    const app = await create({ "server.ts": 'import "express"; console.log("listening");' });
    await app.serve(async ({ url, output }) => {
      assert.match((await get(url, "/", HTML)).body, /<title>Home/);
      assert.doesNotMatch(output(), /error|listening/);
    });
  });
}
