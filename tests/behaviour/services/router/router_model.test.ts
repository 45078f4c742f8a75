// Takes the router and a plain list of addresses through the same random steps.
import { assert, inBrowser, test } from "../../../support/test.ts";
import { component, nextTask } from "../../../support/page.ts";
import { address, errorPage, gate, shown, start, traversals } from "../../../support/routing.ts";
import { html, notFound, redirect, settled } from "@mortise/core";
import * as fc from "fast-check";

const NAMES = ["a", "b", "c", "oops"];
const PAGES = NAMES.map((name) =>
  component(
    class {
      static ObservedProperties = ["data"];
      render = () => html`${name} ${this.data}`;
    },
  )
);
const ERROR_PAGE = errorPage();
/** What the error page shows for each answer. */
const FAILURES = { "throw": "500 Something went wrong", "not found": "404 Not found" };

const step = fc.record({
  move: fc.constantFrom("push", "push", "push", "replace", -1, -1, -2, 1, 2),
  name: fc.constantFrom("a", "b", "c"),
  by: fc.constantFrom("guard", "resolve"),
  answer: fc.constantFrom(
    ...["allow", "allow", "allow", "refuse", "throw", "throw and recover", "not found", "redirect"],
  ),
  // One that is overtaken answers only after the next step has begun.
  pace: fc.constantFrom("at once", "slow", "overtaken"),
});

async function play(mode, error, steps) {
  const at = (url) => mode === "hash" ? `/#${url}` : url;
  let answers = {};
  let signals = [];
  const routes = NAMES.map((name, index) => ({
    path: `/${name}`,
    component: PAGES[index],
    canActivate: () => name === "oops" || (answers.guard?.() ?? true),
    resolve: {
      async data({ url }, { signal }) {
        signals.push(signal);
        if (name !== "oops") await answers.resolve?.();
        return url;
      },
    },
  }));
  const onError = (error) => error === "throw and recover" && router.navigateTo("/oops?error");
  // This drops whatever entries an earlier run has left ahead.
  history.pushState(null, "");
  const { app, router, outlet } = await start(at("/a?0"), routes, { mode, error }, { onError });

  // The browser is at another entry than the shown one while a guard holds up Back or Forward.
  const model = { entries: ["/a?0"], shown: 0, browser: 0 };
  const write = (url, replace) => {
    model.failure = undefined;
    if (replace || url === model.entries[model.shown]) model.entries[model.shown] = url;
    else model.entries.splice(++model.shown, Infinity, url);
  };
  const check = () => {
    const url = model.entries[model.browser = model.shown];
    const name = url.slice(1).split("?")[0];
    assert.deepEqual(
      [address(), router.current.value.url, shown(outlet), router.pending.value],
      [at(url), url, model.failure ?? `${name} ${url}`, null],
    );
  };
  const traverse = async (delta) => {
    const moved = traversals();
    history.go(delta);
    await moved;
  };

  try {
    let overtaken;
    for (const [index, { move, name, by, answer: given, pace }] of steps.entries()) {
      const isTraversal = typeof move === "number";
      const url = isTraversal ? model.entries[model.browser + move] : `/${name}?${index + 1}`;
      if (!url) continue;
      const wait = gate();
      const decide = () => {
        if (given.startsWith("throw")) throw given;
        if (given === "not found") notFound();
        if (given !== "redirect") return given === "allow";
        return by === "guard" ? `/oops?${index}` : redirect(`/oops?${index}`);
      };
      const asked = given === "refuse" ? "guard" : by;
      answers = { [asked]: pace === "at once" ? decide : () => wait.then(decide) };
      const overtakenSignals = overtaken ? signals : [];
      signals = [];
      if (isTraversal) await traverse(move);
      else router.navigateTo(url, { replace: move === "replace" });
      for (const signal of overtakenSignals) assert.isTrue(signal.aborted);
      overtaken?.open();
      // A navigation first brings the browser back to the entry that is shown.
      if (!isTraversal && model.browser !== model.shown) await traversals();
      model.browser = isTraversal ? model.browser + move : model.shown;
      await nextTask();

      const isCancelled = isTraversal && model.browser === model.shown;
      // A value that the page has is not loaded again.
      const isKept = asked === "resolve" && url === model.entries[model.shown] && !model.failure;
      const isGuarded = !isCancelled && !isKept && !url.startsWith("/oops");
      overtaken = isGuarded && pace === "overtaken" ? wait : undefined;
      if (overtaken) {
        assert.equal(address(), at(model.entries[model.browser]));
        assert.equal(router.current.value.url, model.entries[model.shown]);
        assert.equal(router.pending.value.url, url);
        continue;
      }
      wait.open();
      await settled();
      const outcome = isGuarded ? given : "allow";
      const failure = error && FAILURES[outcome];
      if (outcome === "throw and recover") write("/oops?error");
      else if (!isCancelled && (failure || outcome === "allow" || outcome === "redirect")) {
        if (isTraversal) model.shown = model.browser;
        write(outcome === "redirect" ? `/oops?${index}` : url, move !== "push");
        model.failure = failure;
      }
      check();
    }

    // The whole history is as the model has it.
    answers = {};
    for (const index of model.entries.keys()) {
      if (index === model.browser) continue;
      await traverse(index - model.browser);
      await settled();
      if (index !== model.shown) model.failure = undefined;
      model.shown = index;
      check();
    }
  } finally {
    app.dispose();
    outlet.remove();
    await settled();
  }
}

for (const [mode, error] of [["history"], ["hash"], ["history", ERROR_PAGE]]) {
  test(`${mode} mode${error ? ", with an error page" : ""}: the history, the address and the page follow a plain model`, () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 6, maxLength: inBrowser ? 8 : 16 }),
        (steps) => play(mode, error, steps),
      ),
      // WebKit allows 100 history calls in ten seconds.
      { seed: mode.length, numRuns: inBrowser ? 2 : 60, timeout: 10_000, endOnFailure: true },
    ));
}
