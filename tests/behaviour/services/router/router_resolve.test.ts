import { assert, test } from "../../../support/test.ts";
import { component, nextTask } from "../../../support/page.ts";
import { address, dataPage, gate, page, shown, start } from "../../../support/routing.ts";
import { effect, html, inject, lazy, provideRouter, redirect, settled, token } from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const HOME = { path: "/", component: page("home") };

test("resolves run after all guards, side by side and beside load, and the old page stays until all have ended", async () => {
  const log = [];
  const gates = { guard: gate(), load: gate(), outer: gate(), inner: gate() };
  const step = (name) => () => (log.push(name), gates[name]);
  const { router, outlet } = await start("/", [HOME, {
    path: "/a",
    component: dataPage(),
    resolve: { data: step("outer") },
    children: [{
      path: "b",
      component: dataPage(),
      canActivate: step("guard"),
      load: step("load"),
      resolve: { data: step("inner") },
    }],
  }]);
  const done = router.navigateTo("/a/b");
  await nextTask();
  assert.deepEqual(log, ["guard"]);
  gates.guard.open(true);
  await nextTask();
  assert.sameMembers(log, ["guard", "outer", "inner", "load"]);
  for (const name of ["outer", "load", "inner"]) {
    assert.deepEqual([shown(outlet), address()], ["home", "/"]);
    gates[name].open(name);
    await nextTask();
  }
  assert.isTrue(await done);
  assert.deepEqual([shown(outlet), address()], ["outer inner", "/a/b"]);
});

test("a resolve gets the location and the app's services, and its value is there for beforeMount", async () => {
  const NAME = token("Name", () => "tea");
  let seen;
  const tag = component(
    class {
      ObservedProperties = ["data"];
      beforeMount = () => void (seen = this.data);
    },
  );
  const data = ({ params, query }) => `${inject(NAME)} ${params.id} ${query.q}`;
  await start("/7?q=x", [{ path: "/:id", component: tag, resolve: { data } }]);
  assert.equal(seen, "tea 7 x");
});

test("TestBed waits for a resolve, which gets the test's services", async () => {
  const LOAD = token("Load");
  class Shell {
    render = () => html`<mt-outlet></mt-outlet>`;
  }
  component(Shell);
  history.replaceState(null, "", "/");
  const routes = [{ path: "/", component: dataPage(), resolve: { data: () => inject(LOAD)() } }];
  const mock = { provide: LOAD, useValue: () => nextTask().then(() => "mocked") };
  const fixture = await TestBed.MockComponent(Shell, { providers: [provideRouter(routes), mock] });
  assert.equal(shown(fixture.host), "mocked");
  TestBed.RemoveComponent(fixture);
});

test("a resolved value reaches its prop as it is", async () => {
  const cases = [[0, "007"], [false, "true"], [[], "[1]"], [5, null], [5, new Date()], [5, 6]];
  const routes = cases.map(([initial, value], at) => (
    { path: `/${at}`, component: dataPage(initial), resolve: { data: () => value } }
  ));
  const { router, outlet } = await start("/", [HOME, ...routes, {
    path: "/query",
    component: dataPage(0),
    resolve: { data: ({ query }) => query.n },
  }]);
  for (const [at, [, value]] of cases.entries()) {
    await router.navigateTo(`/${at}`);
    assert.strictEqual(outlet.firstElementChild.data, value);
  }
  for (const [search, value] of [["?n=1", "1"], ["?n=02", "02"], ["", 0]]) {
    await router.navigateTo(`/query${search}`);
    assert.strictEqual(outlet.firstElementChild.data, value);
  }
});

test("a page with reuse keeps its instance, and gets the new value", async () => {
  const resolve = { data: ({ params }) => `item ${params.id}` };
  const { router, outlet } = await start("/1", [
    { path: "/:id", component: dataPage(), reuse: true, resolve },
  ]);
  const first = outlet.firstElementChild;
  await router.navigateTo("/2");
  assert.deepEqual([shown(outlet), outlet.firstElementChild === first], ["item 2", true]);
});

test("an overtaken resolve is aborted, and neither its value nor its error shows", async () => {
  const runs = {};
  const errors = [];
  const data = ({ params }, { signal }) => {
    const wait = gate();
    runs[params.id] = { signal, wait };
    return wait;
  };
  const routes = [HOME, { path: "/:id", component: dataPage(), resolve: { data } }];
  const { router, outlet } = await start("/", routes, {}, { onError: (it) => errors.push(it) });
  const outcomes = [];
  for (const id of [1, 2, 3]) {
    outcomes.push(router.navigateTo(`/${id}`));
    await nextTask();
  }
  runs[3].wait.open("three");
  assert.deepEqual(await Promise.all(outcomes), [false, false, true]);
  runs[1].wait.open("one");
  runs[2].wait.open(Promise.reject(new Error("late")));
  await nextTask();
  assert.deepEqual([shown(outlet), address(), errors], ["three", "/3", []]);
  await router.navigateTo("/");
  assert.deepEqual(Object.values(runs).map(({ signal }) => signal.aborted), [true, true, false]);
});

