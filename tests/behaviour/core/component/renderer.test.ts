import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, text } from "../../../support/page.ts";
import { Component, html, inject, Prop, Renderer, settled, signal, State } from "@mortise/core";

/** Mounts a component whose constructor calls `setUp`. */
async function withRenderer(setUp = () => {}) {
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      result = setUp(this.renderer);
    },
  ));
  return { element, ...element.getInstance() };
}

async function leave(element) {
  element.remove();
  await settled();
}

async function comeBack(element) {
  document.body.append(element);
  await settled();
}

test("update() renders plain fields now, with the children it affects and no others", async () => {
  const other = signal("old");
  const bystander = await mount(component(
    class {
      render = () => other.value;
    },
  ));
  Component(
    { selector: "sync-child" },
    class {
      @Prop()
      count = 0;
      render = () => this.count;
    },
  );
  const element = await mount(component(
    class {
      count = 0;
      renderer = inject(Renderer);
      render = () => html`<sync-child count=${this.count}></sync-child>`;
    },
  ));
  other.value = "new";
  element.getInstance().count = 7;
  element.getInstance().renderer.update();
  assert.equal(text(find(element, "sync-child")), "7");
  assert.equal(text(bystander), "old");
});

test("update() takes the place of a render that was pending", async () => {
  let renders = 0;
  const element = await mount(component(
    class {
      @State()
      count = 0;
      renderer = inject(Renderer);
      render = () => `${this.count} ${++renders}`;
    },
  ));
  element.getInstance().count++;
  element.getInstance().renderer.update();
  await settled();
  assert.equal(text(element), "1 2");
});

test("update() in a constructor, or out of the page, does no harm", async () => {
  const { element, renderer } = await withRenderer((renderer) => renderer.update());
  await leave(element);
  renderer.update();
  assert.isEmpty(takeErrors());
});

test("emitEvent bubbles out of shadow roots, can be cancelled, and returns the event", async () => {
  const outer = await withRenderer();
  const { element, renderer } = await withRenderer();
  outer.renderer.shadowRoot.append(element);
  const heard = [];
  outer.renderer.listen(document.body, "bought", (event) => {
    heard.push(event.detail);
    event.preventDefault();
  });
  assert.isTrue(renderer.emitEvent("bought", { sku: 1 }).defaultPrevented);
  assert.isFalse(renderer.emitEvent("bought", { sku: 2 }, { bubbles: false }).defaultPrevented);
  assert.deepEqual(heard, [{ sku: 1 }]);
  assert.strictEqual(renderer.host, element);
});

test("what the constructor registers pauses out of the page, and what comes later ends", async () => {
  const log = [];
  const value = signal(0);
  const register = (name) => (renderer) => {
    renderer.listen(document, "ping", () => log.push(`${name} listen`));
    renderer.effect(() => log.push(`${name} effect ${value.value}`));
    renderer.subscribe(value, (next) => log.push(`${name} subscribe ${next}`));
  };
  const poke = () => {
    log.length = 0;
    value.value++;
    document.dispatchEvent(new Event("ping"));
    return log.toSorted();
  };
  const { element, renderer } = await withRenderer(register("early"));
  register("late")(renderer);
  assert.lengthOf(poke(), 6);
  await leave(element);
  register("too late")(renderer);
  assert.isEmpty(poke());
  await comeBack(element);
  assert.deepEqual(poke(), ["early effect 3", "early listen", "early subscribe 3"]);
});

test("a stop function ends a registration for good", async () => {
  let runs = 0;
  const { element, result: stop } = await withRenderer((renderer) => renderer.effect(() => runs++));
  stop();
  await leave(element);
  await comeBack(element);
  assert.equal(runs, 1);
});

test("a constructor's effect starts once fields are live and props are in place", async () => {
  const seen = [];
  const element = await mount(
    component(
      class {
        stop = inject(Renderer).effect(() => seen.push(this.label));
        @Prop()
        label = "default";
      },
    ),
    { label: "given" },
  );
  element.label = "later";
  assert.deepEqual(seen, ["given", "later"]);
});

test("an effect cleans up before each run and at unmount, and survives a failure", async () => {
  const log = [];
  const value = signal(0);
  const { element } = await withRenderer((renderer) =>
    renderer.effect(() => {
      const now = value.value;
      if (now === 1) throw new Error("boom");
      return () => log.push(now);
    })
  );
  value.value = 1;
  value.value = 2;
  await leave(element);
  assert.deepEqual(log, [0, 2]);
  assert.lengthOf(takeErrors(), 1);
});

