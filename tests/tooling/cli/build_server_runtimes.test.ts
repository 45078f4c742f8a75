// One built server, in each runtime that it is for.
import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import process from "node:process";
import { attempt } from "../../../tools/build/run.ts";
import { eventually, textAt } from "../../support/dev_server.ts";
import { assertRefusesMalformed } from "../../support/malformed_requests.ts";
import { pageTest } from "../../support/page_test.ts";
import { CAFE, SECRET } from "./build_server_app.ts";
import { copyOfDist, RUNTIMES, withBuiltServer } from "./build_server_support.ts";
import { nodeApps } from "./build_support.ts";

const app = (await nodeApps("esbuild", "parse5"))(CAFE);
await app.build("--server", "--sourcemap");

const FAILED = "The server failed to answer this request\n";
const AS_BROWSER = { headers: { accept: "text/html" } };
const FORWARDED = { "x-forwarded-proto": "https", "x-forwarded-host": "cafe.test" };

const test = (name, fn) => Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
const outcome = async (response) => [response.status, await response.text()];
const counts = async ({ get }) => (await get("/api/counts")).json();

const BEHAVIOURS = {
  async "a page is whole, with its data and its head"({ get }) {
    const response = await get("/drinks/tea");
    assert.equal(response.headers.get("content-type"), "text/html; charset=utf-8");
    const page = await response.text();
    assert.match(page, /<title[^>]*>Tea<\/title>/);
    assert.match(page, /<meta name="description" content="Hot &amp; green"/);
    assert.match(page, /shadowrootmode[^]*Hot &amp; green[^]*<\/html>$/);
    assert.deepEqual(await outcome(await get("/", { method: "HEAD" })), [200, ""]);
    assert.equal((await get("/old")).headers.get("location"), "/about");
    assert.equal((await get("/nowhere")).status, 404);
  },

  async "modules load once, and each request has its own services"(server) {
    for (let count = 0; count < 3; count++) assert.match(await server.text("/"), /Visit 1</);
    assert.equal((await counts(server)).loads, 1);
  },

  async "server.ts is asked first, and its 404 passes a request on"({ get, text }) {
    assert.match(await text("/about"), /About us/);
    assert.deepEqual(await outcome(await get("/api/nope")), [404, '"no such drink"']);
    assert.match(await text("/api/nope", AS_BROWSER), /<cafe-shell/);
    assert.match(await text("/drinks/nope"), /status 404/);
    assert.equal((await get("/", { method: "POST" })).status, 405);
  },

  async "server.ts shares the app's components, and its images are served"({ text }) {
    assert.match(await text("/api/markup"), /Visit 1</);
    assert.match(await text(await text("/api/seal")), /<title>seal/);
  },

  async "a hashed file is immutable, and another has an ETag"({ get, text }) {
    const page = await text("/");
    for (const [, path] of page.matchAll(/src="(\/assets\/[^"]+)"/g)) {
      assert.match((await get(path)).headers.get("cache-control"), /immutable/, path);
    }
    assert.match(page, /assets\/main-\w+\.js[^]*assets\/cup-\w+\.svg/);
    const { headers } = await get("/assets/own.txt");
    assert.equal(headers.get("cache-control"), "no-cache");
    const again = await get("/assets/own.txt", {
      headers: { "if-none-match": headers.get("etag") },
    });
    assert.deepEqual(await outcome(again), [304, ""]);
    assert.equal(await text("/a%20b/%C3%BC.json"), '{"isFound":true}');
    assert.equal(await text("/.well-known/security.txt"), "Contact: us");
    assert.deepEqual(await outcome(await get("/assets/gone-12345678.js")), [404, "Not found\n"]);
  },

  async "text is compressed for a client that takes that"({ raw, text }) {
    const headers = ["Accept-Encoding: gzip"];
    for (const path of ["/", "/notes.txt"]) {
      const answer = await raw(path, { headers });
      assert.match(answer, /^content-encoding: gzip/im, path);
      assert.match(answer, /^vary: accept-encoding/im, path);
      assert.doesNotMatch(await raw(path), /^content-encoding/im, path);
    }
    assert.equal(await text("/notes.txt"), CAFE["public/notes.txt"]);
    const film = await raw("/film.mp4", { headers: [...headers, "Range: bytes=0-2000"] });
    assert.doesNotMatch(film, /^content-encoding/im);
  },

  async "a stream of text is passed on before it ends"({ get }) {
    const reader = (await get("/api/lines")).body.getReader();
    assert.equal(new TextDecoder().decode((await reader.read()).value), "first");
    await reader.cancel();
  },

  async "a range of a file is served"({ get }) {
    const range = (bytes) => get("/film.mp4", { headers: { range: `bytes=${bytes}` } });
    const part = await range("250-252");
    assert.equal(part.headers.get("content-range"), "bytes 250-252/20000000");
    assert.deepEqual([part.status, ...await part.bytes()], [206, 250, 0, 1]);
    assert.deepEqual(await (await range("-2")).bytes(), CAFE["public/film.mp4"].slice(-2));
    assert.equal((await range("20000000-")).status, 416);
  },

  async "a range that is the whole file is served, as a player first asks"({ get }) {
    for (const bytes of ["0-", "0-99", "-99"]) {
      const response = await get("/assets/own.txt", { headers: { range: `bytes=${bytes}` } });
      assert.deepEqual(await outcome(response), [206, "not hashed"], bytes);
    }
  },

  async "a condition on a file is judged before its range"({ raw }) {
    const tagOf = async (path) => /^etag: (.*)/im.exec(await raw(path, { method: "HEAD" }))[1];
    const [strong, weak] = [await tagOf("/film.mp4"), await tagOf("/notes.txt")];
    const cases = [
      ["/film.mp4", 'If-Match: "stale"', 412],
      ["/film.mp4", `If-Match: "stale", ${strong}`, 206],
      ["/film.mp4", `If-Match: W/${strong}`, 412],
      ["/film.mp4", `If-Range: ${strong}`, 206],
      ["/notes.txt", "If-Match: *", 206],
      ["/notes.txt", `If-Range: ${weak}`, 200],
      ["/notes.txt", `If-None-Match: "other", ${weak}`, 304],
      ["/film.mp4", "Accept: */*", 200, "HEAD"],
    ];
    for (const [path, header, status, method] of cases) {
      const answer = await raw(path, { method, headers: [header, "Range: bytes=1-2"] });
      assert.equal(Number(answer.split(" ")[1]), status, header);
    }
  },

  async "HEAD has the headers of GET, and a 304 those of its 200"({ raw }, runtime) {
    const header = (name, answer) => new RegExp(`^${name}: (.*)`, "im").exec(answer)?.[1];
    for (const headers of [[], ["Accept-Encoding: gzip"]]) {
      for (const path of ["/drinks/tea", "/notes.txt", "/api/tagged"]) {
        const whole = await raw(path, { headers });
        const head = await raw(path, { headers, method: "HEAD" });
        assert.match(header("vary", whole), /accept-encoding/i, path);
        for (const name of ["vary", "content-encoding", "etag"]) {
          assert.equal(header(name, head), header(name, whole), `${path} ${name}`);
        }
        const length = header("content-length", head);
        // Bun's node:http itself states 0 where no length is given.
        if (length && (runtime !== "bun" || length !== "0")) {
          assert.equal(length, header("content-length", whole), path);
        }
        const etag = header("etag", whole);
        if (!etag) continue;
        const again = await raw(path, { headers: [...headers, `If-None-Match: ${etag}`] });
        assert.match(again, /^HTTP\/1.1 304 /);
        for (const name of ["vary", "etag"]) {
          assert.equal(header(name, again), header(name, whole), `304 of ${path} ${name}`);
        }
      }
    }
  },

  async "a folder's address gets its slash, and an encoded slash names no folder"({ get, text }) {
    const { status, headers } = await get("/guide?step=2");
    assert.deepEqual([status, headers.get("location")], [301, "/guide/?step=2"]);
    for (const path of ["/guide/", "/guide/index.html"]) assert.match(await text(path), /Next/);
    assert.equal((await get("/assets%2Fown.txt")).status, 404);
  },

  async "an event stream's headers go before its first event"({ open }) {
    const socket = await open();
    let answer = "";
    socket.on("data", (piece) => answer += piece);
    socket.write("GET /api/events HTTP/1.1\r\nHost: shop.test\r\n\r\n");
    await eventually(() => answer, /^HTTP\/1.1 200 [^]*text\/event-stream/);
    socket.destroy();
  },

  async "a body that is not read to its end leaves no connection hanging"({ open }) {
    const body = "a".repeat(300_000);
    const chunked = `Transfer-Encoding: chunked\r\n\r\n493e0\r\n${body}\r\n0\r\n\r\n`;
    for (const rest of [chunked, `Content-Length: 300000\r\n\r\n${body}`]) {
      for (const path of ["/api/denied", "/", "/api/peek"]) {
        const socket = await open();
        let answer = "";
        socket.on("data", (piece) => answer += piece).on("close", () => answer += " closed");
        socket.write(`POST ${path} HTTP/1.1\r\nHost: shop.test\r\n${rest}`);
        await eventually(() => answer, /^HTTP\/1.1 (401|405|200) /);
        socket.write("GET /assets/own.txt HTTP/1.1\r\nHost: shop.test\r\n\r\n");
        await eventually(() => answer, /not hashed|connection: close| closed/i);
        socket.destroy();
      }
    }
  },

  async "a Response that cannot be sent is a 500"({ get, output }) {
    for (const path of ["/api/used", "/api/locked", "/api/error"]) {
      assert.deepEqual(await outcome(await get(path)), [500, FAILED], path);
    }
    await eventually(output, /body has been read[^]*Response\.error\(\)/);
  },

  async "without TRUST_PROXY, forwarded headers count for nothing"({ origin, text }) {
    assert.equal(await text("/api/url", { headers: FORWARDED }), `${origin}/api/url`);
  },

  async "nothing outside public/ is served"({ raw }) {
    const ways = ["/", "/../", "/%2e%2e/", "/..%2f", "/..%5c", "/assets/../../", "//", "/%00/../"];
    for (const way of ways) {
      for (const name of ["server.js", "server.js.map", "package.json", ".env"]) {
        const answer = await raw(way + name);
        assert.match(answer, /^HTTP\/1.1 40[04] /, way + name);
        assert.ok(!answer.includes(SECRET) && !answer.includes("only-on-the-server"), way + name);
      }
    }
  },

  async "a malformed path or Host is a 400"({ raw }) {
    for (const host of ["a b", "[", "a:99999", "%zz", "a/fr", "a?b", "a\\b", "me@a"]) {
      assert.match(await raw("/", { host }), /^HTTP\/1.1 400 /, host);
    }
    for (const path of ["/%", "/drinks/%E0%A4%A"]) {
      assert.match(await raw(path), /^HTTP\/1.1 400 [^]*broken percent-encoding/, path);
    }
    assert.match(await raw("/?off=5%", { host: "[::1]:80" }), /^HTTP\/1.1 200 /);
  },

  async "a body past the limit is a 413, with or without a stated length"({ get, open }) {
    const post = (body) => get("/api/size", { method: "POST", body });
    assert.equal(await (await post(new Uint8Array(10_000_000))).json(), 10_000_000);
    assert.equal(await (await post(new Blob(["tea"]).stream())).json(), 3);
    const size = 10_000_001;
    for (
      const rest of [
        `Content-Length: ${size}\r\n\r\n`,
        `Transfer-Encoding: chunked\r\n\r\n${size.toString(16)}\r\n${"a".repeat(size)}\r\n`,
      ]
    ) {
      const socket = await open();
      let answer = "";
      socket.on("data", (piece) => answer += piece);
      socket.write(`POST /api/size HTTP/1.1\r\nHost: shop.test\r\n${rest}`);
      await eventually(() => answer, /^HTTP\/1.1 413 [^]*over the limit of 10 MB/);
      socket.destroy();
    }
  },

  async "a client that reads slowly, or hangs up, holds up no other"({ get, open, text }) {
    const [slow, gone, mute] = [await open(), await open(), await open()];
    for (const socket of [slow, gone]) {
      socket.write("GET /film.mp4 HTTP/1.1\r\nHost: shop.test\r\nConnection: close\r\n\r\n");
      await once(socket, "readable");
    }
    mute.write("POST /api/size HTTP/1.1\r\nHost: shop.test\r\nContent-Length: 9\r\n\r\nhalf");
    assert.match(await text("/"), /Visit 1</);
    gone.destroy();
    mute.destroy();
    let bytes = 0;
    for await (const piece of slow) bytes += piece.length;
    assert.ok(bytes > 20_000_000);
    assert.equal((await get("/")).status, 200);
  },

  async "a component that throws is a bare 500, whatever the app's onError does"(server) {
    assert.deepEqual(await outcome(await server.get("/broken")), [500, FAILED]);
    await eventually(server.output, /GET \/broken failed:[^]*the kettle is cracked/);
  },

  async "an API that fails is a bare 500, which a page can show"({ get, text, output }) {
    for (const path of ["/api/drinks/broken", "/api/text"]) {
      assert.deepEqual(await outcome(await get(path)), [500, FAILED]);
    }
    const page = await text("/drinks/broken");
    assert.match(page, /status 500/);
    assert.doesNotMatch(page, /only-on-the-server/);
    await eventually(output, /only-on-the-server[^]*return a Response or undefined/);
  },

  async "requests at once keep their cookies apart"({ get }) {
    await Promise.all(Array.from({ length: 50 }, async (_, at) => {
      const cookie = `visitor=v${at}`;
      const response = await get("/me", { headers: { cookie } });
      assert.equal(response.headers.get("cache-control"), "private");
      assert.equal(response.headers.get("x-seen"), cookie);
      assert.deepEqual((await response.text()).match(/visitor=v\d+/g), [cookie, cookie, cookie]);
    }));
  },
};

