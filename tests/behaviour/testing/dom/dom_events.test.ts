import { assert, takeErrors, test } from "../../../support/test.ts";

function page(markup) {
  document.body.innerHTML = markup;
  return document.body.firstElementChild;
}

/** A host with a slotted child, and a button in its shadow root. */
function shadowed(init = {}) {
  const host = page('<div id="host"><b id="light"></b></div>');
  const root = host.attachShadow({ mode: "open", ...init });
  root.innerHTML = '<button id="one"></button><button id="two"></button><slot id="slot"></slot>';
  return { host, root, one: root.children[0], two: root.children[1] };
}

function nameOf(target) {
  return target === globalThis ? "window" : target && (target.id || target.nodeName);
}

test("an event is captured down from the window and bubbles back, retargeted at the host", () => {
  const { host, root, one } = shadowed();
  const log = [];
  const controller = new AbortController();
  for (const node of [globalThis, host, root, one]) {
    for (const capture of [false, true]) {
      node.addEventListener("ping", function (event) {
        assert.strictEqual(this, event.currentTarget);
        log.push(`${nameOf(this)} ${event.eventPhase} ${nameOf(event.target)}`);
      }, { capture, signal: controller.signal });
    }
  }
  const event = new CustomEvent("ping", { bubbles: true, composed: true, detail: 1 });
  one.dispatchEvent(event);
  controller.abort();
  one.dispatchEvent(new Event("ping"));
  const down = ["window 1 host", "host 2 host", "#document-fragment 1 one", "one 2 one"];
  const up = ["one 2 one", "#document-fragment 3 one", "host 2 host", "window 3 host"];
  assert.deepEqual(log, [...down, ...up]);
  assert.deepEqual([
    nameOf(event.target),
    event.currentTarget,
    event.eventPhase,
    event.composedPath(),
  ], ["host", null, 0, []]);
});

test("an event that is not composed stays in its shadow root, but a slotted one passes through", () => {
  const { host, one } = shadowed();
  const paths = [];
  host.addEventListener("ping", (event) => paths.push(event.composedPath().map(nameOf).join()));
  one.dispatchEvent(new Event("ping", { bubbles: true }));
  host.firstChild.dispatchEvent(new Event("ping", { bubbles: true }));
  assert.deepEqual(paths, ["light,slot,#document-fragment,host,BODY,HTML,#document,window"]);
});

test("a closed shadow root is left out of the path that is seen from outside", () => {
  const { host, one } = shadowed({ mode: "closed" });
  const starts = [];
  for (const node of [one, host]) {
    node.addEventListener("click", (event) => starts.push(nameOf(event.composedPath()[0])));
  }
  one.click();
  assert.deepEqual(starts, ["one", "host"]);
});

test("propagation can be stopped, and the same event be dispatched again", () => {
  const box = page("<div><p></p></div>");
  const log = [];
  let stop;
  box.firstChild.addEventListener("ping", (event) => (log.push(1), stop && event[stop]()));
  box.firstChild.addEventListener("ping", () => log.push(2));
  box.addEventListener("ping", () => log.push(3));
  const event = new Event("ping", { bubbles: true });
  for (stop of ["stopImmediatePropagation", "stopPropagation", ""]) {
    box.firstChild.dispatchEvent(event);
  }
  assert.deepEqual(log, [1, 1, 2, 1, 2, 3]);
});

test("listeners are added once, can be objects, and can be removed in mid-dispatch", () => {
  const p = page("<p></p>");
  const log = [];
  const object = { handleEvent: () => log.push("object") };
  const removed = () => log.push("removed");
  p.addEventListener("ping", object);
  p.addEventListener("ping", object);
  p.addEventListener("ping", () => (log.push("once"), p.removeEventListener("ping", removed)), {
    once: true,
  });
  p.addEventListener("ping", removed);
  p.addEventListener("ping", () => log.push("aborted"), { signal: AbortSignal.abort() });
  p.removeEventListener("ping", object, true);
  p.dispatchEvent(new Event("ping"));
  p.dispatchEvent(new Event("ping"));
  assert.deepEqual(log, ["object", "once", "object"]);
});

test("a listener cancels an event, unless it is passive", () => {
  const p = page("<p></p>");
  p.addEventListener("a", (event) => event.preventDefault());
  p.addEventListener("b", (event) => event.preventDefault(), { passive: true });
  const results = ["a", "b"].map((type) => p.dispatchEvent(new Event(type, { cancelable: true })));
  assert.deepEqual(results, [false, true]);
});

