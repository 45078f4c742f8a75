import { assert, test } from "../../../support/test.ts";
import { component } from "../../../support/page.ts";
import { address, errorPage, page, shown, start, traversals } from "../../../support/routing.ts";
import { fail, html, notFound, provideRouter, redirect, settled } from "@mortise/core";

const HOME = { path: "/", component: page("home") };
const DATA = component(
  class {
    static ObservedProperties = ["data"];
    render = () => html`${this.data}`;
  },
);

async function startWith(url, routes, options = { error: errorPage() }) {
  const errors = [];
  const onError = (error) => errors.push(error.message);
  return { errors, ...await start(url, [HOME, ...routes], options, { onError }) };
}

const PLACES = {
  "a guard": (act) => ({ canActivate: act }),
  "a resolve": (act) => ({ resolve: { data: () => Promise.resolve().then(act) } }),
};
const FAILURES = [
  [notFound, "404 Not found", []],
  [() => fail(410, "Sold out"), "410 Sold out", []],
  [() => fail(302, "Moved"), "500 Something went wrong", [/from 400 to 599/]],
  [() => Promise.reject(new Error("secret")), "500 Something went wrong", [/secret/]],
  [() => redirect("https://elsewhere.example/"), "500 Something went wrong", [/not in this app/]],
  [() => redirect("//elsewhere.example/"), "500 Something went wrong", [/not in this app/]],
  [() => redirect(undefined), "500 Something went wrong", [/give text/]],
  [() => redirect("/a"), "500 Something went wrong", [/redirect loop/]],
];

for (const [place, routeWith] of Object.entries(PLACES)) {
  test(`a failure in ${place} shows the error page, and only an unexpected one is reported`, async () => {
    let act;
    const route = { path: "/a", component: DATA, ...routeWith(() => act()) };
    const { router, outlet, errors } = await startWith("/", [route]);
    for (const [failure, text, reported] of FAILURES) {
      act = failure;
      assert.isFalse(await router.navigateTo("/a"));
      assert.deepEqual([shown(outlet), address(), errors.length], [text, "/a", reported.length]);
      for (const pattern of reported) assert.match(errors.pop(), pattern);
    }
  });

  test(`with no error page, a failure in ${place} keeps the page and goes to onError`, async () => {
    const route = { path: "/a", component: DATA, ...routeWith(notFound) };
    const { router, outlet, errors } = await startWith("/", [route], {});
    assert.isFalse(await router.navigateTo("/a"));
    assert.deepEqual([shown(outlet), address(), errors], ["home", "/", ["Not found"]]);
  });

  test(`redirect in ${place} leads on, and takes a relative URL`, async () => {
    const { router, outlet } = await startWith("/shop/", [
      { path: "/a/old", component: DATA, ...routeWith(() => redirect("new?x=1")) },
      { path: "/a/new", component: page("new") },
    ], { base: "/shop" });
    assert.isTrue(await router.navigateTo("/a/old"));
    assert.deepEqual([shown(outlet), address()], ["new", "/shop/a/new?x=1"]);
  });
}

test("the error page shows when no route matches, and when a load fails", async () => {
  const load = () => Promise.reject(new Error("no code"));
  const { router, outlet, errors } = await startWith("/nowhere", [{ path: "/a", load }]);
  assert.equal(shown(outlet), "404 Not found");
  await router.navigateTo("/a");
  assert.deepEqual([shown(outlet), errors], ["500 Something went wrong", ["no code"]]);
});

test("a refusal keeps the page, and shows the error page only if there is none", async () => {
  const { router, outlet } = await startWith("/a", [{ path: "/a", canActivate: () => false }]);
  assert.equal(shown(outlet), "403 Forbidden");
  await router.navigateTo("/");
  await router.navigateTo("/a");
  assert.deepEqual([shown(outlet), address()], ["home", "/"]);
});

test("from the error page, Back leaves and the same address tries again", async () => {
  let tries = 0;
  const data = () => ++tries < 3 ? fail(503, `Try ${tries}`) : "here";
  const { router, outlet } = await startWith("/", [
    { path: "/old", redirectTo: "/a" },
    { path: "/a", component: DATA, resolve: { data } },
  ]);
  await router.navigateTo("/old");
  assert.deepEqual([shown(outlet), router.current.value.url], ["503 Try 1", "/a"]);
  await router.navigateTo("/a");
  assert.equal(shown(outlet), "503 Try 2");
  assert.isTrue(await router.navigateTo("/a"));
  assert.equal(shown(outlet), "here");
  history.back();
  await traversals();
  await settled();
  assert.deepEqual([shown(outlet), address()], ["home", "/"]);
});

test("the error page takes no page's place against its canDeactivate", async () => {
  let canDeactivate = () => false;
  const { router, outlet, errors } = await startWith("/draft", [{
    path: "/draft",
    component: page("draft"),
    canDeactivate: () => canDeactivate(),
    children: [{ path: "gone", canActivate: notFound }],
  }]);
  await router.navigateTo("/draft/gone");
  assert.deepEqual([shown(outlet), errors], ["draft", ["Not found"]]);
  canDeactivate = () => (canDeactivate = () => true, Promise.reject(new Error("broken")));
  await router.navigateTo("/");
  assert.deepEqual([shown(outlet), errors.pop()], ["draft", "broken"]);
  await router.navigateTo("/draft/gone");
  assert.equal(shown(outlet), "404 Not found");
});

test("an error page may declare only one of its props, and a param never takes its place", async () => {
  const error = component(
    class {
      static ObservedProperties = ["status", "id"];
      render = () => html`${this.status}${this.id}`;
    },
  );
  const routes = [{ path: "/:status/:id", canActivate: notFound }];
  const { outlet, errors } = await startWith("/200/7", routes, { error });
  assert.deepEqual([shown(outlet), errors], ["404", []]);
});

test("provideRouter refuses an error that is no component", () => {
  assert.throws(() => provideRouter([], { error: {} }), /error must be a component/);
  assert.throws(() => provideRouter([], { error: "oops" }), /oops/);
});
