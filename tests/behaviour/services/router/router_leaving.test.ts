import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, nextTask } from "../../../support/page.ts";
import { address, gate, page, shown, start, traversals } from "../../../support/routing.ts";
import { html, inject, provideRouter, Router, settled } from "@mortise/core";

const home = { path: "/", component: page("home") };
const about = { path: "/about", component: page("about") };

for (const mode of ["history", "hash"]) {
  const at = (path) => mode === "hash" ? `/#${path}` : path;

  test(`${mode} mode: false keeps the page for navigateTo, a link, Back and Forward`, async () => {
    class Editor {
      isSaved = true;
      render = () => html`editor <a href=${mode === "hash" ? "#/about" : "/about"}></a>`;
    }
    const canDeactivate = (editor) => Promise.resolve(editor.isSaved);
    const routes = [home, about, { path: "/edit", component: component(Editor), canDeactivate }];
    const { router, outlet } = await start(at("/"), routes, { mode });
    await router.navigateTo("/edit", { state: "draft" });
    await router.navigateTo("/about");
    history.back();
    await traversals();
    await settled();
    const element = outlet.firstElementChild;
    const before = [at("/edit"), history.length, history.state, "editor"];
    const now = () => [address(), history.length, history.state, shown(outlet)];
    element.getInstance().isSaved = false;

    assert.isFalse(await router.navigateTo("/"));
    element.shadowRoot.querySelector("a").click();
    await settled();
    assert.deepEqual(now(), before);
    for (const step of [-1, 1]) {
      history.go(step);
      await traversals(2);
      await settled();
      assert.deepEqual(now(), before);
    }
    assert.equal(outlet.firstElementChild, element);

    element.getInstance().isSaved = true;
    history.forward();
    await traversals();
    await settled();
    assert.deepEqual([address(), shown(outlet)], [at("/about"), "about"]);
  });
}

test("only routes that are left or whose params change are asked, innermost first", async () => {
  const asked = [];
  const guarded = (name, route) => ({
    component: component(
      class {
        name = name;
        render = () => html`<mt-outlet></mt-outlet>`;
      },
    ),
    canDeactivate: (instance) => !!asked.push(instance?.name ?? `bare ${name}`),
    ...route,
  });
  const children = [guarded("post", { path: ":id" }), guarded("list", { path: "" })];
  const group = guarded("group", { path: "posts", component: undefined, children });
  const routes = [home, guarded("user", { path: "/users/:id", children: [group] })];
  const { router } = await start("/users/1/posts/1", routes);
  const steps = {
    "/users/1/posts/1/?tab=a#end": [],
    "/users/1/posts/2": ["post"],
    "/users/2/posts/2": ["post", "bare group", "user"],
    "/users/2/posts": ["post"],
    "/": ["list", "bare group", "user"],
  };
  for (const [url, names] of Object.entries(steps)) {
    assert.isTrue(await router.navigateTo(url));
    await settled();
    assert.deepEqual(asked.splice(0), names, url);
  }
});

test("it is asked once despite redirects, before other guards, and may inject", async () => {
  const log = [];
  const { router } = await start("/edit", [
    about,
    {
      path: "/edit",
      component: page("edit"),
      canDeactivate: (_, to, from) => !!log.push([to.url, from.url, inject(Router) === router]),
    },
    { path: "/back", redirectTo: "/edit" },
    { path: "/old", redirectTo: "/admin" },
    { path: "/admin", canActivate: () => (log.push("admin"), "/about") },
  ]);
  await router.navigateTo("/back");
  await router.navigateTo("/old");
  assert.deepEqual([log, address()], [[["/admin", "/edit", true], "admin"], "/about"]);
});

test("a parent that only a redirect leaves is asked then", async () => {
  const children = [{ path: "a" }, { path: "b", canActivate: () => "/" }];
  const parent = { path: "/p", component: page("parent"), canDeactivate: () => false, children };
  const { router } = await start("/p/a", [home, parent]);
  assert.deepEqual([await router.navigateTo("/p/b"), address()], [false, "/p/a"]);
});

test("a throw keeps the page, and is reported", async () => {
  const canDeactivate = () => Promise.reject("broken");
  const { router, outlet } = await start("/about", [home, { ...about, canDeactivate }]);
  assert.isFalse(await router.navigateTo("/"));
  await nextTask();
  assert.deepEqual([address(), shown(outlet), takeErrors()], ["/about", "about", ["broken"]]);
});

test("a late answer does not revive a navigation that another has overtaken", async () => {
  const late = gate();
  const answers = [late, false];
  const canDeactivate = () => answers.shift();
  const { router } = await start("/about", [home, { ...about, canDeactivate }]);
  const first = router.navigateTo("/?first");
  await nextTask();
  const second = await router.navigateTo("/?second");
  late.open(true);
  await nextTask();
  assert.deepEqual([await first, second, address()], [false, false, "/about"]);
});

test("going back to an address outside the base asks too", async () => {
  const asked = [];
  const canDeactivate = (_, to) => !asked.push(to.path);
  const routes = [{ ...about, canDeactivate }, { path: "*" }];
  const { router, outlet } = await start("/shop/", routes, { base: "/shop" });
  history.replaceState(history.state, "", "/blog");
  await router.navigateTo("/about");
  history.back();
  await traversals(2);
  await settled();
  assert.deepEqual([asked, address(), shown(outlet)], [["/blog"], "/shop/about", "about"]);
});

test("a page that never started is not asked, and a foreign element is its own instance", async () => {
  const foreign = freshTag();
  customElements.define(foreign, class extends HTMLElement {});
  const broken = component(
    class {
      constructor() {
        throw "no page";
      }
    },
  );
  const asked = [];
  const canDeactivate = (instance) => !!asked.push(instance.localName);
  const { router } = await start("/a", [
    home,
    { path: "/a", component: broken, canDeactivate },
    { path: "/b", component: foreign, canDeactivate },
  ]);
  for (const url of ["/b", "/"]) assert.isTrue(await router.navigateTo(url));
  assert.deepEqual([asked, takeErrors()], [[foreign], ["no page"]]);
});

test("a canDeactivate that is no function is refused", () => {
  assert.throws(
    () => provideRouter([{ path: "/edit", canDeactivate: [() => false] }]),
    /canDeactivate of route "\/edit" must be a function/,
  );
});
