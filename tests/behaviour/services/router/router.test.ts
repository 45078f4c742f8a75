import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, mount, nextTask } from "../../../support/page.ts";
import { address, gate, page, shown, start, traversals } from "../../../support/routing.ts";
import {
  Component,
  html,
  inject,
  provideRouter,
  Router,
  settled,
  signal,
  token,
} from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const home = { path: "/", component: page("home") };
const about = { path: "/about", component: page("about") };

test("nested outlets show nested routes, and the first match wins", async () => {
  const { router, outlet } = await start("/users/7/posts?tab=a+b#end", [
    {
      path: "users/:id",
      component: page("user"),
      children: [
        { path: "", component: page("profile") },
        { path: "", children: [{ path: "posts", component: page("posts") }] },
      ],
    },
    { path: "größe", component: page("size") },
    { path: "*", component: page("missing") },
  ]);
  assert.equal(shown(outlet), "user posts");
  assert.deepEqual(router.current.value, {
    url: "/users/7/posts?tab=a+b#end",
    path: "/users/7/posts",
    params: { id: "7" },
    query: { tab: "a b" },
    state: undefined,
  });
  const views = { "/users/8/": "user profile", "/größe": "size", "/users/8/x/%E0%": "missing" };
  for (const [url, view] of Object.entries(views)) {
    assert.isTrue(await router.navigateTo(url));
    assert.equal(shown(outlet), view);
  }
  assert.equal(router.current.value.params["*"], "users/8/x/%E0%");
});

test("declared params arrive as converted props, on the same instance with reuse", async () => {
  const changes = [];
  const tag = component(
    class {
      static ObservedProperties = { id: Number, day: { type: Date, attribute: false } };
      id = 0;
      onPropsChanged = (_, now) => changes.push(now);
    },
  );
  const routes = ["/:id/:day/:title", "/"].map((path) => ({ path, component: tag, reuse: true }));
  const { router, outlet } = await start("/1/2031-12-24/x", routes);
  const element = outlet.firstElementChild;
  await router.navigateTo("/2/2031-12-24/y");
  assert.deepEqual(changes, [{ id: 1, day: new Date("2031-12-24") }, { id: 2 }]);
  assert.equal(element.title, "");
  await router.navigateTo("/");
  assert.strictEqual(outlet.firstElementChild, element);
  assert.equal(element.id, 0);
});

test("a param that an instance's list declares is there for beforeMount", async () => {
  let seen;
  const tag = component(
    class {
      ObservedProperties = ["id"];
      id = 0;
      beforeMount = () => void (seen = this.id);
    },
  );
  await start("/5", [{ path: "/:id", component: tag }]);
  assert.strictEqual(seen, 5);
});

test("navigateTo takes a path, an href or a relative URL, and never leaves the app", async () => {
  const { router } = await start("/shop", [{ path: "*" }], { base: "shop" });
  for (
    const [url, expected] of [
      ["/a/b", "/shop/a/b"],
      ["c", "/shop/a/c"],
      ["?page=2", "/shop/a/c?page=2"],
      [router.href("/shop"), "/shop/shop"],
      ["/shopping", "/shop/shopping"],
    ]
  ) {
    await router.navigateTo(url);
    assert.equal(address(), expected);
  }
  for (const url of ["//other.example/shop/", "mailto:a@other.example", "http://["]) {
    assert.isFalse(await router.navigateTo(url));
    assert.match(takeErrors()[0].message, /is not in this app/);
  }
});

test("state comes back with its history entry, and replace adds no entry", async () => {
  const { router } = await start("/", [home, about]);
  await router.navigateTo("/about", { state: { n: 1 } });
  await router.navigateTo("/?a");
  await router.navigateTo("/?b", { replace: true });
  history.back();
  await traversals();
  await settled();
  assert.deepEqual([address(), router.current.value.state], ["/about", { n: 1 }]);
});

test("a redirect takes params and the query along, and a loop is an error", async () => {
  const { router, outlet } = await start("/old/a%2Fb?x=1", [
    { path: "/old/:id", redirectTo: "/new/:id" },
    {
      path: "/new/:id",
      children: [{ path: "", redirectTo: "info" }, { path: "info", component: page("info") }],
    },
    { path: "/a", redirectTo: "/b" },
    { path: "/b", canActivate: () => "/a" },
  ]);
  assert.deepEqual([address(), shown(outlet)], ["/new/a%2Fb/info?x=1", "info"]);
  assert.isFalse(await router.navigateTo("/a"));
  assert.include(takeErrors()[0].message, "redirect loop (/a -> /b -> /a)");
  assert.equal(shown(outlet), "info");
});

test("a guard can inject, redirect and refuse, and then nothing is loaded", async () => {
  const answer = signal("/about");
  const ANSWER = token("answer", () => answer);
  let loads = 0;
  const { router, outlet } = await start("/admin/users", [about, {
    path: "/admin",
    canActivate: () => Promise.resolve(inject(Router) && inject(ANSWER).value),
    children: [{ path: "users", component: page("users"), load: () => Promise.resolve(loads++) }],
  }]);
  assert.equal(address(), "/about");
  for (answer.value of [false, undefined]) assert.isFalse(await router.navigateTo("/admin/users"));
  assert.deepEqual([address(), shown(outlet), loads], ["/about", "about", 0]);
  answer.value = true;
  await router.navigateTo("/admin/users");
  assert.equal(shown(outlet), "users");
});