test("a failure aborts the other resolves, and so does the app's end", async () => {
  const signals = [];
  const data = (_, { signal }) => (signals.push(signal), gate());
  const slow = { path: "slow", component: dataPage(), resolve: { data } };
  const { app, router } = await start(
    "/",
    [HOME, slow, {
      path: "/bad",
      component: dataPage(),
      resolve: { data: () => Promise.reject(new Error("no")) },
      children: [slow],
    }],
    {},
    { onError() {} },
  );
  assert.isFalse(await router.navigateTo("/bad/slow"));
  router.navigateTo("/slow");
  await nextTask();
  assert.deepEqual(signals.map(({ aborted }) => aborted), [true, false]);
  app.dispose();
  assert.deepEqual([signals[1].aborted, router.pending.value], [true, null]);
});

test("a parent's redirect beats its child's earlier error", async () => {
  const { router, outlet } = await start("/", [HOME, { path: "/in", component: page("sign in") }, {
    path: "/a",
    component: dataPage(),
    resolve: { data: () => nextTask().then(() => redirect("/in")) },
    children: [{ path: "", component: dataPage(), resolve: { data: () => null.user } }],
  }]);
  assert.isTrue(await router.navigateTo("/a"));
  assert.deepEqual([shown(outlet), address()], ["sign in", "/in"]);
});

test("pending is the location that is being loaded, and null however that ends", async () => {
  let wait;
  const { router, outlet } = await start(
    "/",
    [
      HOME,
      { path: "/old/:id", redirectTo: "/new/:id" },
      { path: "/new/:id", component: dataPage(), resolve: { data: () => wait = gate() } },
      { path: "/closed", canActivate: () => false },
    ],
    {},
    { onError() {} },
  );
  const seen = [];
  const stop = effect(() =>
    void seen.push(router.pending.value?.url ?? router.current.peek().url + "!")
  );
  router.navigateTo("/old/1");
  await nextTask();
  assert.deepEqual(router.pending.value.params, { id: "1" });
  router.navigateTo("/new/2");
  await nextTask();
  wait.open("two");
  await settled();
  router.navigateTo("/new/3");
  await nextTask();
  wait.open(Promise.reject(new Error("no")));
  await settled();
  await router.navigateTo("/closed");
  stop();
  assert.equal(seen.join(" "), "/! /old/1 /new/1 /new/2 /new/2! /new/3 /new/2! /closed /new/2!");
  assert.equal(shown(outlet), "two");
});

test("a route whose loaded component refuses a param gives way, whatever its resolve did", async () => {
  class Page {
    static ObservedProperties = { id: Number, data: Object };
  }
  component(Page);
  const { outlet } = await start("/abc", [
    { path: "/:id", load: () => nextTask().then(() => Page), resolve: { data: () => null.id } },
    { path: "*", component: page("other") },
  ]);
  assert.equal(shown(outlet), "other");
});

test("a resolved name that the page cannot take is an error that names it", async () => {
  const errors = [];
  const resolve = { cards: () => [] };
  lazy({ "lazy-board": () => gate() });
  const { router, outlet } = await start(
    "/",
    [
      HOME,
      { path: "/a", component: dataPage(), resolve },
      { path: "/b", resolve, children: [{ path: "", component: dataPage() }] },
      { path: "/c", component: "lazy-board", resolve },
    ],
    {},
    { onError: (error) => errors.push(error.message) },
  );
  for (const url of ["/a", "/b", "/c"]) assert.isFalse(await router.navigateTo(url));
  assert.match(errors[0], /"\/a" resolves cards, but <test-tag-\d+> has no such prop/);
  assert.match(errors[1], /"\/b" resolves cards, but has no component/);
  assert.match(errors[2], /"\/c" resolves cards, but <lazy-board> is lazy/);
  assert.equal(shown(outlet), "home");
});

test("provideRouter refuses a resolve that is no object of functions, or has a param's name", () => {
  const resolve = { id: () => 1 };
  for (
    const [route, message] of [
      [{ path: "/", resolve: () => 1 }, /must be an object/],
      [{ path: "/", resolve: { id: 1 } }, /id must be a function/],
      [{ path: "/:id", resolve }, /id is also a param of "\/:id"/],
      [{ path: "/:id", children: [{ path: "a", resolve }] }, /id is also a param/],
      [{ path: "/a", resolve, children: [{ path: ":id" }] }, /id is also a param/],
    ]
  ) assert.throws(() => provideRouter([route]), message);
});
