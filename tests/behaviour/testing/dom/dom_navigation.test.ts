import { assert, inBrowser, test } from "../../../support/test.ts";

const start = location.href;

function next(type) {
  return new Promise((resolve) => globalThis.addEventListener(type, resolve, { once: true }));
}

function link(href) {
  const a = document.body.appendChild(document.createElement("a"));
  a.href = href;
  return a;
}

function navigationTest(name, body) {
  test(name, async () => {
    try {
      await body();
    } finally {
      history.replaceState(null, "", start);
    }
  });
}

test("the page starts at the root of its origin", () => {
  assert.equal(start, inBrowser ? `${location.origin}/` : "http://localhost/");
  assert.deepEqual([document.URL, document.baseURI, `${document.location}`], [start, start, start]);
});

navigationTest("pushState and replaceState change the address and copy the state", () => {
  const { length } = history;
  const state = { n: 1 };
  history.pushState(null, "", "/a/b");
  history.replaceState(state, "", "c d?q=1#h");
  state.n = 2;
  assert.deepEqual([location.pathname, location.search, location.hash], ["/a/c%20d", "?q=1", "#h"]);
  assert.deepEqual([history.state, history.length], [{ n: 1 }, length + 1]);
  assert.throws(() => history.pushState(null, "", "http://localhost:1/"), DOMException);
});

navigationTest("back, forward and go come later, with popstate", async () => {
  for (const n of [1, 2, 3]) history.pushState(n, "", `/${n}`);
  history.go(-2);
  assert.equal(location.pathname, "/3");
  assert.deepEqual([(await next("popstate")).state, location.pathname], [1, "/1"]);
  history.forward();
  assert.equal((await next("popstate")).state, 2);
  const { length } = history;
  history.pushState(4, "", "/4");
  assert.equal(history.length, length);
  history.back();
  assert.equal((await next("popstate")).state, 2);
});

navigationTest("a new fragment fires popstate and hashchange, and so does going back", async () => {
  const popped = next("popstate");
  location.hash = "a";
  assert.equal(location.hash, "#a");
  const { oldURL, newURL } = await next("hashchange");
  assert.deepEqual([oldURL, newURL, (await popped).state], [start, `${start}#a`, null]);
  history.back();
  assert.equal((await next("hashchange")).newURL, start);
});

navigationTest("a click follows a link to a fragment, unless it is cancelled", async () => {
  Object.assign(link("#no"), { onclick: () => false }).click();
  assert.equal(location.hash, "");
  link("#yes").click();
  assert.equal((await next("hashchange")).newURL, `${start}#yes`);
});

navigationTest("a link resolves its address against the page or its <base>", () => {
  history.pushState(null, "", "/a/b");
  const a = link("c%2Fd?q=%#h");
  assert.deepEqual([a.origin, a.pathname, a.search, a.hash], [
    location.origin,
    "/a/c%2Fd",
    "?q=%",
    "#h",
  ]);
  a.search = "";
  assert.equal(a.getAttribute("href"), `${start}a/c%2Fd#h`);
  const base = document.head.appendChild(
    Object.assign(document.createElement("base"), { href: "/app/" }),
  );
  const { href } = link("x");
  base.remove();
  assert.deepEqual([href, document.createElement("a").href], [`${start}app/x`, ""]);
});

test("code that scrolls or waits for a frame runs", async () => {
  globalThis.scrollTo(0, 100);
  link("/").scrollIntoView();
  assert.isNumber(await new Promise(requestAnimationFrame));
  assert.deepEqual([globalThis.scrollY, document.body.scrollTop], [0, 0]);
});
