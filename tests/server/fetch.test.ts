// REQUEST, RESPONSE_HEADERS and FETCH. The only server that is reached is one that a test starts.
import assert from "node:assert/strict";
import { FETCH, html, inject, REQUEST, resource, RESPONSE_HEADERS } from "@mortise/core";
import { renderMarkup, renderToResponse, renderToString } from "@mortise/core/server";
import { component, nextTask, textOf } from "./support.ts";

const SECRETS = { cookie: "id=7", authorization: "Bearer 8" };

/** Renders a page that shows what `load` gives or throws. */
async function shown(
  load,
  { url = "http://site.test/shop/page", headers = SECRETS, ...options } = {},
) {
  const page = component(
    class {
      fetch = inject(FETCH);
      data = resource(async ({ signal }) => (await load(this.fetch, signal)).text());
      render = () => this.data.error?.message ?? this.data.value;
    },
  );
  const response = await renderToResponse(new Request(url, { headers }), page(), {
    fetch: echo,
    ...options,
  });
  return [textOf(await response.text()), response.headers];
}

async function echo(request) {
  const { pathname } = new URL(request.url);
  const parts = [
    request.method,
    pathname,
    ...Object.keys(SECRETS).map((name) => request.headers.get(name)),
    await request.text(),
  ];
  return new Response(parts.filter(Boolean).join(" "));
}

/** Runs `use` with the host of another server, and gives how many requests that one had. */
async function withOther(use) {
  let count = 0;
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => (count++, echo(request)),
  );
  try {
    await use(`127.0.0.1:${server.addr.port}`);
    return count;
  } finally {
    await server.shutdown();
  }
}

Deno.test("a relative address goes to the app's handler, with the visitor's credentials", async () => {
  const cases = [
    [["/api"], "GET /api id=7 Bearer 8", "private"],
    [["next", { method: "POST", body: "tea" }], "POST /shop/next id=7 Bearer 8 tea", "private"],
    [["/api", { headers: { cookie: "own=1" } }], "GET /api own=1 Bearer 8", "private"],
    [["/api", { credentials: "omit" }], "GET /api", null],
  ];
  for (const [args, text, caching] of cases) {
    const [page, headers] = await shown((fetch) => fetch(...args));
    assert.deepEqual([page, headers.get("cache-control")], [text, caching]);
  }
  assert.equal(
    (await shown((fetch) => fetch("/api"), { headers: {} }))[1].get("cache-control"),
    null,
  );
});

Deno.test("credentials never go to another origin, not by a redirect either", async () => {
  const count = await withOther(async (host) => {
    assert.equal((await shown((fetch) => fetch(`http://${host}/a`)))[0], "GET /a");
    const redirect = () => Response.redirect(`http://${host}/b`, 307);
    assert.equal(
      (await shown((fetch) => fetch("/api", { headers: SECRETS }), { fetch: redirect }))[0],
      "GET /b",
    );
  });
  assert.equal(count, 2);
});

Deno.test("neither the Host nor a path decides where the server connects", async () => {
  const count = await withOther(async (host) => {
    for (const path of [`//${host}/a`, `/\\${host}/a`, `\t//${host}/a`, `/\n/${host}/a`]) {
      assert.match((await shown((fetch) => fetch(path)))[0], /is a path that names a host/);
    }
    const url = `http://${host}/page`;
    for (const input of ["/api", new URL("/api", url), new Request(new URL("/api", url))]) {
      assert.match((await shown((fetch) => fetch(input), { url }))[0], /^GET \/api id=7/);
      assert.match(
        (await shown((fetch) => fetch(input), { url, fetch: undefined }))[0],
        /nothing answers \/api/,
      );
    }
  });
  assert.equal(count, 0);
});

Deno.test("the handler's redirects are followed, and its cookies reach the visitor", async () => {
  const fetch = (request) =>
    request.url.endsWith("/new") ? echo(request) : new Response(null, {
      status: 303,
      headers: {
        location: request.url.endsWith("/old") ? "/new" : "/loop",
        "set-cookie": "seen=1",
      },
    });
  const [page, headers] = await shown((fetch) => fetch("/old", { method: "POST", body: "a" }), {
    fetch,
    headers: {},
  });
  assert.deepEqual([page, headers.getSetCookie(), headers.get("cache-control")], [
    "GET /new seen=1",
    [
      "seen=1; Path=/",
    ],
    "private",
  ]);
  assert.match((await shown((fetch) => fetch("/loop"), { fetch }))[0], /redirects over 20 times/);
});

Deno.test("a handler that throws, gives nothing or never answers does not take the page with it", async () => {
  const { error } = console;
  const logged = [];
  console.error = (one) => logged.push(one.message);
  try {
    const fetch = () => Promise.reject(new Error("a secret"));
    assert.deepEqual([(await shown((fetch) => fetch("/a"), { fetch }))[0], logged], [
      "Internal server error",
      ["a secret"],
    ]);
  } finally {
    console.error = error;
  }
  assert.equal((await shown((fetch) => fetch("/a"), { fetch() {} }))[0], "Not found");
  let asked;
  const never = (request) => (asked = request, new Promise(() => {}));
  await assert.rejects(
    shown((fetch) => fetch("/a"), { fetch: never, timeout: 20 }),
    /still waiting/,
  );
  assert.ok(asked.signal.aborted);
});