for (const runtime of RUNTIMES) {
  test(`the built server, in ${runtime}`, (t) =>
    withBuiltServer(app, runtime, async (server) => {
      for (const [name, check] of Object.entries(BEHAVIOURS)) {
        await t.step(name, () => check(server, runtime));
      }
    }));

  test(`with TRUST_PROXY, ${runtime} takes a request's address from its proxy`, () =>
    withBuiltServer(app, runtime, async ({ origin, get, text }) => {
      const url = (headers, init) => text("/api/url?a", { headers, ...init });
      assert.equal(await url({}), `${origin}/api/url?a`);
      assert.equal(await url(FORWARDED), "https://cafe.test/api/url?a");
      assert.equal(
        await url({ ...FORWARDED, origin: "https://cafe.test" }, { method: "POST", body: " tea" }),
        "https://cafe.test/api/url?a tea",
      );
      // A proxy adds its own value after those that the client has sent.
      assert.equal(
        await url({ "x-forwarded-host": "other.test, cafe.test:8080" }),
        "http://cafe.test:8080/api/url?a",
      );
      for (const headers of [{ "x-forwarded-host": "a/b" }, { "x-forwarded-proto": "ftp" }]) {
        assert.equal((await get("/", { headers })).status, 400);
      }
    }, { TRUST_PROXY: "1" }));

  pageTest(
    `a page from ${runtime} takes over, and does not ask for its data again`,
    (page) =>
      withBuiltServer(app, runtime, async ({ origin }) => {
        const asked = [];
        page.on("request", (request) => asked.push(new URL(request.url()).pathname));
        await page.goto(`${origin}/drinks/tea`);
        await eventually(async () => {
          await page.click(">>> button");
          return await textAt(page, ">>> button");
        }, /Cups: [1-9]/);
        assert.equal(await textAt(page, ">>> h1"), "Hot & green");
        assert.equal(await page.title(), "Tea");
        await page.click(">>> a");
        await eventually(() => textAt(page, ">>> h1"), "About us");
        assert.ok(asked.some((path) => path.startsWith("/assets/about-")));
        assert.deepEqual(asked.filter((path) => /^\/(api|about)/.test(path)), []);
      }),
    { only: "Chromium" },
  );
}

