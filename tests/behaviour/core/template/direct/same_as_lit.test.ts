// The direct path against lit-html's own `render`, given the very same templates and values.
import { assert, browserTest, takeErrors, test } from "../../../../support/test.ts";
import { component } from "../../../../support/page.ts";
import {
  AsyncDirective,
  bootstrap,
  cache,
  directive,
  each,
  guard,
  html,
  hydration,
  ifDefined,
  keyed,
  nothing,
  render,
  settled,
  signal,
  unsafeHTML,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { noChange, render as litRender } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import * as fc from "fast-check";

/** In markup, a binding's place and its kind: a child, text, a listener or the element. */
const HOLE = /§(\w)/;

const attribute = fc.constantFrom(
  "title=§t",
  "class=§t",
  'id="a §t b §t"',
  "?hidden=§t",
  ".extra=§t",
  "@ping=§l",
  "§e",
  'lang="en"',
);

const { markup } = fc.letrec((tie) => ({
  markup: fc.array(tie("node"), { maxLength: 3 }).map((nodes) => nodes.join("")),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("§c", "§c", "§c", "word", " ", "<!-- note -->", "<br>", "<!-- §t -->"),
    fc.tuple(
      fc.constantFrom("div", "span", "no-such", "slot"),
      fc.uniqueArray(attribute, { maxLength: 3 }),
      tie("markup"),
    ).map(([tag, attributes, inner]) => `<${tag} ${attributes.join(" ")}>${inner}</${tag}>`),
  ),
}));

const text = fc.constantFrom("", "a", "<b>", 0, 7, true, false, null, undefined, nothing, noChange);
const small = fc.nat(2);

/** What to bind, as data. It gives a value of each kind, since a template may want any. */
const { recipe } = fc.letrec((tie) => ({
  recipe: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constantFrom("text", "text", "signal", "unsafe", "node"), text, small }),
    fc.record({
      kind: fc.constantFrom(
        ...["template", "template", "template", "array", "set", "each", "repeat"],
        ...["cache", "keyed", "guard", "probe"],
      ),
      text,
      small,
      inner: fc.array(tie("recipe"), { minLength: 1, maxLength: 3 }),
    }),
  ),
}));

/** Counts the directives that take themselves to be in the page. */
const probe = directive(
  class extends AsyncDirective {
    render(value, side) {
      this.side = side;
      if (this.isConnected) side.probes.add(this);
      return value;
    }
    disconnected() {
      this.side.probes.delete(this);
    }
    reconnected() {
      this.side.probes.add(this);
    }
  },
);

function child(side, { kind, text, small, inner }) {
  // lit-html loses track of an async directive that another directive gives.
  const one = () => small ? html`${child(side, inner[0])}` : text;
  const keys = inner?.map((_, at) => (at + small) % inner.length).slice(small === 2 ? 1 : 0);
  const row = (key) => child(side, inner[key]);
  switch (kind) {
    case "text":
      return text;
    case "signal":
      return html`${side.signals[small]}`;
    case "unsafe":
      return unsafeHTML(`<u>${small}</u>`);
    case "node":
      return Object.assign(document.createElement("em"), { textContent: small });
    case "array":
      return keys.map(row);
    case "set":
      return new Set(keys.map(row));
    case "each":
      return side.list(keys, (key) => key, row);
    case "repeat":
      return repeat(keys, (key) => key, row);
    case "cache":
      return cache(template(side, small, inner));
    case "keyed":
      return keyed(small, template(side, 0, inner));
    case "guard":
      return guard([{}], one);
    case "probe":
      return probe(one(), side);
  }
  return template(side, small, inner);
}

function template(side, index, recipes) {
  const { strings, kinds } = side.templates[index];
  const values = kinds.map((kind, at) => {
    const recipe = recipes[at % recipes.length];
    const { text, small } = recipe;
    if (kind === "c") return child(side, recipe);
    if (kind === "e") return small ? probe(nothing, side) : nothing;
    if (kind === "l") {
      const handleEvent = () => side.heard.push(`${at} ${String(text)}`);
      return [handleEvent, { handleEvent, once: true }, null][small];
    }
    if (recipe.kind === "signal") return side.signals[small];
    return recipe.kind === "guard" ? ifDefined(text) : text;
  });
  return html(strings, ...values);
}

function parse(source) {
  const pieces = source.split(HOLE);
  const strings = pieces.filter((_, at) => at % 2 === 0);
  return {
    strings: Object.assign(strings, { raw: [...strings] }),
    kinds: pieces.filter((_, at) => at % 2),
  };
}

