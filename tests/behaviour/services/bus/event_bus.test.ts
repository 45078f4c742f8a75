import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask } from "../../../support/page.ts";
import { bootstrap, EventBus, inject, provideOrigin, settled, topic } from "@mortise/core";

const SAVED = topic("saved");

function withBus(options) {
  return component(
    class {
      bus = inject(EventBus);
    },
    options,
  );
}

test("on, once and onAny hear a topic or its name, until they stop", () => {
  const bus = bootstrap().get(EventBus);
  const heard = [];
  const stop = bus.on(SAVED, (id) => heard.push(`on ${id}`));
  bus.once("saved", (id) => heard.push(`once ${id}`));
  bus.onAny((id, meta) => heard.push(`any ${meta.topic} ${id}`));
  bus.emit("saved", 1);
  bus.emit(SAVED, 2);
  stop();
  bus.emit("other", 3);
  bus.emit(SAVED, 4);
  assert.deepEqual(heard, [
    "on 1",
    "once 1",
    "any saved 1",
    "on 2",
    "any saved 2",
    "any other 3",
    "any saved 4",
  ]);
});

test("what a component emits is stamped with its tag and the nearest origin", async () => {
  const app = bootstrap();
  const metas = [];
  app.get(EventBus).on(SAVED, (_, meta) => metas.push(meta));
  const outer = await mount(withBus({ providers: [provideOrigin("sidebar")] }));
  const inner = await mount(withBus(), {}, outer.shadowRoot);
  const apart = await mount(withBus());
  for (const element of [inner, apart]) element.getInstance().bus.emit(SAVED);
  app.get(EventBus).emit(SAVED);
  assert.deepEqual(metas, [
    { topic: "saved", tag: inner.localName, origin: "sidebar" },
    { topic: "saved", tag: apart.localName, origin: undefined },
    { topic: "saved", tag: undefined, origin: undefined },
  ]);
});

test("a component's subscriptions pause or end as renderer.subscribe's do", async () => {
  const bus = bootstrap().get(EventBus);
  const heard = [];
  const element = await mount(component(
    class {
      bus = inject(EventBus);
      stop = this.bus.on(SAVED, (id) => heard.push(`early ${id}`));
    },
  ));
  element.getInstance().bus.on(SAVED, (id) => heard.push(`late ${id}`));
  bus.emit(SAVED, 1);
  element.remove();
  await settled();
  bus.emit(SAVED, 2);
  document.body.append(element);
  await settled();
  bus.emit(SAVED, 3);
  assert.deepEqual(heard, ["early 1", "late 1", "early 3"]);
});

test("a failing handler is reported, and stops neither the others nor the sender", async () => {
  const bus = bootstrap().get(EventBus);
  const heard = [];
  bus.on(SAVED, () => assert.fail("boom"));
  bus.on(SAVED, (id) => heard.push(id));
  bus.emit(SAVED, 1);
  await nextTask();
  assert.deepEqual([heard, takeErrors().length], [[1], 1]);
});

test("a handler that is added or stopped during a message does not hear it", () => {
  const bus = bootstrap().get(EventBus);
  const heard = [];
  bus.once(SAVED, () => {
    stop();
    bus.on(SAVED, (id) => heard.push(`added ${id}`));
  });
  const stop = bus.on(SAVED, (id) => heard.push(`stopped ${id}`));
  bus.emit(SAVED, 1);
  bus.emit(SAVED, 2);
  assert.deepEqual(heard, ["added 2"]);
});

test("apps do not share a bus", () => {
  const first = bootstrap();
  let count = 0;
  first.get(EventBus).onAny(() => count++);
  first.dispose();
  bootstrap().get(EventBus).emit(SAVED);
  assert.equal(count, 0);
});
