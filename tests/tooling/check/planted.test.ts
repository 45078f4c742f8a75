// Plants one mistake at a time in the shop's templates, and counts those that are reported.
import assert from "node:assert/strict";
import { posix } from "node:path";
import * as fc from "fast-check";
import { reportsOf } from "./support.ts";
import { SHOP_FILES, shopInNode } from "./shop.ts";

const SEED = 20261221;
const OF_EACH_KIND = 20;

const PAGES = Object.entries(SHOP_FILES).filter(([, text]) => text.includes("html`"));

/** Each match of `pattern` in a file that has templates. */
function places(pattern) {
  return PAGES.flatMap(([path, text]) =>
    Array.from(text.matchAll(pattern), (match) => ({ path, text, match }))
  );
}

const lineOf = (text, offset) => text.slice(0, offset).split("\n").length;

const spliced = (text, at, old, next) => text.slice(0, at) + next + text.slice(at + old.length);

/** A slip of the fingers: two letters swapped, one left out, one doubled, or a wrong one. */
function typos(name) {
  const slips = [...name].flatMap((letter, at) =>
    !/[a-z]/i.test(letter) ? [] : [
      spliced(name, at, name.slice(at, at + 2), (name[at + 1] ?? "") + letter),
      spliced(name, at, letter, ""),
      spliced(name, at, letter, letter + letter),
      spliced(name, at, letter, "q"),
    ]
  );
  return fc.constantFrom(...slips.filter((slip) => slip !== name && /^[a-z]/i.test(slip)));
}

/** Misspells the first group of a match, which ends where the match does. */
function misspelt(pattern, mendEnd = (text) => text) {
  return fc.constantFrom(...places(pattern)).chain((
    { path, text, match: { 0: all, 1: name, index } },
  ) =>
    typos(name).map((typo) => {
      const at = index + all.length - name.length;
      const changed = spliced(
        text.slice(0, at) + mendEnd(text.slice(at), name, typo),
        at,
        name,
        typo,
      );
      return { path, text: changed, lines: [lineOf(text, at)], what: `${name} as ${typo}` };
    })
  );
}

/** The expression that starts at `at`, up to the brace that ends its binding. */
function expressionAt(text, at) {
  let [end, depth] = [at, 0];
  for (; depth || text[end] !== "}"; end++) depth += { "{": 1, "}": -1 }[text[end]] ?? 0;
  return text.slice(at, end);
}

const WRONG_VALUES = {
  ".": ["new Date()", "[[true]]", "{ wrong: 1 }", "Promise.resolve(1)"],
  "@": [
    '"save()"',
    "42",
    "(count: number) => count",
    "(event: CustomEvent<1>, more: 1) => [event, more]",
  ],
};

/** An import that the shell has too, or whose tags the file does not use, is no loss. */
function isLoss({ path, lines, what }) {
  const shell = "src/widgets/shop_app.ts";
  return lines.length > 0 && (path === shell || !SHOP_FILES[shell].includes(posix.basename(what)));
}

const KINDS = {
  tag: misspelt(
    /<([a-z]+-[a-z-]+)/g,
    (rest, name, typo) => rest.replace(`</${name}>`, `</${typo}>`),
  ),
  prop: misspelt(/\s\.(\w+)(?==\$\{)/g),
  event: misspelt(/\s@([\w-]+)(?==\$\{)/g),
  type: fc.constantFrom(...places(/\s([.@])\w+=\$\{/g)).chain(({ path, text, match }) =>
    fc.constantFrom(...WRONG_VALUES[match[1]]).map((value) => {
      const at = match.index + match[0].length;
      const changed = spliced(text, at, expressionAt(text, at), value);
      return { path, text: changed, lines: [lineOf(text, at)], what: match[0].trim() + value };
    })
  ),
  import: fc.constantFrom(...places(/^import "(\.[^"]+)";$/gm)).map(({ path, text, match }) => {
    const imported = SHOP_FILES[posix.join(posix.dirname(path), match[1])];
    const tags = Array.from(imported.matchAll(/selector: "(.+?)"/g), ([, tag]) => tag);
    const uses = text.matchAll(
      new RegExp(`<(${tags.join("|") || "mt-(list|select|toggle)"})\\b`, "g"),
    );
    const lines = Array.from(uses, ({ index }) => lineOf(text, index));
    return { path, text: spliced(text, match.index, match[0], ""), lines, what: match[0] };
  }).filter(isLoss),
};

Deno.test("at least 95 of 100 mistakes that are planted in the shop are reported on their line", async () => {
  const app = await shopInNode("typescript");
  assert.deepEqual(await reportsOf(app), []);
  const missed = [];
  const outcomes = new Map();
  for (const [kind, mistakes] of Object.entries(KINDS)) {
    for (
      const { path, text, lines, what } of await fc.sample(mistakes, {
        seed: SEED,
        numRuns: OF_EACH_KIND,
      })
    ) {
      app.write(path, text);
      // The shop has few imports to take away, so some come up twice.
      if (!outcomes.has(text)) outcomes.set(text, await reportsOf(app));
      app.write(path, SHOP_FILES[path]);
      const isOnLine = (report) => lines.some((line) => report.startsWith(`${path}(${line},`));
      if (!outcomes.get(text).some(isOnLine)) missed.push(`${kind}: ${what} in ${path}`);
    }
  }
  const planted = OF_EACH_KIND * Object.keys(KINDS).length;
  console.log(
    `${planted - missed.length} of ${planted} reported, ${outcomes.size} distinct`,
    missed,
  );
  assert.ok(missed.length <= planted * 0.05, missed.join("\n"));
});