test("a throwing listener is reported, and the next one runs", () => {
  const p = page("<p></p>");
  // A browser reports by an event on the window, and not through the `reportError` function.
  const errors = [];
  const onError = (event) => (errors.push(event.error), event.preventDefault());
  globalThis.addEventListener("error", onError);
  p.addEventListener("click", () => assert.fail("first"));
  p.addEventListener("click", () => assert.fail("second"));
  p.click();
  globalThis.removeEventListener("error", onError);
  assert.deepEqual([...errors, ...takeErrors()].map((error) => error.message), ["first", "second"]);
});

test("the window is a target of its own", () => {
  const seen = [];
  globalThis.addEventListener(
    "ping",
    (event) => (seen.push(nameOf(event.target), event.detail), event.preventDefault()),
    { once: true },
  );
  const fire = () =>
    globalThis.dispatchEvent(new CustomEvent("ping", { detail: 1, cancelable: true }));
  assert.deepEqual([fire(), fire(), seen], [false, true, ["window", 1]]);
});

test("handler properties exist on HTML and SVG elements, and replace each other", () => {
  const box = page("<div><svg></svg></div>");
  for (const target of [box, box.firstChild, document, globalThis]) {
    const log = [];
    assert.isNull(target.onwheel);
    target.onclick = () => log.push("old");
    target.onclick = () => (log.push("new"), false);
    const fire = () => target.dispatchEvent(new Event("click", { cancelable: true }));
    assert.isFalse(fire());
    target.onclick = null;
    assert.deepEqual([fire(), log], [true, ["new"]]);
  }
  assert.isFalse("online" in box);
});

test("the interface events take their fields, and extend the runtime's Event", () => {
  const key = new KeyboardEvent("keydown", { key: "a", shiftKey: true, bubbles: true });
  assert.deepEqual([key.key, key.code, key.bubbles, key.getModifierState("Shift")], [
    "a",
    "",
    true,
    true,
  ]);
  assert.isTrue(key instanceof UIEvent && key instanceof Event);
  assert.equal(new MouseEvent("click", { button: 1 }).button, 1);
  assert.equal(new InputEvent("input", { data: "x" }).data, "x");
  assert.isNull(new FocusEvent("focus").relatedTarget);
  assert.isNull(new SubmitEvent("submit").submitter);
});

test("click() is a composed mouse event, and a disabled control has none", () => {
  const { host, one, two } = shadowed();
  const seen = [];
  host.addEventListener("click", (event) => seen.push([event instanceof MouseEvent, event.button]));
  two.disabled = true;
  one.click();
  two.click();
  assert.deepEqual(seen, [[true, 0]]);
});

test("focus moves with its events, and each root sees its own active element", () => {
  const { host, root, one, two } = shadowed();
  const [inside, outside] = [[], []];
  for (const type of ["focus", "focusin", "blur", "focusout"]) {
    root.addEventListener(
      type,
      (event) => inside.push(`${type} ${event.target.id} ${nameOf(event.relatedTarget)}`),
      true,
    );
    host.addEventListener(type, () => outside.push(type));
  }
  one.focus();
  inside.length = 0;
  two.focus();
  assert.deepEqual(inside, [
    "blur one two",
    "focusout one two",
    "focus two one",
    "focusin two one",
  ]);
  assert.deepEqual(outside, ["focus", "focusin"]);
  assert.deepEqual([document.activeElement, root.activeElement].map(nameOf), ["host", "two"]);
  two.blur();
  assert.deepEqual([document.activeElement, root.activeElement].map(nameOf), ["BODY", null]);
});

test("only what can take the focus gets it, and removal takes it away", () => {
  const box = page('<div><p></p><input disabled><input hidden><a></a><p tabindex="-1"></p></div>');
  const gets = (element) => (element.focus(), document.activeElement === element);
  assert.deepEqual([document.createElement("input"), ...box.children].map(gets), [
    false,
    false,
    false,
    false,
    false,
    true,
  ]);
  box.remove();
  assert.strictEqual(document.activeElement, document.body);
});

test("a host can delegate its focus", () => {
  const { host, root, one } = shadowed({ delegatesFocus: true });
  host.focus();
  assert.strictEqual(root.activeElement, one);
});

test("a summary opens its details", async () => {
  const details = page("<details><summary><b></b></summary></details>");
  details.querySelector("b").click();
  assert.isTrue(details.open);
  assert.equal((await new Promise((resolve) => details.ontoggle = resolve)).newState, "open");
});

test("a dialog takes the focus, is closed by its form and gives the focus back", async () => {
  const box = page(
    '<div><input><dialog><form method="dialog"><button value="yes"></button></form></dialog></div>',
  );
  const [input, dialog] = box.children;
  input.focus();
  dialog.showModal();
  document.activeElement.click();
  await new Promise((resolve) => dialog.onclose = resolve);
  assert.deepEqual([dialog.open, dialog.returnValue], [false, "yes"]);
  assert.strictEqual(document.activeElement, input);
});
