// What the option `use` takes.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component, mount, nextTask } from "../../../support/page.ts";
import { engineName } from "../../../support/engine_name.ts";
import { address, gate, page, shown, start, traversals } from "../../../support/routing.ts";
import {
  html,
  inject,
  preloadLinks,
  provideRouter,
  Renderer,
  settled,
  viewTransitions,
} from "@mortise/core";

const tall = (label, beforeMount) =>
  component(
    class {
      beforeMount = beforeMount;
      render = () => html`<div style="height: 5000px">${label}</div>`;
    },
  );

/** Notes the page as each transition takes its two pictures, and fails on an unhandled rejection. */
function transitionTest(name, body) {
  // Without compositing, as the tests run it, WebKitGTK crashes on any view transition.
  if (engineName === "WebKit") return;
  browserTest(name, async () => {
    const seen = [], ends = [], rejections = [], slow = gate();
    const { outlet, router } = await start("/a", [
      { path: "/a", component: tall("a") },
      { path: "/b", component: tall("b", nextTask) },
      { path: "/c", component: tall("c") },
      { path: "/slow", component: tall("slow", () => slow) },
    ], { use: [viewTransitions] });
    const picture = () => `${shown(outlet)} ${scrollY} ${document.activeElement.localName}`;
    const spy = document.startViewTransition = (update) => {
      const started = Document.prototype.startViewTransition.call(document, async () => {
        const before = picture();
        await update();
        seen.push([before, picture()]);
      });
      ends.push(started.finished);
      spy.onStart?.();
      return started;
    };
    const note = (event) => rejections.push(event.reason);
    addEventListener("unhandledrejection", note);
    const ended = async () => (await settled(), await Promise.all(ends), await nextTask());
    try {
      await body({ router, outlet, seen, ends, spy, slow, ended });
      await ended();
      assert.deepEqual(rejections, []);
    } finally {
      delete document.startViewTransition;
      removeEventListener("unhandledrejection", note);
    }
  });
}

transitionTest(
  "a navigation and Back are view transitions, with the scroll and focus in place",
  async ({ router, seen, ended }) => {
    scrollTo(0, 700);
    assert.isTrue(await router.navigateTo("/b"));
    await ended();
    history.back();
    await traversals();
    await ended();
    assert.deepEqual(seen, [["a 700 body", "b 0 mt-outlet"], ["b 0 mt-outlet", "a 700 mt-outlet"]]);
  },
);

transitionTest(
  "a navigation that is overtaken before its transition's first picture never shows",
  async ({ router, seen, spy, ended }) => {
    const { length } = history;
    spy.onStart = () => {
      spy.onStart = undefined;
      queueMicrotask(() => router.navigateTo("/c", { replace: true }));
    };
    assert.isFalse(await router.navigateTo("/b"));
    await ended();
    assert.deepEqual([address(), history.length], ["/c", length]);
    assert.deepEqual(seen.map(([, after]) => after[0]), ["a", "c"]);
  },
);

transitionTest(
  "a navigation in the middle of an animation takes over",
  async ({ router, outlet, ended }) => {
    await router.navigateTo("/b");
    assert.isTrue(await router.navigateTo("/c"));
    await ended();
    assert.equal(shown(outlet), "c");
  },
);

transitionTest(
  "a slow page does not keep the window frozen",
  async ({ router, outlet, seen, ends, slow }) => {
    await router.navigateTo("/slow");
    await Promise.all(ends);
    assert.lengthOf(seen, 1);
    slow.open();
    await settled();
    assert.equal(shown(outlet), "slow");
  },
);

transitionTest("a user who prefers reduced motion gets no transition", async ({ router, ends }) => {
  const { matchMedia } = globalThis;
  globalThis.matchMedia = (query) => ({ matches: query === "(prefers-reduced-motion: reduce)" });
  await router.navigateTo("/b").finally(() => globalThis.matchMedia = matchMedia);
  assert.deepEqual([address(), ends], ["/b", []]);
});

test("where there are no view transitions, the router just navigates", async () => {
  const routes = [{ path: "/", component: page("home") }, { path: "/a", component: page("a") }];
  const { router, outlet } = await start("/", routes, { use: [viewTransitions] });
  document.startViewTransition = undefined;
  assert.isTrue(await router.navigateTo("/a").finally(() => delete document.startViewTransition));
  await settled();
  assert.equal(shown(outlet), "a");
});

for (const mode of ["open", "closed"]) {
  test(`the pointer or the focus on a link starts its load, in a root that is ${mode}`, async () => {
    const loads = [];
    let renderer;
    const lazy = (path, more) => ({
      path,
      component: page(path),
      load: () => loads.push(path),
      ...more,
    });
    const { router } = await start("/", [
      { path: "/", component: page("home") },
      lazy("/a", { children: [lazy("b")], canActivate: () => loads.push("guard") }),
      { path: "/old", redirectTo: "/c" },
      { path: "/loop", redirectTo: "/loop" },
      lazy("/c"),
      lazy("/file"),
      { path: "/broken", load: () => Promise.reject(new Error("no code")) },
    ], { use: [preloadLinks] });
    const hrefs = ["/a/b", "/old", "/loop", "/broken", "/nowhere", "https://other.example/file"];
    await mount(component(
      class {
        renderer = renderer = inject(Renderer);
        render = () =>
          html`${
            hrefs.map((href) => html`<a href=${href}><b></b></a>`)
          }<a href="/file" download></a>`;
      },
      { shadow: { mode } },
    ));
    const [first, second, ...others] = renderer.shadowRoot.querySelectorAll("a");
    // A move between two elements of a root is not seen outside it.
    const fire = async (target, type) => {
      target.dispatchEvent(new Event(type, { bubbles: true }));
      await nextTask();
    };
    for (const link of others) await fire(link, "pointerover");
    assert.deepEqual(loads, []);
    await fire(first.firstElementChild, "pointerover");
    assert.deepEqual(loads, ["/a", "b"]);
    await fire(second, "focusin");
    assert.deepEqual(loads, ["/a", "b", "/c"]);
    await router.navigateTo("/c");
    await fire(first, "focusin");
    assert.deepEqual(loads, ["/a", "b", "/c"]);
  });
}

test("use takes only a list of the router's add-ons", () => {
  for (const use of [viewTransitions, [undefined], ["viewTransitions"], [{}]]) {
    assert.throws(() => provideRouter([], { use }), /use takes a list, such as \[viewTransitions/);
  }
});
