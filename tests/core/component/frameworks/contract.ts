// What must hold under every framework. Each one writes the same views in its own syntax:
//
//   card       a <user-card> with every kind of prop, and a listener for each event
//   literal    a <user-card count="3" open>, with no binding
//   meter      a <level-meter> in an <inch-scope>, whose value is bound before its max
//   shadow     a <shadow-panel> whose own children come, go and move
//   light      the same children in a <light-panel>
//   wrapped    the same again, but inside elements that stay
//   text       a <light-panel> whose only child is a bound text
import { assert, test } from "../../../support/test.ts";
import { find, nextTask, text } from "../../../support/page.ts";
import { settled } from "@mortise/core";
import { EVENT_NAMES } from "./components.ts";

const ADA = { label: "a", count: 1, open: true, rows: 5, user: { name: "Ada" }, tags: ["x", "y"] };
const BO = { label: "b", count: 2, open: false, rows: 6, user: { name: "Bo" }, tags: [] };

/** States of a panel's children, each with what its heading and its body then show. */
const CHILDREN = [
  [{ title: "T", word: "w", items: [1, 2, 3] }, ["T", "w123"]],
  [{ title: "U", word: "v", items: [1, 2, 3] }, ["U", "v123"]],
  [{ title: "U", word: "v", items: [3, 4, 1] }, ["U", "v341"]],
  [{ title: "", word: "v", items: [] }, ["untitled", "v"]],
  [{ title: "V", word: "u", items: [5] }, ["V", "u5"]],
];

/** The text that a node shows, with real slots resolved. */
function shown(node) {
  if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : "";
  const assigned = node.localName === "slot" ? node.assignedNodes() : [];
  return (assigned.length ? assigned : [...node.childNodes]).map(shown).join("");
}

function parts(panel) {
  return ["h1", "main"].map((part) => find(panel, part))
    .map((part) => part && shown(part).replace(/\s/g, ""));
}

function propsOf({ label, count, open, maxRows }) {
  return [label, count, open, maxRows];
}

/**
 * Registers the tests. `start(container)` gives `{ show(state), stop() }`, which may be async,
 * and `root` if the view is not in the container. `limits` holds what docs/frameworks.md says of this framework.
 */
export function frameworkTests(start, limits = {}) {
  function appTest(name, view, body) {
    test(name, async () => {
      const container = document.body.appendChild(document.createElement("div"));
      const app = start(container);
      async function show(state) {
        await app.show({ view, ...state });
        await settled();
        // A light panel hears of new children from a MutationObserver.
        await nextTask();
        return (app.root ?? container).querySelector(
          "user-card, level-meter, shadow-panel, light-panel",
        );
      }
      await body(show, app);
    });
  }

  appTest(
    "text, numbers and Booleans arrive with their types, and follow",
    "card",
    async (show) => {
      const card = await show(ADA);
      assert.deepEqual(propsOf(card), ["a", 1, true, 5]);
      assert.equal(card.getAttribute("max-rows"), "5");
      assert.strictEqual(await show(BO), card);
      assert.deepEqual(propsOf(card), ["b", 2, false, 6]);
      await show({ ...ADA, rows: undefined });
      assert.deepEqual(propsOf(card), ["a", 1, true, 0], "a removed attribute gives the default");
    },
  );

  appTest("objects and arrays arrive as they are, not as attributes", "card", async (show) => {
    for (const state of [ADA, BO]) {
      const card = await show(state);
      assert.strictEqual(card.userData, state.user);
      assert.strictEqual(card.tags, state.tags);
      assert.notMatch(card.getAttributeNames().join(), /user|tags/);
    }
  });

  appTest("the first render has every prop, and an update renders once", "card", async (show) => {
    await show(ADA);
    const card = await show(BO);
    assert.deepEqual(card.getInstance().views, ["a Ada x+y", "b Bo "]);
    assert.equal(text(card), "b Bo");
  });

  appTest("events in any letter case reach the newest handler, once", "card", async (show) => {
    const heard = [];
    for (const round of ["first", "second"]) {
      const hear = ({ type, detail }) => heard.push([round, type, detail]);
      find(await show({ ...ADA, hear }), "button").click();
      assert.deepEqual(heard.splice(0), EVENT_NAMES.map((name, index) => [round, name, index]));
    }
  });

  appTest("the component unmounts with the app", "card", async (show, app) => {
    const instance = (await show(ADA)).getInstance();
    assert.equal(instance.unmounts, 0);
    await app.stop();
    await settled();
    assert.equal(instance.unmounts, 1);
  });

  appTest('count="3" is a number, and a bare open is true', "literal", async (show) => {
    const { count, open } = await show({});
    assert.deepEqual({ count, open }, { count: 3, open: true });
  });

  // Vue reads `value`, and a prop that it empties, before it places the element.
  appTest("an update is seen whole, with an ancestor's service", "meter", async (show) => {
    const meter = await show({ count: 15, rows: 20, label: "" });
    assert.deepEqual([meter.share, meter.describe(), meter.note], [0.75, "15/20 in", ""]);
    await show({ count: 30, rows: 40, label: "" });
    const { views, changes } = meter.getInstance();
    assert.deepEqual(views, ["15/20 in", "30/40 in"]);
    assert.deepEqual(changes, [{ value: 15, max: 20 }]);
  });

  async function followsChildren(show, steps = CHILDREN) {
    for (const [state, expected] of steps) assert.deepEqual(parts(await show(state)), expected);
  }

  appTest(
    "children fill the slots, and come, go and move",
    "shadow",
    (show) => followsChildren(show),
  );

  appTest(
    "shadow: false: children change freely inside elements that stay",
    "wrapped",
    (show) =>
      followsChildren(show, CHILDREN.map(([state, [, body]]) => [state, [state.title, body]])),
  );

  appTest(
    "shadow: false: direct children are placed, and their content follows",
    "light",
    (show) => followsChildren(show, CHILDREN.slice(0, 2)),
  );

  // A limit is tested too, so that the manual is corrected on the day that it goes.
  if (limits.directChildren) {
    appTest(
      "shadow: false: known limit: direct children cannot come and go",
      "light",
      async (show) => {
        const failure = await followsChildren(show).catch((error) => error);
        assert.match(`${failure}`, limits.directChildren);
      },
    );
  } else {
    appTest(
      "shadow: false: direct children come, go and move",
      "light",
      (show) => followsChildren(show),
    );
  }

  appTest("shadow: false: a lone text follows", "text", async (show) => {
    assert.deepEqual(parts(await show({ word: "a" })), ["untitled", "a"]);
    assert.deepEqual(parts(await show({ word: "b" })), ["untitled", "b"]);
  });
}