/** All that a user can tell of a side: its markup, properties and listeners, and which elements are new. */
function observe(side) {
  const elements = [...side.container.querySelectorAll("*")];
  for (const element of elements) element.dispatchEvent(new Event("ping"));
  const ages = elements.map((element) => element.age = (element.age ?? 0) + 1);
  return {
    markup: side.container.innerHTML.replace(/<!--.*?-->/g, ""),
    properties: elements.map((element) => element.extra),
    // A listener with `once` shows whether its element is new, too.
    lives: { ages, heard: side.heard.splice(0) },
    probes: side.probes.size,
  };
}

function sideOf(show, list, templates) {
  const signals = [signal("x"), signal(1), signal(nothing)];
  const container = document.body.appendChild(document.createElement("div"));
  return { show, list, templates, signals, container, probes: new Set(), heard: [] };
}

function uses(kinds, { kind, inner }) {
  return kinds.test(kind) || !!inner?.some((recipe) => uses(kinds, recipe));
}

/** What `noChange` leaves depends on which nodes were kept. */
function withoutNoChange(recipe) {
  const text = recipe.text === noChange ? "b" : recipe.text;
  return { ...recipe, text, inner: recipe.inner?.map(withoutNoChange) };
}

test("random templates and values give the DOM that lit-html gives", async () => {
  const steps = fc.array(fc.tuple(recipe, fc.boolean()), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(fc.tuple(markup, markup, markup), steps, async (all, steps) => {
    const templates = all.map(parse);
    // When one kind of list follows another, each side keeps other items.
    const isPlain = !steps.some(([recipe]) => uses(/set|each|repeat|cache/, recipe));
    // lit-html does not disconnect a probe in a template that `keyed` or an array replaces.
    const leaks = steps.some(([recipe]) => uses(/keyed|array/, recipe));
    const asArray = (keys, _key, row) => keys.map(row);
    const sides = [
      sideOf(render, each, templates),
      sideOf(litRender, asArray, templates),
    ];
    const agree = () => {
      const [ours, theirs] = sides.map(observe);
      assert.equal(ours.markup, theirs.markup);
      assert.deepEqual(ours.properties, theirs.properties);
      if (isPlain) assert.deepEqual(ours.lives, theirs.lives);
      if (isPlain && !leaks) assert.equal(ours.probes, theirs.probes);
    };
    for (const [recipe, leaves] of steps) {
      const given = isPlain ? recipe : withoutNoChange(recipe);
      const roots = sides.map((side) =>
        side.show(html`<p>${child(side, given)}</p>`, side.container)
      );
      agree();
      if (leaves) {
        for (const root of roots) root.setConnected(false);
        assert.equal(sides[0].probes.size, 0);
      }
      for (const [at, { signals }] of sides.entries()) {
        signals[0].value += "x";
        signals[2].value = signals[2].value === nothing ? "y" : nothing;
        roots[at].setConnected(true);
        await settled();
        assert.isEmpty(takeErrors());
      }
      agree();
    }
    for (const side of sides) side.show(nothing, side.container);
    if (isPlain) assert.equal(sides[0].probes.size, 0);
    document.body.replaceChildren();
  });
  await fc.assert(property, { seed: 18, numRuns: 400 });
});

// What follows changes signals after they have left. lit-html's side has none: it draws each state anew.

const KINDS = ["template", "other", "array", "set", "each", "repeat", "cache", "keyed", "guard"];
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.record({ kind: fc.constantFrom("text", "signal", "signal", "attribute"), small }),
    ...Array(2).fill(fc.record({
      kind: fc.constantFrom(...KINDS, "holder", "holder"),
      small,
      inner: fc.array(tie("tree"), { minLength: 1, maxLength: 3 }),
    })),
  ),
}));

