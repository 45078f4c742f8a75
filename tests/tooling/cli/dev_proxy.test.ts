// `mortise dev --proxy`. Each target is a server of the test's own, on loopback.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { eventually } from "../../support/dev_server.ts";
import { assertRefused, createApp, DEV, get, RUNTIMES } from "./dev_support.ts";

const UPGRADE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": btoa("sixteen letters!"),
};

async function withTarget(listener, use) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await use(`http://127.0.0.1:${server.address().port}`, server);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

function api(request, response) {
  const { method, url, headers } = request;
  if (url === "/api/echo") return request.pipe(response);
  if (url === "/api/drop") return request.socket.destroy();
  if (url === "/api/half") return response.write("half", () => request.socket.destroy());
  if (url === "/api/quiet") return response.flushHeaders();
  if (url === "/api/cart/add") return response.writeHead(303, { location: "show" }).end();
  if (url === "/api/in") {
    const location = `http://${headers.host}/home`;
    return response.writeHead(303, { location, "set-cookie": ["a=1", "b=2"] }).end();
  }
  response.end(`${method} ${url} ${headers.host} ${headers.origin} ${headers.cookie}`);
}

for (const [runtime, create] of RUNTIMES) {
  Deno.test(`${runtime}: a proxied path goes to its server, with any method, as a stream`, async () => {
    const app = await create();
    await withTarget(api, (target, server) =>
      app.serve(async ({ url, output }) => {
        const { host } = new URL(target);
        const origin = new URL(url).origin;
        const own = await get(url, "/api/a%20b?c=1", { origin, cookie: "a=1" }, "PATCH");
        assert.equal(own.body, `PATCH /api/a%20b?c=1 ${host} ${target} a=1`);
        const foreign = await get(url, "/api", { origin: "http://site.invalid" });
        assert.equal(foreign.body, `GET /api ${host} http://site.invalid undefined`);
        assert.match((await get(url, "/api/old/tea")).body, /^GET \/v1\/tea /);
        for (const path of ["/apiary", "/api/../admin"]) {
          assert.doesNotMatch((await get(url, path)).body, /^GET/);
        }
        assert.equal((await get(url, "/api", { host: "site.invalid" })).status, 403);

        const { headers, body } = await fetch(`${url}api/in`, { redirect: "manual" });
        await body.cancel();
        assert.equal(headers.get("location"), `${url}home`);
        assert.deepEqual(headers.getSetCookie(), ["a=1", "b=2"]);

        assert.match(await (await fetch(`${url}api/cart/add`)).text(), /^GET \/api\/cart\/show /);

        // A stream's headers come before its first piece, and the target is let go with the browser.
        await (await fetch(`${url}api/quiet`)).body.cancel();
        await eventually(() => new Promise((done) => server.getConnections((_, n) => done(n))), 0);
        assert.doesNotMatch(output(), /error/);

        // The first piece comes back before the last is sent.
        const chunked = { "transfer-encoding": "chunked" };
        const upload = request(`${url}api/echo`, { method: "DELETE", headers: chunked });
        upload.write("first");
        const pieces = (await once(upload, "response"))[0][Symbol.asyncIterator]();
        assert.equal(`${(await pieces.next()).value}`, "first");
        upload.end("last");
        assert.equal((await Array.fromAsync(pieces)).join(""), "last");

        await assert.rejects(get(url, "/api/half"));
        assert.equal((await get(url, "/api/drop")).status, 502);
        server.close();
        const down = await get(url, "/api/tea?key=hunter2");
        const complaint = `GET /api/tea: ${target} refused the connection; is it running?`;
        assert.deepEqual([down.status, down.body], [502, complaint]);
        await eventually(() => output().includes(complaint), true);
        assert.equal((await get(url, "/api", UPGRADE)).status, 502);
        assert.equal((await get(url, "/")).status, 200);
      }, [`--proxy=/api=${target}`, `--proxy=/api/old/=${target}/v1`]));
  });

  Deno.test(`${runtime}: a WebSocket is proxied, for the names of loopback alone`, async () => {
    const app = await create();
    const closed = Promise.withResolvers();
    await using target = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (asked) => {
      if (asked.url.endsWith("/private")) return new Response("Sign in", { status: 401 });
      const { socket, response } = Deno.upgradeWebSocket(asked);
      socket.onopen = () => socket.send("hello");
      socket.onmessage = ({ data }) => socket.send(data.toUpperCase());
      socket.onclose = closed.resolve;
      return response;
    });
    await app.serve(async ({ url }) => {
      const socket = new WebSocket(`${url.replace("http", "ws")}live`);
      assert.equal((await once(socket, "message"))[0].data, "hello");
      socket.send("tea");
      assert.equal((await once(socket, "message"))[0].data, "TEA");
      socket.close();
      await Promise.all([closed.promise, once(socket, "close")]);
      assert.equal((await get(url, "/live", { ...UPGRADE, host: "site.invalid" })).status, 403);
      assert.equal((await get(url, "/other", UPGRADE)).status, 404);
      assert.equal((await get(url, "/live/private", UPGRADE)).body, "Sign in");
    }, [`--proxy=/live=ws://127.0.0.1:${target.addr.port}`]);
  });
}

Deno.test("a bad --proxy gives one line", async () => {
  const { root } = createApp();
  await withTarget(api, async (target) => {
    const cases = [
      [[`api=${target}`], /Give a path and a server/],
      [["/api=3000"], /an http: or https: address/],
      [[`/api=${target}?a`], /no user, query or fragment/],
      [[`/=${target}`], /no page/],
      [[`/api=${target}`, `/api/=${target}`], /\/api already has a server/],
    ];
    for (const [values, line] of cases) {
      const flags = values.map((value) => `--proxy=${value}`);
      await assertRefused([...DEV, "--port=0", ...flags], root, line);
    }
  });
});
