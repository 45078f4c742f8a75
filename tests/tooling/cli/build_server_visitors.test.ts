// What keeps a built server's visitors apart, and other sites away from their accounts.
import assert from "node:assert/strict";
import { attempt } from "../../../tools/build/run.ts";
import { RUNTIMES, withBuiltServer } from "./build_server_support.ts";
import { denoApp, MAIN } from "./build_support.ts";
import { createApp, get as getAsWritten } from "./dev_support.ts";

const test = (name, fn) => Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

const FILES = {
  "index.html": `<!doctype html>${MAIN}<a href="/me">Me</a><a href="/account">Account</a>
    <a href="/about">About</a><mt-outlet></mt-outlet>`,
  "server.ts": `
    export const trustedOrigins = ["https://partner.example", "app://till"];
    export default {
      fetch({ method, url, headers }) {
        const { pathname, searchParams } = new URL(url);
        if (pathname === "/api/me") return new Response(headers.get("cookie") ?? "guest");
        if (pathname === "/api/order") return new Response("took " + method);
        if (pathname === "/api/headers") return new Response("", { headers: [...searchParams] });
        if (pathname === "/api/away") return Response.redirect(new URL("/about", url));
      },
    };`,
  "src/main.ts": `
    import { bootstrap, Component, FETCH, hydration, inject, provideRouter, REQUEST, resource }
      from "@mortise/core";
    @Component({ selector: "about-page" })
    class About { render = () => "About us"; }
    @Component({ selector: "me-page" })
    class Me {
      #fetch = inject(FETCH);
      name = resource(async () => (await this.#fetch("/api/me")).text());
      render = () => "Hello " + this.name.value;
    }
    @Component({ selector: "order-page" })
    class Order {
      #fetch = inject(FETCH);
      #init = { method: "POST", headers: inject(REQUEST)?.headers };
      answer = resource(async () => (await this.#fetch("/api/order", this.#init)).text());
      render = () => this.answer.value;
    }
    async function isSignedIn() {
      return await (await inject(FETCH)("/api/me")).text() !== "guest";
    }
    bootstrap({
      plugins: [hydration],
      providers: [provideRouter([
        { path: "/", component: About },
        { path: "/about", component: About },
        { path: "/me", component: Me },
        { path: "/order", component: Order },
        { path: "/account", component: About, canActivate: isSignedIn },
      ])],
    });`,
};

const app = denoApp(FILES);
const output = await app.build("--server", "--prerender");

async function assertRefusesOtherSites(origin) {
  const other = "https://other.example";
  const cases = [
    [403, "POST", { "sec-fetch-site": "cross-site", origin: other }],
    [403, "POST", { "sec-fetch-site": "cross-site", "content-type": "application/json" }],
    [403, "POST", { "sec-fetch-site": "same-site", origin }],
    [403, "DELETE", { "sec-fetch-site": "cross-site" }],
    [403, "PUT", { origin: other }],
    [403, "POST", { origin: "null" }],
    [403, "POST", { origin: "http://127.0.0.1:1" }],
    [403, "POST", { "sec-fetch-site": "cross-site", origin: "http://partner.example" }],
    [200, "POST", { "sec-fetch-site": "cross-site", origin: "https://partner.example" }],
    [200, "POST", { origin: "app://till" }],
    [200, "POST", { "sec-fetch-site": "same-origin", origin: "https://public-name.example" }],
    [200, "POST", { "sec-fetch-site": "none" }],
    [200, "POST", { origin }],
    [200, "POST", { origin: origin.replace("http:", "https:") }],
    [200, "POST", {}],
    ...["GET", "HEAD", "OPTIONS"].map((
      method,
    ) => [200, method, { "sec-fetch-site": "cross-site" }]),
  ];
  for (const [status, method, headers] of cases) {
    const answer = await getAsWritten(origin, "/api/order", { cookie: "ann", ...headers }, method);
    assert.equal(answer.status, status, `${method} ${JSON.stringify(headers)}`);
    if (status === 403) assert.match(answer.body, /another site.*trustedOrigins/);
  }
  const page = await getAsWritten(origin, "/order", { "sec-fetch-site": "cross-site" });
  assert.match(page.body, /took POST/, "a render's own POST passes, whatever led to the page");
}

