import { assert, test } from "../../../support/test.ts";
import { component, nextTask } from "../../../support/page.ts";
import { address, gate, page, shown, start, traversals } from "../../../support/routing.ts";
import { html, inject, reactive, Renderer, resource, Router, settled } from "@mortise/core";

const home = { path: "/", component: page("home") };
const about = { path: "/about", component: page("about") };

/** Presses Back or Forward, and waits for what the router makes of it. */
async function go(delta) {
  history.go(delta);
  await traversals();
  await settled();
}

const push = (url) => history.pushState(null, "", url);

for (
  const [what, { before, after, delta = -1 }] of Object.entries({
    "added an entry before the page's": { before: () => push("/?tab=2") },
    "added an entry that Back skips": { before: () => push("/?tab=2"), delta: -2 },
    "added two entries, and Back ends on the first": {
      before: () => ["/?a", "/?b"].forEach(push),
      delta: -2,
    },
    "added two entries that Back skips": { before: () => ["/?a", "/?b"].forEach(push), delta: -3 },
    "emptied the entry before": { before: () => history.replaceState(null, "") },
    "emptied the page's own entry": { after: () => history.replaceState(null, "") },
  })
) {
  test(`a refused Back asks once, after other code has ${what}`, async () => {
    let asked = 0;
    const routes = [home, { ...about, canDeactivate: () => ++asked > 1 }];
    const { router, outlet } = await start("/", routes);
    before?.();
    await router.navigateTo("/about");
    after?.();
    await go(delta);
    assert.deepEqual([asked, address(), shown(outlet)], [1, "/about", "about"]);
    await go(-1);
    assert.deepEqual([asked, location.pathname, shown(outlet)], [2, "/", "home"]);
  });
}

test("onError can lead elsewhere when a guard throws on Forward", async () => {
  let isBroken = false;
  const canActivate = () => !isBroken || Promise.reject(new Error("broken"));
  const routes = [home, { ...about, canActivate }, { path: "/oops", component: page("oops") }];
  const onError = () => router.navigateTo("/oops");
  const { router, outlet } = await start("/", routes, {}, { onError });
  await router.navigateTo("/about");
  await go(-1);
  isBroken = true;
  await go(1);
  assert.deepEqual([address(), shown(outlet)], ["/oops", "oops"]);
  await go(-1);
  assert.deepEqual([address(), shown(outlet)], ["/", "home"]);
});

test("a page that replaces its query while Back waits for a guard loses no entry", async () => {
  let answer = true;
  const { router, outlet } = await start("/", [{ ...home, canActivate: () => answer }, about]);
  await router.navigateTo("/about");
  answer = gate();
  history.back();
  await traversals();
  assert.isTrue(await router.navigateTo("?q=tea", { replace: true }));
  answer.open(true);
  assert.deepEqual([address(), shown(outlet)], ["/about?q=tea", "about"]);
  await go(-1);
  assert.deepEqual([address(), shown(outlet)], ["/", "home"]);
});

test("reactive data in state is stored as a plain copy", async () => {
  const { router } = await start("/", [home, about]);
  const tea = { name: "tea", since: new Date(5) };
  const data = reactive({ rows: [tea], byName: new Map([["tea", tea]]), chosen: new Set([tea]) });
  const state = { rows: data.rows, byName: data.byName, chosen: data.chosen, data };
  state.self = state;
  assert.isTrue(await router.navigateTo("/about", { state }));
  data.rows[0].name = "cake";
  await router.navigateTo("/");
  await go(-1);
  const kept = router.current.value.state;
  assert.deepEqual(kept.rows, [{ name: "tea", since: new Date(5) }]);
  assert.isTrue(kept.self === kept && kept.data.rows === kept.rows);
  assert.isTrue(kept.byName.get("tea") === kept.rows[0] && kept.chosen.has(kept.rows[0]));
});

test("a page that is left, and all that is in it, does not run for the next address", async () => {
  const seen = [];
  const reader = (name, view) =>
    component(
      class {
        router = inject(Router);
        read = (by) => void seen.push(`${name} ${by} ${this.router.current.value.params.id}`);
        item = resource(() => this.read("resource"));
        stop = inject(Renderer).effect(() => this.read("effect"));
        render = () => view;
      },
    );
  const children = [{ path: "", component: reader("child") }];
  const item = reader("page", html`<mt-outlet></mt-outlet>`);
  const { router } = await start("/items/1", [home, {
    path: "/items/:id",
    component: item,
    children,
  }]);
  for (const url of ["/items/2", "/"]) await router.navigateTo(url);
  await nextTask();
  const readers = ["child effect", "child resource", "page effect", "page resource"];
  assert.deepEqual(seen.sort(), readers.flatMap((who) => [`${who} 1`, `${who} 2`]));
});
