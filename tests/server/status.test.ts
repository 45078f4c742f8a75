import assert from "node:assert/strict";
import { html, inject, Injectable, provideRouter, resource, Router } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { component, nextTask, textOf } from "./support.ts";

let loads = 0;

@Injectable()
class Item {
  router = inject(Router);
  name = resource(async () => {
    const { id } = this.router.current.value.params;
    loads++;
    await (id === "slow" ? new Promise(() => {}) : nextTask());
    if (id === "down") throw new Error("no answer");
    return id === "saw" ? "Saw" : null;
  });
}

function itemStatus() {
  const { value, error, loading } = inject(Item).name;
  return loading || error ? 503 : value ? undefined : 404;
}

const page = component(
  class {
    item = inject(Item);
    render = () => this.item.name.value ?? "Nothing";
  },
).tag;
const plain = component(class {}).tag;

const router = provideRouter([
  {
    path: "/items/:id",
    status: itemStatus,
    children: [
      { path: "", component: page },
      { path: "old", component: plain, status: 410 },
      { path: "notes", component: plain },
    ],
  },
  { path: "/moved/:id", redirectTo: "/items/:id" },
  { path: "/wiki", children: [{ path: "*", component: plain, status: 200 }] },
  { path: "/help", status: 200, children: [{ path: "*", component: plain }] },
  { path: "/odd", component: plain, status: () => 204 },
]);

async function get(path, { method, ...options } = {}) {
  const request = new Request(`http://localhost${path}`, { method });
  const response = await renderToResponse(request, html`<mt-outlet></mt-outlet>`, {
    providers: [router],
    stream: true,
    ...options,
  });
  return [response.status, textOf(await response.text())];
}

Deno.test("a route's status follows the data that its page shows, which loads once", async () => {
  loads = 0;
  assert.deepEqual(
    await Promise.all(["/items/saw", "/items/none", "/items/down"].map((path) => get(path))),
    [[200, "Saw"], [404, "Nothing"], [503, "Nothing"]],
  );
  assert.equal(loads, 3);
  assert.deepEqual(await get("/items/none", { method: "HEAD" }), [404, ""]);
});

Deno.test("the innermost status counts, and a redirect comes before any", async () => {
  const expected = {
    "/items/saw/old": 410,
    "/items/saw/notes": 200,
    "/items/none/notes": 404,
    "/moved/none": 302,
    "/wiki/a/b": 200,
    "/help/a": 404,
    "/nowhere": 404,
  };
  for (const [path, status] of Object.entries(expected)) {
    assert.equal((await get(path))[0], status, path);
  }
});

Deno.test("a status waits no longer than the render's timeout", async () => {
  assert.deepEqual(await get("/items/slow", { timeout: 20, onError() {} }), [503, "Nothing"]);
});

Deno.test("a status that a page cannot have is an error that names the route", async () => {
  await assert.rejects(get("/odd"), /route "\/odd" is 204; give 200/);
});
