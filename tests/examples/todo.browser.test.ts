// Uses the todo example as a person would, through `deno task examples`'s own server.
import assert from "node:assert/strict";
import { eventually } from "../support/dev_server.ts";
import { withExamples } from "../support/examples.ts";
import { assertRefusesMalformed } from "../support/malformed_requests.ts";
import { pageTest } from "../support/page_test.ts";

function todoTest(name, body) {
  pageTest(name, (page) =>
    withExamples(async (url) => {
      await page.goto(url);
      await body(page);
    }));
}

/** The rows as they are shown, with an x before those that are done. */
function rows(page) {
  return page.$$eval(
    ">>> li:not([inert]) > todo-item",
    (items) =>
      items.map(({ shadowRoot }) =>
        (shadowRoot.querySelector("input").checked ? "x " : "") +
        shadowRoot.querySelector(".title").textContent
      ),
  );
}

function textOf(page, selector) {
  return page.$eval(`>>> ${selector}`, (element) => element.textContent.trim());
}

/** Waits until no row is on its way, as a person does before aiming at one. */
function stillness(page) {
  return page.$eval(">>> todo-app", async ({ shadowRoot }) => {
    await new Promise(requestAnimationFrame);
    await Promise.allSettled(shadowRoot.getAnimations().map(({ finished }) => finished));
  });
}