test("subscribe reads an async iterable, and closes it at unmount", async () => {
  const values = [];
  const gate = Promise.withResolvers();
  let isClosed = false;
  async function* source() {
    try {
      yield 1;
      yield 2;
      await gate.promise;
      yield 3;
    } finally {
      isClosed = true;
    }
  }
  const { element } = await withRenderer((renderer) =>
    renderer.subscribe(source(), (value) => values.push(value))
  );
  await nextTask();
  await leave(element);
  gate.resolve();
  await nextTask();
  assert.deepEqual(values, [1, 2]);
  assert.isTrue(isClosed);
});

test("subscribe takes anything with a subscribe method", async () => {
  const listeners = new Set();
  const source = {
    subscribe(next) {
      listeners.add(next);
      return { unsubscribe: () => listeners.delete(next) };
    },
  };
  const values = [];
  const { element } = await withRenderer((renderer) =>
    renderer.subscribe(source, (value) => values.push(value))
  );
  for (const next of listeners) next("a");
  await leave(element);
  assert.deepEqual(values, ["a"]);
  assert.equal(listeners.size, 0);
});

test("subscribe says what it needs when it is given something else", async () => {
  await withRenderer((renderer) => renderer.subscribe(Promise.resolve(), () => {}));
  assert.match(takeErrors()[0].message, /signal, an Observable or an async iterable/);
});

test("a reactive controller hears the component's life until it is removed", async () => {
  const log = [];
  const controller = Object.fromEntries(
    ["hostConnected", "hostUpdate", "hostUpdated", "hostDisconnected"]
      .map((name) => [name, () => log.push(name)]),
  );
  const { element, renderer } = await withRenderer((renderer) =>
    renderer.addController(controller)
  );
  assert.deepEqual(log.splice(0), ["hostConnected", "hostUpdate", "hostUpdated"]);
  renderer.requestUpdate();
  await renderer.updateComplete;
  await leave(element);
  assert.deepEqual(log.splice(0), ["hostUpdate", "hostUpdated", "hostDisconnected"]);
  renderer.removeController(controller);
  await comeBack(element);
  assert.isEmpty(log);
});

test("a controller that asks for an update while the host updates causes no loop", async () => {
  let updates = 0;
  await withRenderer((renderer) =>
    renderer.addController({
      hostUpdate() {
        updates++;
        renderer.requestUpdate();
      },
    })
  );
  assert.equal(updates, 1);
});

test("a listener that is for once stays ended when the element returns", async () => {
  let heard = 0;
  const element = await mount(component(
    class {
      stop = inject(Renderer).listen(document, "ping", () => heard++, { once: true });
    },
  ));
  document.dispatchEvent(new Event("ping"));
  element.remove();
  await settled();
  document.body.append(element);
  await settled();
  document.dispatchEvent(new Event("ping"));
  assert.equal(heard, 1);
});

test("a constructor's generator, which cannot start again, is an error on a return", async () => {
  async function* ticks() {
    yield 1;
    await new Promise(() => {});
  }
  async function* once() {
    yield 1;
  }
  const { element } = await withRenderer((renderer) => {
    renderer.subscribe(ticks(), () => {});
    renderer.subscribe(once(), () => {});
    renderer.subscribe({ [Symbol.asyncIterator]: ticks }, () => {});
  });
  await nextTask();
  await leave(element);
  await comeBack(element);
  const errors = takeErrors();
  assert.lengthOf(errors, 1);
  assert.match(errors[0].message, /was closed.*in mount/);
});

test("what a beforeMount registers after the element has left never starts", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const [source, heard] = [signal(0), []];
  const element = document.createElement(component(
    class {
      renderer = inject(Renderer);
      async beforeMount() {
        await promise;
        this.renderer.listen(document, "ping", () => heard.push("listen"));
        this.renderer.effect(() => heard.push(source.value));
        this.renderer.subscribe(source, () => heard.push("subscribe"));
        heard.push("registered");
      }
    },
  ));
  document.body.append(element);
  await nextTask();
  await leave(element);
  resolve();
  await nextTask();
  source.value++;
  document.dispatchEvent(new Event("ping"));
  assert.deepEqual(heard, ["registered"]);
});