/** Makes a view of a tree. Each use of a signal is a new one, which `made` gets with its next value. */
function viewOf({ kind, small, inner }, made) {
  const live = (first, next) => made.signal(first, next);
  const at = (index) => viewOf(inner[index % inner.length], made);
  const keys = inner?.map((_, index) => (index + small) % inner.length);
  const rows = () => {
    const views = new Map(keys.map((key) => [key, at(key)]));
    return (key) => views.get(key);
  };
  // Only `html` and `each` take a signal, or an array that has one.
  const boxed = (view) => html`${view}`;
  switch (kind) {
    case "text":
      return `t${small}`;
    case "signal":
      return live(() => `s${small}`, () => `changed${small}`);
    case "attribute":
      return html`<i title="a ${live(() => small, () => "changed")}"></i>`;
    case "holder":
      return live(...[0, 1].map((index) => () => {
        const view = at(index);
        return /signal|holder|array/.test(inner[index % inner.length].kind) ? [boxed(view)] : view;
      }));
    case "template":
      return html`<b>${at(0)}</b>`;
    case "other":
      return html`${at(0)}-${at(1)}`;
    case "array":
      return keys.map(at);
    case "set":
      return new Set(keys.map((key) => boxed(at(key))));
    case "each":
      return made.list(keys, (key) => key, rows());
    case "repeat": {
      const row = rows();
      return repeat(keys, (key) => key, (key) => boxed(row(key)));
    }
    case "cache":
      return cache(small ? boxed(at(0)) : html`<u>${at(0)}</u>`);
    case "keyed":
      return keyed(small, boxed(at(0)));
  }
  const list = made.list(keys, (key) => key, rows());
  return guard([{}], () => small ? list : boxed(list));
}

const markupOf = (root) => root.innerHTML.replace(/<!--.*?-->/g, "");

function drawnByLit(tree, hasChanged) {
  const container = document.createElement("div");
  const view = viewOf(tree, {
    signal: (first, next) => hasChanged ? next() : first(),
    list: (keys, _key, row) => keys.map((key) => html`${row(key)}`),
  });
  litRender(html`<p>${view}</p>`, container);
  return markupOf(container);
}

/** A view with signals in it, a way to change them all, and the number of them that are followed. */
function liveView(tree) {
  const changes = [];
  const result = { followed: 0, hasChanged: false };
  const options = { watched: () => result.followed++, unwatched: () => result.followed-- };
  const view = viewOf(tree, {
    list: each,
    signal(first, next) {
      if (result.hasChanged) return signal(next(), options);
      const made = signal(first(), options);
      changes.push(() => made.value = next());
      return made;
    },
  });
  return Object.assign(result, {
    view: html`<p>${view}</p>`,
    change() {
      result.hasChanged = true;
      for (const change of changes.splice(0)) change();
      return settled();
    },
  });
}

/** `start` shows a signal's value in a component, and gives the element. */
async function checkSignalsThatLeave(start, numRuns) {
  const steps = fc.array(fc.tuple(tree, fc.boolean()), { minLength: 2, maxLength: 4 });
  const current = signal();
  const tag = component(
    class {
      render = () => current.value;
    },
  );
  const property = fc.asyncProperty(steps, async (steps) => {
    let element, last;
    document.body.replaceChildren();
    await settled();
    takeErrors();
    for (const [tree, changesInPlace] of steps) {
      const shown = liveView(tree);
      current.value = shown.view;
      element ??= await start(tag);
      await settled();
      assert.equal(markupOf(element.shadowRoot), drawnByLit(tree, false));
      assert.equal(last?.followed ?? 0, 0);
      await last?.change();
      if (changesInPlace) await shown.change();
      assert.equal(markupOf(element.shadowRoot), drawnByLit(tree, changesInPlace));
      assert.isEmpty(takeErrors());
      last = shown;
    }
    element.remove();
    await settled();
    assert.equal(last.followed, 0);
  });
  await fc.assert(property, { seed: 23, numRuns });
}

test("a signal that has left a random view is not followed, and changes nothing", () =>
  checkSignalsThatLeave((tag) => document.body.appendChild(document.createElement(tag)), 400));

browserTest("the same holds of a random view that a server wrote", () => {
  bootstrap({ plugins: [hydration] });
  return checkSignalsThatLeave(async (tag) => {
    document.body.setHTMLUnsafe(await renderToString(html(parse(`<${tag}></${tag}>`).strings)));
    return document.querySelector(tag);
  }, 400);
});

test("a class that was text in one copy of a template is absent from a copy that gets none", () => {
  const shown = ["", noChange, nothing, guard([], () => noChange), "on"].map((value) => {
    const box = document.createElement("div");
    render(html`<p class=${value}></p>`, box);
    return box.querySelector("p").getAttribute("class");
  });
  assert.deepEqual(shown, ["", null, null, null, "on"]);
});

test("each listener of a template hears only its own event, on its own element", () => {
  const heard = [];
  const hear = (name) => () => heard.push(name);
  const box = document.createElement("div");
  render(html`<p @a=${hear("p a")} @b=${hear("p b")}><i @b=${hear("i b")}></i></p>`, box);
  box.querySelector("i").dispatchEvent(new Event("b", { bubbles: true }));
  assert.deepEqual(heard, ["i b", "p b"]);
});
