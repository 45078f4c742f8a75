import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { textOf } from "../../server/support.ts";
import { bareRouter, loads, router } from "./data_app.ts";

async function get(path, { headers, signal, ...options } = {}) {
  const request = new Request(`http://localhost${path}`, { headers, signal });
  const page = html`<mt-outlet></mt-outlet>`;
  const response = await renderToResponse(request, page, { providers: [router], ...options });
  const body = await response.text();
  return {
    status: response.status,
    headers: response.headers,
    body,
    text: textOf(body).replace(/\s+/g, " "),
  };
}

async function loggedBy(work) {
  const { error } = console;
  const logged = [];
  console.error = (...args) => logged.push(args.join(" "));
  try {
    return { ...await work(), logged };
  } finally {
    console.error = error;
  }
}

for (const stream of [false, true]) {
  const kind = stream ? "a stream" : "a whole page";

  Deno.test(`${kind} has the status and the text of what its routes resolved`, async () => {
    for (
      const [path, ...expected] of [
        ["/items/007", 200, "object [object Set] string 007"],
        ["/items/missing", 404, "404 Not found"],
        ["/nowhere", 404, "404 Not found"],
        ["/sold", 410, "410 Sold &lt;/script&gt; out"],
        ["/in-browsers", 403, "403 Forbidden"],
        ["/me", 302, ""],
      ]
    ) {
      const { status, text, logged } = await loggedBy(() => get(path, { stream }));
      assert.deepEqual([status, text, logged], [...expected, []], path);
    }
    assert.equal((await get("/me", { stream })).headers.get("location"), "/items/guest");
  });

  Deno.test(`an unexpected error is nowhere in ${kind}, and goes to onError or the log`, async () => {
    for (
      const [path, cause] of Object.entries({
        "/broken": /secret/,
        "/thrown": /secret/,
        "/away": /elsewhere/,
        "/loop": /redirect loop/,
      })
    ) {
      const { status, text, body, logged } = await loggedBy(() => get(path, { stream }));
      assert.deepEqual([status, text, logged.length], [500, "500 Something went wrong", 1], path);
      assert.doesNotMatch(body, cause);
      assert.match(logged[0], cause);
      const errors = [];
      await get(path, { stream, onError: (error) => errors.push(error.message) });
      assert.equal(errors.length, 1);
      assert.match(errors[0], cause);
    }
  });

  Deno.test(`visitors who ask at once each get their own value in ${kind}, which is private`, async () => {
    const cookies = Array.from({ length: 20 }, (_, at) => `user=${at}.`);
    await Promise.all(cookies.map(async (cookie) => {
      const { body, headers } = await get("/me", { stream, headers: { cookie } });
      assert.deepEqual(body.match(/user=\d+\./g), [cookie, cookie]);
      assert.equal(headers.get("cache-control"), "private");
    }));
  });
}

Deno.test("an error page carries no value that another route resolved", async () => {
  assert.match((await get("/items/1")).body, /"Set"/);
  assert.doesNotMatch((await get("/items/missing")).body, /"Set"/);
});

Deno.test("with no error page, a foreseen failure is only a status, and another rejects", async () => {
  const providers = [bareRouter];
  const { status, text, logged } = await loggedBy(() => get("/sold", { providers }));
  assert.deepEqual([status, text, logged], [410, "", []]);
  await assert.rejects(get("/broken", { providers }), /secret/);
  const handled = await get("/broken", { providers, onError() {} });
  assert.equal(handled.status, 500);
  assert.doesNotMatch(handled.body, /secret/);
});

Deno.test("a resolve is aborted when the time is up, which is a 500, or the visitor hangs up", async () => {
  loads.length = 0;
  assert.equal((await get("/slow", { timeout: 20, onError() {} })).status, 500);
  const visitor = new AbortController();
  setTimeout(() => visitor.abort(), 20);
  await assert.rejects(get("/slow", { signal: visitor.signal }), { name: "AbortError" });
  assert.deepEqual(loads, ["/slow", "abort", "/slow", "abort"]);
});
