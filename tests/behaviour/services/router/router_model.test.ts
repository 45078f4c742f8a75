// Takes the router and a plain list of addresses through the same random steps.
import { assert, inBrowser, test } from "../../../support/test.ts";
import { nextTask } from "../../../support/page.ts";
import { address, gate, page, shown, start, traversals } from "../../../support/routing.ts";
import { settled } from "@mortise/core";
import * as fc from "fast-check";

const NAMES = ["a", "b", "c", "oops"];
const PAGES = NAMES.map(page);

const step = fc.record({
  move: fc.constantFrom("push", "push", "push", "replace", -1, -1, -2, 1, 2),
  name: fc.constantFrom("a", "b", "c"),
  answer: fc.constantFrom("allow", "allow", "refuse", "throw", "throw and recover", "redirect"),
  // A guard that is overtaken answers only after the next step has begun.
  pace: fc.constantFrom("at once", "slow", "overtaken"),
});

async function play(mode, steps) {
  const at = (url) => mode === "hash" ? `/#${url}` : url;
  let answer = () => true;
  const routes = NAMES.map((name, index) => ({
    path: `/${name}`,
    component: PAGES[index],
    canActivate: () => name === "oops" || answer(),
  }));
  const onError = (error) => error === "throw and recover" && router.navigateTo("/oops?error");
  // This drops whatever entries an earlier run has left ahead.
  history.pushState(null, "");
  const { app, router, outlet } = await start(at("/a?0"), routes, { mode }, { onError });

  // The browser is at another entry than the shown one while a guard holds up Back or Forward.
  const model = { entries: ["/a?0"], shown: 0, browser: 0 };
  const write = (url, replace) => {
    if (replace || url === model.entries[model.shown]) model.entries[model.shown] = url;
    else model.entries.splice(++model.shown, Infinity, url);
  };
  const check = () => {
    const url = model.entries[model.browser = model.shown];
    const name = url.slice(1).split("?")[0];
    assert.deepEqual([address(), router.current.value.url, shown(outlet)], [at(url), url, name]);
  };
  const traverse = async (delta) => {
    const moved = traversals();
    history.go(delta);
    await moved;
  };

  try {
    let overtaken;
    for (const [index, { move, name, answer: given, pace }] of steps.entries()) {
      const isTraversal = typeof move === "number";
      const url = isTraversal ? model.entries[model.browser + move] : `/${name}?${index + 1}`;
      if (!url) continue;
      const wait = gate();
      const decide = () => {
        if (given.startsWith("throw")) throw given;
        return given === "redirect" ? `/oops?${index}` : given === "allow";
      };
      answer = pace === "at once" ? decide : () => wait.then(decide);
      if (isTraversal) await traverse(move);
      else router.navigateTo(url, { replace: move === "replace" });
      overtaken?.open();
      // A navigation first brings the browser back to the entry that is shown.
      if (!isTraversal && model.browser !== model.shown) await traversals();
      model.browser = isTraversal ? model.browser + move : model.shown;
      await nextTask();

      const isCancelled = isTraversal && model.browser === model.shown;
      const isGuarded = !isCancelled && !url.startsWith("/oops");
      overtaken = isGuarded && pace === "overtaken" ? wait : undefined;
      if (overtaken) {
        assert.equal(address(), at(model.entries[model.browser]));
        assert.equal(router.current.value.url, model.entries[model.shown]);
        continue;
      }
      wait.open();
      await settled();
      const outcome = isGuarded ? given : "allow";
      if (outcome === "throw and recover") write("/oops?error");
      else if (outcome === "allow" || outcome === "redirect") {
        if (isTraversal) model.shown = model.browser;
        write(outcome === "allow" ? url : `/oops?${index}`, move !== "push");
      }
      check();
    }

    // The whole history is as the model has it.
    answer = () => true;
    for (const index of model.entries.keys()) {
      if (index === model.browser) continue;
      await traverse(index - model.browser);
      await settled();
      model.shown = index;
      check();
    }
  } finally {
    app.dispose();
    outlet.remove();
    await settled();
  }
}

for (const mode of ["history", "hash"]) {
  test(`${mode} mode: the history, the address and the page follow a plain model`, () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 6, maxLength: inBrowser ? 8 : 16 }),
        (steps) => play(mode, steps),
      ),
      // WebKit allows 100 history calls in ten seconds.
      { seed: mode.length, numRuns: inBrowser ? 3 : 60, timeout: 10_000, endOnFailure: true },
    ));
}