async function click(page, name, role) {
  await stillness(page);
  return page.click(`>>> ::-p-aria([name="${name}"][role="${role}"])`);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function filterBy(page, name) {
  await click(page, name, "link");
  await page.waitForSelector(`>>> a[aria-current]::-p-text(${name})`);
}

todoTest("todos are added, toggled, filtered, cleared and kept, by mouse", async (page) => {
  await page.keyboard.type("  milk \n   \n<b>eggs</b>\nbread\n");
  assert.deepEqual(await rows(page), ["milk", "<b>eggs</b>", "bread"]);
  await click(page, "milk", "checkbox");
  assert.equal(await textOf(page, "[role=status]"), "2 items left");

  await filterBy(page, "Completed");
  assert.deepEqual(await rows(page), ["x milk"]);
  await filterBy(page, "Active");
  await page.reload();
  assert.deepEqual(await rows(page), ["<b>eggs</b>", "bread"]);
  await filterBy(page, "All");

  await click(page, "Mark all as complete", "checkbox");
  assert.deepEqual(await rows(page), ["x milk", "x <b>eggs</b>", "x bread"]);
  await click(page, "bread", "checkbox");
  assert.equal(await page.$eval(">>> form input", (input) => input.checked), false);
  assert.equal(await textOf(page, "[role=status]"), "1 item left");
  await click(page, "Delete milk", "button");
  await click(page, "Clear completed", "button");

  await stillness(page);
  await page.click(">>> .title", { count: 2 });
  await page.keyboard.type(" rolls");
  await page.click(">>> h1");
  await page.reload();
  assert.deepEqual(await rows(page), ["bread rolls"]);
});

todoTest("todos are toggled, edited and deleted by keyboard alone", async (page) => {
  await page.keyboard.type("a\nb\n");
  await press(page, "Tab", "Space", "Tab", "Enter");
  await page.keyboard.type("1\n");
  assert.deepEqual(await rows(page), ["x a1", "b"]);
  await press(page, "Enter", "2", "Escape");
  assert.deepEqual(await rows(page), ["x a1", "b"]);
  await press(page, "Tab", "Enter");
  assert.deepEqual(await rows(page), ["b"]);
  await press(page, "Tab", "Enter", "Backspace", "Enter");
  assert.deepEqual(await rows(page), []);
});

todoTest("each filter has an address, and an unknown one leads to all todos", async (page) => {
  await page.keyboard.type("a\n");
  await filterBy(page, "Completed");
  assert.equal(new URL(page.url()).pathname, "/completed");
  assert.equal(await page.title(), "Todos, completed · Mortise");
  await page.goBack();
  assert.deepEqual(await rows(page), ["a"]);
  await page.goto(new URL("/nonsense", page.url()).href);
  assert.equal(await textOf(page, "a[aria-current]"), "All");
});

todoTest("a saved list that cannot be read is reported, and kept aside", async (page) => {
  await page.evaluate(() => localStorage.setItem("mortise-todos", '[{"title":'));
  await page.reload();
  assert.match(await textOf(page, "[role=alert]"), /could not be read/);
  await page.keyboard.type("new\n");
  assert.deepEqual(await rows(page), ["new"]);
  assert.equal(await page.evaluate(() => localStorage["mortise-todos-unreadable"]), '[{"title":');
});

todoTest("a double click takes one todo away, and Undo brings it back", async (page) => {
  await page.keyboard.type("a\nb\nc\n");
  await filterBy(page, "Active");
  for (const control of [".delete", "todo-item >>> input"]) {
    await stillness(page);
    await page.click(`>>> ${control}`, { count: 2, delay: 50 });
    assert.deepEqual(await rows(page), ["b", "c"]);
    await click(page, "Undo", "button");
    assert.deepEqual(await rows(page), ["a", "b", "c"]);
  }
});

todoTest("when a row goes, the next has the focus, or else the one before", async (page) => {
  const focused = () => page.$eval(">>> input:focus", (input) => input.ariaLabel);
  await page.keyboard.type("a\nb\nc\n");
  await filterBy(page, "Active");
  await page.focus(">>> [aria-label='Delete b']");
  for (const [key, next] of [["Enter", "c"], ["Space", "a"], ["Space", "New todo"]]) {
    await press(page, key);
    assert.equal(await focused(), next);
  }
});

todoTest("a click that ends an edit is not lost, though the rows move", async (page) => {
  const long = "word ".repeat(40).trim();
  await page.keyboard.type(`${long}\nb\nc\n`);
  await stillness(page);
  await page.click(">>> .edit");
  await page.keyboard.type("s");
  await stillness(page);
  await page.click(">>> [aria-label=b]", { delay: 50 });
  await eventually(() => rows(page), [`${long}s`, "x b", "c"]);
  await stillness(page);
  await page.click(">>> [aria-label='Edit b']");
  await press(page, "Backspace");
  await stillness(page);
  await page.click(">>> [aria-label=c]", { delay: 50 });
  await eventually(() => rows(page), [`${long}s`, "x c"]);
});

todoTest("an unreadable list in full storage is reported, and not overwritten", async (page) => {
  const unreadable = "[".repeat(1000);
  await page.evaluate((text) => {
    localStorage.setItem("mortise-todos", text);
    for (let size = 1 << 23, key = 0; size > 8;) {
      try {
        localStorage.setItem(key++, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  }, unreadable);
  await page.reload();
  assert.match(await textOf(page, "[role=alert]"), /could not be read/);
  await page.keyboard.type("new\n");
  assert.deepEqual(await rows(page), ["new"]);
  assert.match(await textOf(page, "[role=alert]"), /a reload will lose it/);
  assert.equal(await page.evaluate(() => localStorage["mortise-todos"]), unreadable);
});

/** Keeps each animation at its start, so that a test can look at it. */
function holdAnimations(page) {
  return page.evaluate(() => {
    const { animate } = Element.prototype;
    globalThis.held = [];
    Element.prototype.animate = function (...args) {
      const animation = animate.apply(this, args);
      animation.playbackRate = 0;
      globalThis.held.push(animation);
      return animation;
    };
  });
}

/** Ends the held animations, and says what each did and how far down the list its row began. */
function endAnimations(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const animations = globalThis.held.splice(0);
    const described = animations.filter(({ effect }) => effect.target.matches("li")).map(
      ({ effect }) => {
        const [row, [first, second]] = [effect.target, effect.getKeyframes()];
        const { top, height } = row.getBoundingClientRect();
        const place = Math.round((top - row.parentNode.getBoundingClientRect().top) / height);
        const kind = first.transform ? "moves" : second ? "enters" : "leaves";
        return `${row.firstElementChild.todo.title} ${kind} at ${place}`;
      },
    );
    for (const animation of animations) animation.cancel();
    return described.sort();
  });
}

todoTest("a saved list opens, and its rows enter, move and leave where they were", async (page) => {
  const saved = [..."abcd"].map((title, id) => ({ id, title, isDone: id < 2 }));
  await page.evaluate((text) => localStorage["mortise-todos"] = text, JSON.stringify(saved));
  await page.reload();
  await stillness(page);
  await holdAnimations(page);
  await page.keyboard.type("e\n");
  assert.deepEqual(await endAnimations(page), ["e enters at 4"]);
  await click(page, "Clear completed", "button");
  assert.deepEqual(
    await endAnimations(page),
    ["a leaves at 0", "b leaves at 1", "c moves at 2", "d moves at 3", "e moves at 4"],
  );
  assert.equal((await page.$$(">>> li")).length, 3);
  assert.deepEqual(await rows(page), ["c", "d", "e"]);
});

pageTest(
  "nothing is animated for a user who asks for less motion",
  (page) =>
    withExamples(async (url) => {
      await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
      await page.goto(url);
      await holdAnimations(page);
      await page.keyboard.type("a\nb\n");
      await click(page, "Delete a", "button");
      assert.deepEqual(await endAnimations(page), []);
      assert.equal((await page.$$(">>> li")).length, 1);
    }),
  { only: "Chromium" },
);

Deno.test("a malformed Host, target or path gives 400", () => withExamples(assertRefusesMalformed));
