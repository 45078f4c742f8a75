// What a page tells caches, and what a stream does about a head that changes too late.
import assert from "node:assert/strict";
import {
  FETCH,
  html,
  inject,
  provideRouter,
  REQUEST,
  RESPONSE_HEADERS,
  Router,
} from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { component, nextTask } from "./support.ts";

/** A component that waits, and only then starts a child whose constructor calls `act`. */
function afterAWait(act) {
  const Child = component(
    class {
      done = act(inject(RESPONSE_HEADERS));
      beforeMount = () => this.done;
    },
  );
  return component(
    class {
      beforeMount = () => nextTask().then(nextTask).then(nextTask);
      render = () => Child();
    },
  );
}

const answer = (template, options) =>
  renderToResponse(new Request("http://site.test/a"), template, options);

Deno.test("a page is private if it sets a cookie, or is personal and the app has not shared it", async () => {
  const [PLAIN, PERSONAL, COOKIE] = [
    () => {},
    () => inject(REQUEST),
    (headers) => headers.append("set-cookie", "id=1"),
  ];
  const cases = [
    [PLAIN, null, null],
    [PLAIN, "max-age=60", "max-age=60"],
    [PERSONAL, null, "private"],
    [PERSONAL, "max-age=60", "private, max-age=60"],
    [PERSONAL, "no-store", "no-store"],
    [PERSONAL, 'private="a, b", max-age=60', "private, max-age=60"],
    [PERSONAL, "Public, max-age=60", "Public, max-age=60"],
    [PERSONAL, "s-maxage=60", "s-maxage=60"],
    [COOKIE, null, "private"],
    [COOKIE, "public,max-age=60, s-maxage=600", "private, max-age=60"],
  ];
  for (const [act, given, expected] of cases) {
    const Page = afterAWait((headers) => {
      if (given) headers.set("cache-control", given);
      headers.set("cdn-cache-control", "max-age=600");
      act(headers);
    });
    const { headers } = await answer(Page());
    assert.equal(headers.get("cache-control"), expected, given);
    assert.equal(headers.has("cdn-cache-control"), act !== COOKIE);
    assert.equal(headers.has("set-cookie"), act === COOKIE);
  }
});

Deno.test("a guest's page that asked the app's handler is not kept for those who sign in", async () => {
  for (
    const [given, vary] of [["max-age=60", "cookie, authorization"], ["public, max-age=60", null]]
  ) {
    const Page = afterAWait((headers) => {
      headers.set("cache-control", given);
      return inject(FETCH)("/api/me");
    });
    const { headers } = await answer(Page(), { fetch: () => new Response("guest") });
    assert.equal(headers.get("vary"), vary);
  }
});

Deno.test("a stream is private, unless the app shares it", async () => {
  for (const [given, expected] of [[null, "private"], ["public", "public"]]) {
    const First = component(
      class {
        constructor() {
          if (given) inject(RESPONSE_HEADERS).set("cache-control", given);
        }
      },
    );
    const response = await answer([First(), afterAWait(() => inject(REQUEST))()], { stream: true });
    assert.equal(response.headers.get("cache-control"), expected);
    await response.text();
  }
});

Deno.test("a header or a redirect that comes too late for a stream breaks it off", async () => {
  const Cookie = afterAWait((headers) => headers.append("set-cookie", "id=1"));
  const late = await answer(Cookie(), { stream: true });
  await assert.rejects(late.text(), /\/a: too late for the header set-cookie.*stream: true/);

  const Leaving = afterAWait(() => inject(Router).navigateTo("/b"));
  const routes = [{ path: "/a", component: Leaving.tag }, { path: "/b", component: "other-page" }];
  const providers = [provideRouter(routes)];
  const page = html`<mt-outlet></mt-outlet>`;
  assert.equal((await answer(page, { providers })).headers.get("location"), "/b");
  const stream = await answer(page, { providers, stream: true });
  await assert.rejects(stream.text(), /too late for the header location/);
});