test("going back to a route that now refuses leaves the URL as it was", async () => {
  let isOpen = true;
  const { router, outlet } = await start("/", [{ ...home, canActivate: () => isOpen }, about]);
  await router.navigateTo("/about");
  isOpen = false;
  history.back();
  await traversals(2);
  assert.deepEqual([address(), shown(outlet)], ["/about", "about"]);
  isOpen = true;
  history.back();
  await traversals();
  await settled();
  assert.equal(shown(outlet), "home");
});

test("the newest navigation wins, and settled() does not wait for the loser", async () => {
  const slow = gate();
  const routes = [home, about, { path: "/slow", canActivate: () => slow }];
  const { router, outlet } = await start("/", routes);
  const loser = router.navigateTo("/slow");
  await nextTask();
  router.navigateTo("/about");
  await settled();
  assert.isFalse(await loser);
  slow.open("/");
  await nextTask();
  assert.deepEqual([address(), shown(outlet)], ["/about", "about"]);
});

test("a failed load goes to onError, and can be tried again", async () => {
  const Lazy = Component(
    { selector: freshTag(), register: false },
    class {
      render = () => "lazy";
    },
  );
  const errors = [];
  let loads = 0;
  const load = () => loads++ ? Promise.resolve({ default: Lazy }) : Promise.reject("offline");
  const routes = [home, { path: "/lazy", load }, {
    path: "/none",
    load: () => Promise.resolve({}),
  }];
  const { router, outlet } = await start("/", routes, {}, { onError: (e) => errors.push(e) });
  assert.isFalse(await router.navigateTo("/lazy"));
  assert.deepEqual([errors, address()], [["offline"], "/"]);
  for (const url of ["/lazy", "/", "/lazy"]) await router.navigateTo(url);
  assert.deepEqual([shown(outlet), loads], ["lazy", 2]);
  await router.navigateTo("/none");
  assert.match(errors[1].message, /"\/none" gave no component/);
});

test("a preload starts by itself, once, and holds nothing back", async () => {
  const code = gate();
  let loads = 0;
  const lazy = { ...about, preload: true, load: () => (loads++, code) };
  const { router, outlet } = await start("/", [home, lazy]);
  assert.equal(loads, 1);
  router.navigateTo("/about");
  setTimeout(code.open);
  await settled();
  assert.deepEqual([shown(outlet), loads], ["about", 1]);
});

test("a title can inject and follows signals, until its route is left", async () => {
  const word = signal("User");
  const WORD = token("word", () => word);
  document.title = "Site";
  const title = ({ params }) => `${inject(WORD).value} ${params.id}`;
  const { router } = await start("/users/7", [home, {
    path: "/users",
    title: "Users",
    children: [{ path: ":id", title }, { path: "" }],
  }]);
  for (word.value of ["Nutzer", "Usager"]) assert.equal(document.title, `${word.value} 7`);
  await router.navigateTo("/users");
  word.value = "User";
  assert.equal(document.title, "Users");
  await router.navigateTo("/");
  assert.equal(document.title, "Site");
});

test("a page's beforeMount may await a navigation", async () => {
  const tag = component(
    class {
      router = inject(Router);
      beforeMount = () => this.router.navigateTo("?page=1", { replace: true });
      render = () => html`page ${this.router.current.value.query.page}`;
    },
  );
  const { outlet } = await start("/", [{ path: "/", component: tag }]);
  assert.equal(shown(outlet), "page 1");
});

test("with no matching route the outlet is empty, and a warning says why", async () => {
  const { router, outlet } = await start("/", [home]);
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  await router.navigateTo("/%").finally(() => console.warn = warn);
  assert.equal(shown(outlet), "");
  assert.match(warnings.join(), /no route matches \/%/);
});

test("a fixture with the router among its providers is routed", async () => {
  const Shell = Component(
    { selector: freshTag() },
    class {
      render = () => html`<a href="/about"></a><mt-outlet></mt-outlet>`;
    },
  );
  history.replaceState(null, "", "/");
  const providers = [provideRouter([home, about])];
  const { element, host } = await TestBed.MockComponent(Shell, { providers });
  element.querySelector("a").click();
  await settled();
  assert.equal(shown(host), "about");
  assert.equal(element.querySelector("a").getAttribute("aria-current"), "page");
});

test("a set-up that cannot work is an error that says what to write", async () => {
  assert.throws(() => provideRouter([], { mode: "path" }), /"history", "hash" or "memory"/);
  assert.throws(() => provideRouter([{ path: "/*/a" }]), /\* only at the end/);
  assert.throws(() => provideRouter([{ path: "/", component: "a b" }]), /not a valid tag/);
  await mount(component(
    class {
      router = inject(Router);
    },
    { providers: [provideRouter([])] },
  ));
  assert.match(takeErrors()[0].message, /move it to bootstrap/);
});
