// This process has no DOM, so a router that touched one would throw.
import assert from "node:assert/strict";
import { bootstrap, provideRouter, Router } from "@mortise/core";
import { provideRequest } from "../../../src/server/router_platform.ts";

let preloads = 0;
const routes = [
  { path: "/items/:id", component: "item-page", title: ({ params }) => `Item ${params.id}` },
  { path: "/search/*", component: "search-page" },
  { path: "/old/:id", redirectTo: "/items/:id" },
  { path: "/find", redirectTo: "/search/größe" },
  { path: "/account", canActivate: () => Promise.resolve("/search") },
  { path: "/admin", canActivate: () => false },
  { path: "/broken", load: () => Promise.reject(new Error("no code")) },
  { path: "/later", component: "later-page", preload: true, load: () => preloads++ },
  { path: "/help", children: [{ path: "*", component: "missing-page" }] },
];

async function respond(path, options = { base: "/shop" }) {
  const waits = [];
  const outcome = {};
  const request = { url: new URL(`https://shop.example${path}`), wait: (work) => waits.push(work) };
  const app = bootstrap({
    providers: [provideRouter(routes, options), ...provideRequest(request)],
    onError: (error) => outcome.error = error.message,
  });
  app.get(Router);
  await Promise.all(waits);
  app.dispose();
  const { url: _url, wait: _wait, linkAttributes: _links, hasFailed: _failed, ...written } =
    request;
  return { ...written, ...outcome };
}

for (
  const [path, expected] of Object.entries({
    "/shop/items/a%20b": { title: "Item a b" },
    "/shop/search/warm-coat": {},
    "/shop/old/7?x=1": { redirect: "/shop/items/7?x=1", title: "Item 7" },
    "/shop/find": { redirect: "/shop/search/gr%C3%B6%C3%9Fe" },
    "/shop/account": { redirect: "/shop/search" },
    "/shop/admin": { status: 403 },
    "/shop/broken": { status: 500, error: "no code" },
    "/shop/help/x": { status: 404 },
    "/shop/%E0%": { status: 404 },
    "/items/7": { status: 404 },
  })
) {
  Deno.test(`a request for ${path} gets ${JSON.stringify(expected)}`, async () => {
    assert.equal(typeof document, "undefined");
    assert.deepEqual(await respond(path), expected);
    assert.equal(preloads, 0);
  });
}

Deno.test("in hash mode a server never redirects", async () => {
  assert.deepEqual(await respond("/#/account", { mode: "hash" }), {});
});