Deno.test("a page that fetches itself ends", async () => {
  let renders = 0;
  const page = component(
    class {
      fetch = inject(FETCH);
      data = resource(async () => textOf(await (await this.fetch("/api/typo")).text()));
      render = () => this.data.error?.message ?? this.data.value;
    },
  );
  const handle = (
    request,
  ) => (renders++, renderToResponse(request, page(), { fetch: handle }));
  assert.match(
    await (await handle(new Request("http://site.test/"))).text(),
    /\/api\/typo is answered by a page/,
  );
  assert.equal(renders, 3);
});

Deno.test("each of many requests at once sees its own, and its page is private", async () => {
  const page = component(
    class {
      request = inject(REQUEST);
      headers = inject(RESPONSE_HEADERS);
      async beforeMount() {
        await nextTask();
        this.headers.set("x-for", this.request.headers.get("cookie"));
        if (this.request.url.endsWith("?shared")) this.headers.set("cache-control", "max-age=60");
      }
      render = () => this.request.headers.get("cookie");
    },
  );
  await Promise.all(Array.from({ length: 200 }, async (_, at) => {
    const request = new Request(`http://site.test/${at % 2 ? "?shared" : ""}`, {
      headers: { cookie: `id=${at}` },
    });
    const response = await renderToResponse(request, page());
    assert.deepEqual(
      [
        textOf(await response.text()),
        response.headers.get("x-for"),
        response.headers.get("cache-control"),
      ],
      [`id=${at}`, `id=${at}`, at % 2 ? "private, max-age=60" : "private"],
    );
  }));
});

/** A handler that sets the cookie in its query, and tells the cookies that it got. */
function jar(request) {
  const cookies = new URL(request.url).searchParams.getAll("set");
  const headers = cookies.map((cookie) => ["set-cookie", cookie]);
  return new Response(request.headers.get("cookie") ?? "none", { headers });
}

Deno.test("a cookie that the handler sets goes with the render's next requests, as in a browser", async () => {
  const cases = [
    ["id=8; Path=/; HttpOnly", "/me", "theme=dark; id=8"],
    ["new=a=b; path=/", "/me", "id=7; theme=dark; new=a=b"],
    ["id=; Path=/; Max-Age=0", "/me", "theme=dark"],
    ["id=x; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT", "/me", "theme=dark"],
    ["id=8; Path=/; Max-Age=9; Expires=Thu, 01 Jan 1970 00:00:00 GMT", "/me", "theme=dark; id=8"],
    ["id=8; Path=/me", "/menu", "id=7; theme=dark"],
    ["id=8; Path=/me", "/me/a", "theme=dark; id=8"],
    ["id=8", "/me", "id=7; theme=dark"],
    ["id=8", "/auth/me", "theme=dark; id=8"],
    ["id=8; Path=/; Domain=.SITE.test", "/me", "theme=dark; id=8"],
    ["id=8; Path=/; Domain=other.test", "/me", "id=7; theme=dark"],
  ];
  for (const [cookie, path, expected] of cases) {
    const [page] = await shown(async (fetch) => {
      await fetch(`/auth/refresh?set=${encodeURIComponent(cookie)}`);
      return fetch(path);
    }, { fetch: jar, headers: { cookie: "id=7; theme=dark" } });
    assert.equal(page, expected, cookie);
  }
});

Deno.test("a cookie from a redirect, or from the page itself, goes with the next request", async () => {
  const fetch = (request) =>
    request.url.endsWith("/me") ? jar(request) : new Response(null, {
      status: 302,
      headers: { location: "/me", "set-cookie": "id=8; Path=/" },
    });
  assert.equal((await shown((fetch) => fetch("/login"), { fetch }))[0], "id=8");
  const [page] = await shown((fetch) => fetch("/login", { credentials: "omit" }), { fetch });
  assert.equal(page, "none");

  const own = component(
    class {
      fetch = inject(FETCH);
      set = inject(RESPONSE_HEADERS).append("set-cookie", "guest=1; Path=/");
      data = resource(async () => (await this.fetch("/me")).text());
      render = () => this.data.value;
    },
  );
  assert.equal(textOf(await renderToString(own(), { fetch })), "guest=1");
});

Deno.test("a relative address starts from the page's <base>", async () => {
  const asking = component(
    class {
      fetch = inject(FETCH);
      data = resource(async () => (await this.fetch("api/me")).text());
      render = () => this.data.error?.message ?? this.data.value;
    },
  );
  const options = { url: "http://site.test/shop/tea/green", fetch: echo };
  const pages = [
    html`<!doctype html><base target="_top"><base href="/shop/"><base href="/b/">${asking()}`,
    html`
      <!doctype html>
      <head>
        <base href=${"../"}>
      </head>
      <body>${asking()}</body>
    `,
    // As behind a proxy that does HTTPS.
    html`<!doctype html><base href="https://site.test/shop/">${asking()}`,
  ];
  for (const page of pages) {
    assert.equal(textOf(await renderToString(page, options)), "GET /shop/api/me");
  }
  const markup = `<!doctype html><base href="/shop/"><${asking.tag}></${asking.tag}>`;
  assert.equal(textOf(await renderMarkup(markup, options)), "GET /shop/api/me");
});
