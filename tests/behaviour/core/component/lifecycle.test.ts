import { assert, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import { Component, html, inject, Prop, Renderer, settled, signal, State } from "@mortise/core";

const HOOKS = ["beforeMount", "mount", "beforeUpdate", "updated", "beforeUnmount", "unmount"];

/** A base class that writes each of its hooks to `log`. */
function logging(log, name = "") {
  class Logging {
    constructor() {
      log.push(`${name}constructor`);
    }
    shouldUpdate() {
      log.push(`${name}shouldUpdate`);
      return true;
    }
    onPropsChanged() {
      log.push(`${name}onPropsChanged`);
    }
    render() {
      log.push(`${name}render`);
      return this.view?.();
    }
  }
  for (const hook of HOOKS) Logging.prototype[hook] = () => void log.push(name + hook);
  return Logging;
}

test("hooks run in the documented order", async () => {
  const log = [];
  const element = await mount(
    component(
      class extends logging(log) {
        @Prop()
        label = "";
      },
    ),
    { label: "a" },
  );
  assert.deepEqual(log.splice(0), [
    "constructor",
    "onPropsChanged",
    "beforeMount",
    "render",
    "mount",
  ]);
  element.label = "b";
  await settled();
  assert.deepEqual(log.splice(0), [
    "onPropsChanged",
    "shouldUpdate",
    "beforeUpdate",
    "render",
    "updated",
  ]);
  element.remove();
  assert.deepEqual(log, []);
  await settled();
  assert.deepEqual(log, ["beforeUnmount", "unmount"]);
});

test("the instance is made a microtask after the element connects", async () => {
  const log = [];
  const element = document.createElement(component(logging(log)));
  await settled();
  document.body.append(element);
  assert.deepEqual(log, []);
  await Promise.resolve();
  assert.deepEqual(log, ["constructor", "beforeMount", "render", "mount"]);
});

test("an element that leaves before its first render is never constructed", async () => {
  const log = [];
  document.body.appendChild(document.createElement(component(logging(log)))).remove();
  await settled();
  assert.deepEqual(log, []);
});

test("parents render before children, and children mount and update before parents", async () => {
  const log = [];
  const value = signal(0);
  Component(
    { selector: "order-child" },
    class extends logging(log, "child ") {
      view = () => value.value;
    },
  );
  await mount(component(
    class extends logging(log, "parent ") {
      view = () => html`<order-child></order-child>${value.value}`;
    },
  ));
  const only = (pattern) => log.splice(0).filter((line) => pattern.test(line));
  assert.deepEqual(only(/ (render|mount)/), [
    "parent render",
    "child render",
    "child mount",
    "parent mount",
  ]);
  value.value++;
  await settled();
  assert.deepEqual(only(/ (render|updated)/), [
    "parent render",
    "child render",
    "child updated",
    "parent updated",
  ]);
});

test("markup that is defined children first still renders parents first", async () => {
  const log = [];
  await show("<late-a><late-b><late-c></late-c></late-b></late-a>");
  for (const name of "cba") Component({ selector: `late-${name}` }, logging(log, `${name} `));
  await settled();
  assert.deepEqual(log.filter((line) => / (render|mount)/.test(line)), [
    "a render",
    "b render",
    "c render",
    "c mount",
    "b mount",
    "a mount",
  ]);
});

test("a grandchild that shares a signal with its grandparent renders once", async () => {
  const value = signal(0);
  const seen = [];
  Component(
    { selector: "once-leaf" },
    class {
      @Prop()
      copy = 0;
      render() {
        seen.push([this.copy, value.value]);
      }
    },
  );
  Component(
    { selector: "once-middle" },
    class {
      @Prop()
      copy = 0;
      render = () => html`<once-leaf .copy=${this.copy}></once-leaf>`;
    },
  );
  await mount(component(
    class {
      render = () => html`<once-middle .copy=${value.value}></once-middle>`;
    },
  ));
  value.value = 1;
  await settled();
  assert.deepEqual(seen, [[0, 0], [1, 1]]);
});

test("a child that its parent removes does not render the state that removed it", async () => {
  const user = signal({ name: "a" });
  Component(
    { selector: "zombie-child" },
    class {
      render = () => user.value.name;
    },
  );
  const parent = await mount(component(
    class {
      render = () => user.value ? html`<zombie-child></zombie-child>` : "gone";
    },
  ));
  user.value = null;
  await settled();
  assert.equal(text(parent), "gone");
});

test("changes are batched into one render", async () => {
  let renders = 0;
  const element = await mount(component(
    class {
      @Prop()
      a = 0;
      @State()
      b = 0;
      c = signal(0);
      render() {
        renders++;
        return `${this.a} ${this.b} ${this.c.value}`;
      }
    },
  ));
  element.a = 1;
  element.getInstance().b = 2;
  element.getInstance().c.value = 3;
  element.a = 4;
  await settled();
  assert.equal(text(element), "4 2 3");
  assert.equal(renders, 2);
});

test("an async beforeMount holds back its own first render and no one else's", async () => {
  const log = [];
  const gate = Promise.withResolvers();
  Component(
    { selector: "held-child" },
    class extends logging(log, "child ") {
      @Prop()
      label = "";
      beforeMount = () => gate.promise;
      view = () => this.label;
    },
  );
  const parent = document.createElement(component(
    class extends logging(log, "parent ") {
      view = () => html`<held-child label="early"></held-child>`;
    },
  ));
  document.body.append(parent);
  let isSettled = false;
  settled().then(() => isSettled = true);
  await nextTask();
  assert.include(log, "parent mount");
  assert.notInclude(log, "child render");
  assert.isFalse(isSettled);

  const child = find(parent, "held-child");
  child.label = "late";
  await nextTask();
  assert.notInclude(log, "child render");
  const updated = child.updateComplete;
  gate.resolve();
  await updated;
  assert.equal(text(child), "late");
  assert.equal(log.at(-1), "child mount");
});

test("removal during beforeMount mounts nothing, and frees settled()", async () => {
  const log = [];
  const gates = [];
  const element = document.createElement(component(
    class extends logging(log) {
      beforeMount = () => new Promise((resolve) => gates.push(resolve));
    },
  ));
  document.body.append(element);
  await nextTask();
  element.remove();
  await settled();
  document.body.append(element);
  await nextTask();
  gates[0]();
  await nextTask();
  assert.deepEqual(log, ["constructor"], "the first wait must not release the second");
  gates[1]();
  await settled();
  assert.deepEqual(log, ["constructor", "render", "mount"]);
});

test("a moved element keeps its state and is not unmounted", async () => {
  const log = [];
  const element = await mount(component(logging(log)));
  const other = await show("");
  log.length = 0;
  other.append(element);
  await settled();
  assert.deepEqual(log, []);
});

test("a change that falls due in the middle of a move is still shown", async () => {
  const value = signal("old");
  const element = await mount(component(
    class {
      render = () => value.value;
    },
  ));
  value.value = "new";
  queueMicrotask(() => document.body.append(element));
  element.remove();
  await settled();
  assert.equal(text(element), "new");
});

test("an element put back later keeps its state, catches up and mounts again", async () => {
  const log = [];
  const shared = signal("a");
  const element = await mount(component(
    class extends logging(log) {
      @State()
      count = 0;
      view = () => html`${this.count} ${shared.value} ${shared}`;
    },
  ));
  element.getInstance().count = 5;
  element.remove();
  await settled();
  log.length = 0;
  shared.value = "b";
  await settled();
  assert.deepEqual(log, []);
  assert.equal(text(element), "0 a a");
  document.body.append(element);
  await settled();
  assert.deepEqual(log, ["beforeMount", "render", "mount"]);
  assert.equal(text(element), "5 b b");
  shared.value = "c";
  await settled();
  assert.equal(text(element), "5 c c");
});

test("shouldUpdate vetoes an update, and a later change still renders", async () => {
  const log = [];
  const value = signal("a");
  let isAllowed = false;
  const element = await mount(component(
    class extends logging(log) {
      shouldUpdate = () => isAllowed;
      view = () => value.value;
    },
  ));
  value.value = "b";
  await settled();
  assert.equal(text(element), "a");
  assert.notInclude(log, "beforeUpdate");
  assert.notInclude(log, "updated");
  isAllowed = true;
  value.value = "c";
  await settled();
  assert.equal(text(element), "c");
});

test("what beforeUpdate changes is part of the same render", async () => {
  let renders = 0;
  const element = await mount(component(
    class {
      @Prop()
      count = 1;
      @State()
      double = 2;
      renderer = inject(Renderer);
      beforeUpdate() {
        this.double = this.count * 2;
        this.renderer.update();
      }
      render() {
        renders++;
        return this.double;
      }
    },
  ));
  element.count = 4;
  await settled();
  assert.equal(text(element), "8");
  assert.equal(renders, 2);
});

test("updateComplete waits for the pending render, and resolves when there is none", async () => {
  const element = document.createElement(component(
    class {
      @Prop()
      label = "a";
      render = () => this.label;
    },
  ));
  document.body.append(element);
  await element.updateComplete;
  assert.equal(text(element), "a");
  element.label = "b";
  await element.updateComplete;
  assert.equal(text(element), "b");
  assert.isTrue(await element.updateComplete);
});

test("a tree 200 components deep renders, updates and unmounts", async () => {
  let mounted = 0;
  const label = signal("a");
  Component(
    { selector: "deep-node" },
    class {
      @Prop()
      level = 0;
      mount = () => mounted++;
      unmount = () => mounted--;
      render = () =>
        this.level ? html`<deep-node level=${this.level - 1}></deep-node>` : label.value;
    },
  );
  const top = await mount("deep-node", { level: 199 });
  let leaf = top;
  while (find(leaf, "deep-node")) leaf = find(leaf, "deep-node");
  assert.equal(mounted, 200);
  label.value = "b";
  await settled();
  assert.equal(text(leaf), "b");
  top.remove();
  await settled();
  assert.equal(mounted, 0);
});