// Side by side, since each has to sit out the server's limits.
test("an API that never answers is a 504, and its page a 500", () =>
  Promise.all(RUNTIMES.map((runtime) =>
    withBuiltServer(app, runtime, async ({ get, output }) => {
      const [api, page] = await Promise.all([get("/api/drinks/never"), get("/drinks/never")]);
      assert.deepEqual(await outcome(api), [504, "The server had no answer in 30 s\n"]);
      assert.deepEqual(await outcome(page), [500, FAILED]);
      assert.match(output(), /<drink-page>: still waiting/);
      assert.equal((await get("/")).status, 200);
    })
  )));

for (const runtime of ["node", "deno"]) {
  // With one copy, so that the counts are those of the copy that was asked.
  const withOneCopy = (use) => withBuiltServer(app, runtime, use, { DENO_JOBS: "1" });

  // workerd makes an address of such a target itself, and the server never sees it.
  test(`${runtime}: a target that is neither a path nor an address is a 400`, () =>
    withOneCopy(({ origin }) => assertRefusesMalformed(origin)));

  test(`${runtime}: a client that hangs up stops its page's loads, and is not logged`, () =>
    withOneCopy(async (server) => {
      const socket = await server.open();
      socket.write("GET /drinks/never HTTP/1.1\r\nHost: shop.test\r\n\r\n");
      await eventually(async () => (await counts(server)).waiting, 1);
      socket.destroy();
      await eventually(async () => (await counts(server)).aborted, 1);
      assert.doesNotMatch(server.output(), /failed|Uncaught/);
    }));

  test(`${runtime}: an error that nothing catches is logged, and the server goes on`, () =>
    withOneCopy(async ({ text, output }) => {
      assert.equal(await text("/api/stray"), "fine");
      for (const line of [/stray promise/, /stray timer/]) await eventually(output, line);
      assert.match(await text("/"), /Visit 1</);
    }));
}