const BEHAVIOURS = {
  "a request from another site that may change something is a 403": ({ origin }) =>
    assertRefusesOtherSites(origin),

  async "a page that asked server.ts is not prerendered, and each visitor gets their own"(server) {
    for (const cookie of ["ann", "bob"]) {
      assert.match(await server.text("/me", { headers: { cookie } }), RegExp(`Hello ${cookie}`));
    }
    assert.match(await server.text("/me"), /Hello guest/);
    assert.equal((await server.get("/account")).status, 403);
    assert.equal((await server.get("/account", { headers: { cookie: "ann" } })).status, 200);
    assert.equal(await server.text("/about"), app.read("dist/public/about/index.html"));
  },

  async "an answer of server.ts that may be one visitor's is private"({ get }) {
    const cases = [
      [{ cookie: "ann" }, {}, /^private$/],
      [{ authorization: "Bearer bob" }, { "cache-control": "max-age=60" }, /private/],
      [
        {},
        { "set-cookie": "ann", "cache-control": "public, max-age=60" },
        /^(?!.*public).*private/,
      ],
      [{ cookie: "ann" }, { "cache-control": "public, max-age=60" }, /^public, max-age=60$/],
      [{}, { "cache-control": "max-age=60" }, /^max-age=60$/],
    ];
    for (const [headers, written, expected] of cases) {
      const answer = await get(`/api/headers?${new URLSearchParams(written)}`, { headers });
      assert.match(answer.headers.get("cache-control") ?? "", expected);
      assert.equal(answer.headers.get("set-cookie"), written["set-cookie"] ?? null);
    }
    const { status, headers } = await get("/api/away", { headers: { cookie: "ann" } });
    assert.deepEqual([status, headers.get("cache-control")], [302, "private"]);
  },
};

for (const runtime of RUNTIMES) {
  test(`visitors of the built server, in ${runtime}`, (t) =>
    withBuiltServer(app, runtime, async (server) => {
      for (const [name, check] of Object.entries(BEHAVIOURS)) {
        await t.step(name, () => check(server));
      }
    }));
}

test("the build says which pages it leaves to the server, and has no warning for them", () => {
  assert.match(output, /\/me is left to the server[^]*\/account is left to the server/);
  assert.doesNotMatch(output, /warning/);
});

test("dev --server refuses other sites too", () =>
  createApp(FILES).serve(({ url }) => assertRefusesOtherSites(new URL(url).origin), ["--server"]));

test('trustedOrigins may be "*", and a malformed list keeps the server from starting', async () => {
  const listed = denoApp({
    "index.html": "<!doctype html><p>No components",
    "server.ts": `import process from "node:process";
      export const trustedOrigins = JSON.parse(process.env.LIST);
      export default { fetch: () => new Response("taken") };`,
  });
  await listed.build("--server");
  await withBuiltServer(listed, "node", async ({ origin }) => {
    const headers = { "sec-fetch-site": "cross-site", origin: "https://other.example" };
    assert.equal((await getAsWritten(origin, "/", headers, "POST")).body, "taken");
  }, { LIST: '["*"]' });
  const cases = [
    ["https://a.example", /must be an array/],
    [["https://a.example/"], /"https:\/\/a\.example\/" is not an origin/],
    [["a.example"], /"a\.example" is not an origin/],
    [["https://*.a.example"], /is not an origin/],
    [["null"], /is not an origin/],
    [[7], /7 is not an origin/],
  ];
  for (const [list, message] of cases) {
    const args = [`LIST=${JSON.stringify(list)}`, "PORT=0", "node", "dist/server.js"];
    const { success, output } = await attempt("env", args, listed.folder);
    assert.ok(!success);
    assert.match(/^TypeError: server\.ts: .*trustedOrigins.*/m.exec(output)[0], message);
  }
});
