import { assert, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, show } from "../../../support/page.ts";
import { address, page, shown, start, traversals } from "../../../support/routing.ts";
import {
  Component,
  each,
  html,
  inject,
  provideRouter,
  Renderer,
  Router,
  settled,
  signal,
} from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const routes = [{ path: "/", component: page("home") }, { path: "/a", component: page("a") }];

/** Clicks, and says whether the router took the click. The browser never gets to follow it. */
async function click(target, init) {
  let wasTaken;
  addEventListener("click", (event) => {
    wasTaken = event.defaultPrevented;
    event.preventDefault();
  }, { once: true });
  const options = { bubbles: true, composed: true, cancelable: true, ...init };
  target.dispatchEvent(new MouseEvent("click", options));
  await settled();
  return wasTaken;
}

function current(root) {
  return [...root.querySelectorAll("[aria-current=page]")].map((link) => link.getAttribute("href"));
}

test("modified clicks, targets, downloads and outside links are left to the browser", async () => {
  await start("/shop/", routes, { base: "/shop" });
  const links = await show(`
    <a href="/shop/a" target="_blank"></a><a href="/shop/a" download></a>
    <a href="/shop/a" rel="external"></a><a href="/a"></a><a href="/shop/terms.pdf"></a>
    <a href="https://other.example/shop/a"></a><a href="mailto:a@other.example"></a>
    <a href="http://["></a><a></a>`);
  for (const link of links.children) assert.isFalse(await click(link), link.outerHTML);
  const plain = find(await show(`<a href="/shop/a"><b></b></a>`), "b");
  for (const key of ["ctrlKey", "metaKey", "shiftKey", "altKey", "button"]) {
    assert.isFalse(await click(plain, { [key]: 1 }), key);
  }
  plain.addEventListener("click", (event) => event.preventDefault(), { once: true });
  await click(plain);
  assert.equal(address(), "/shop/");
  assert.isTrue(await click(plain));
  assert.equal(address(), "/shop/a");
});

test("a link with data-replace takes the place of the current entry, and keeps the focus", async () => {
  const { router } = await start("/", routes);
  await router.navigateTo("/a");
  const box = await show(`
    <a href="/a?size=m" data-replace></a><a href="#notes" data-replace></a><p id="notes"></p>`);
  const [size, notes] = box.children;
  size.focus();
  assert.isFalse(await click(size, { ctrlKey: true }));
  assert.isTrue(await click(size));
  assert.isTrue(await click(notes));
  assert.equal(address(), "/a?size=m#notes");
  assert.strictEqual(document.activeElement, size);
  history.back();
  await traversals();
  assert.equal(address(), "/");
});

test("links work in a closed shadow root, even one that is older than the router", async () => {
  const Shell = Component(
    { selector: freshTag(), shadow: { mode: "closed" } },
    class {
      root = inject(Renderer).shadowRoot;
      render = () => html`<a href="/a"></a><mt-outlet></mt-outlet>`;
    },
  );
  history.replaceState(null, "", "/");
  const { element } = await TestBed.MockComponent(Shell, { providers: [provideRouter(routes)] });
  assert.isTrue(await click(element.querySelector("a")));
  assert.deepEqual(current(element), ["/a"]);
});

test("aria-current reaches later components, rows and signal bindings", async () => {
  const { router } = await start("/a", routes);
  const rows = signal([]);
  const href = signal("/");
  const nav = await mount(component(
    class {
      beforeMount = () => new Promise((resolve) => setTimeout(resolve));
      render = () =>
        html`<a href=${href}></a>${each(rows, String, (row) => html`<a href=${row}></a>`)}`;
    },
  ));
  rows.value = ["/", "/a/", "/a?page=2", "/a#part", "#"];
  await settled();
  assert.deepEqual(current(nav.shadowRoot), ["/a/"]);
  href.value = "/a";
  await settled();
  assert.deepEqual(current(nav.shadowRoot), ["/a", "/a/"]);
  await router.navigateTo("/a?page=2");
  assert.deepEqual(current(nav.shadowRoot), ["/a?page=2"]);
});

test("aria-current reaches another library's root, and spares a link's own", async () => {
  const { router } = await start("/", routes);
  const root = document.body.appendChild(document.createElement("div"))
    .attachShadow({ mode: "open" });
  root.innerHTML = `<a href="/"></a><a href="/" aria-current="step"></a>`;
  await settled();
  assert.deepEqual(current(root), ["/"]);
  await router.navigateTo("/a");
  assert.deepEqual([...root.children].map((a) => a.getAttribute("aria-current")), [null, "step"]);
});

test("links work with no outlet, once the Router is injected", async () => {
  const Nav = Component(
    { selector: freshTag() },
    class {
      router = inject(Router);
      render = () => html`<a href="/a">${this.router.current.value.path}</a>`;
    },
  );
  history.replaceState(null, "", "/");
  const { element } = await TestBed.MockComponent(Nav, { providers: [provideRouter(routes)] });
  await click(element.querySelector("a"));
  assert.deepEqual([shown(element), current(element)], ["/a", ["/a"]]);
});

test("in hash mode a plain fragment stays on the route, and focuses its element", async () => {
  const { outlet } = await start("/#/a", routes, { mode: "hash" });
  const box = await show(`<a href="#notes"></a><p id="notes"></p>`);
  await click(find(box, "a"));
  assert.deepEqual([address(), shown(outlet)], ["/#/a#notes", "a"]);
  assert.strictEqual(document.activeElement, find(box, "p"));
});

for (const [mode, url] of [["history", "/a"], ["hash", "/#/a"]]) {
  test(`${mode} mode: navigating to a fragment that names nothing leaves the focus`, async () => {
    const { router } = await start(url, routes, { mode });
    const input = find(await show("<input>"), "input");
    input.focus();
    await router.navigateTo("#tab=2");
    await settled();
    assert.equal(address(), `${url}#tab=2`);
    assert.isTrue(document.activeElement === input);
  });
}

test("a navigation focuses the new page, but a corrected address leaves the focus", async () => {
  const form = component(
    class {
      render = () => html`<input autofocus>`;
    },
  );
  const { router, outlet } = await start("/", [...routes, { path: "/form", component: form }]);
  const input = find(await show("<input>"), "input");
  input.focus();
  router.navigateTo("?q=a", { replace: true });
  await settled();
  assert.strictEqual(document.activeElement, input);
  router.navigateTo("/a");
  await settled();
  assert.strictEqual(document.activeElement, outlet);
  router.navigateTo("/form");
  await settled();
  assert.equal(outlet.firstElementChild.shadowRoot.activeElement?.localName, "input");
});

test("once its app has ended, the router leaves the page alone", async () => {
  const { app, router } = await start("/", routes);
  app.dispose();
  const box = await show(`<a href="/a"></a><a href="/"></a>`);
  assert.isFalse(await click(find(box, "a")));
  assert.isFalse(await router.navigateTo("/a"));
  history.replaceState(null, "", "/a");
  dispatchEvent(new PopStateEvent("popstate"));
  await settled();
  assert.deepEqual([router.current.value.path, current(box)], ["/", []]);
  assert.equal(history.scrollRestoration, "auto");
});