test("node: it prints its address, and on SIGTERM finishes what it has begun", () =>
  withBuiltServer(app, "node", async ({ origin, child, closed, get, open, output }) => {
    await eventually(output, `Listening on ${origin}/\n`);
    const spare = once((await open()).resume(), "close");
    const held = get("/api/held");
    await eventually(output, /holding/);
    process.kill(child.pid, "SIGTERM");
    await spare;
    await eventually(output, /Finishing/);
    await eventually(() => open().then((socket) => !socket.destroy(), () => true), true);
    process.kill(child.pid, "SIGUSR2");
    assert.deepEqual(await outcome(await held), [200, "released"]);
    assert.deepEqual(await closed, [0, null]);
  }));

test("node: a PORT that is wrong or taken is told in one line", async () => {
  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const folder = copyOfDist(app);
  const cases = [["http", /^PORT is "http"; .*\n$/], [
    taken.addr.port,
    /^Cannot listen .*in use.*\n$/,
  ]];
  for (const [port, line] of cases) {
    const { success, output } = await attempt("env", [`PORT=${port}`, "node", "server.js"], folder);
    assert.ok(!success);
    assert.match(output, line);
  }
});

test("node: a program that imports the server gets its handler, and nothing listens", async () => {
  const folder = copyOfDist(app);
  Deno.writeTextFileSync(
    join(folder, "own.js"),
    `import server from "./server.js";
    console.log(await (await server.fetch(new Request("http://a/assets/own.txt"))).text());`,
  );
  assert.equal((await attempt("node", ["own.js"], folder)).output, "not hashed\n");
});
