import { assert, test } from "../../support/test.ts";
import { component, find, freshTag, show, text } from "../../support/page.ts";
import { bootstrap, Component, html, inject, Renderer, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { ModalService, NotificationService } from "@mortise/core/ui";

const frames = () => [...document.querySelectorAll("mt-modal")];
const region = () => document.querySelector("mt-notifications");
const messages = () => [...region()?.shadowRoot.querySelectorAll("[part=message]") ?? []].map(text);

/** Runs `body` with a clock that only `pass(milliseconds)` moves. */
async function withClock(body) {
  const real = { setTimeout, clearTimeout };
  const timers = new Set();
  let now = 0;
  performance.now = () => now;
  globalThis.clearTimeout = (timer) => timers.delete(timer);
  globalThis.setTimeout = (run, delay) => {
    const timer = { run, at: now + delay };
    timers.add(timer);
    return timer;
  };
  try {
    await body(async (milliseconds) => {
      // A notification's clock starts a few microtasks after its render.
      await new Promise((resolve) => real.setTimeout.call(globalThis, resolve));
      now += milliseconds;
      for (const timer of timers) if (timer.at <= now && timers.delete(timer)) timer.run();
      await settled();
    }, timers);
  } finally {
    Object.assign(globalThis, real);
    delete performance.now;
  }
}

test("a modal's template follows what it reads, and closes with a result", async () => {
  const count = signal(1);
  const modal = bootstrap().get(ModalService).open({
    title: "<b>Sure?</b>",
    content: ({ close }) =>
      html`<button @click=${() => close(count.value)}>${count.value}</button>`,
  });
  await settled();
  const [frame] = frames();
  assert.deepEqual([find(frame, "dialog").open, text(find(frame, "h2"))], [true, "<b>Sure?</b>"]);
  count.value = 2;
  await settled();
  assert.equal(text(frame.querySelector("button")), "2");
  frame.querySelector("button").click();
  modal.close("too late");
  assert.deepEqual([await modal.result, frames()], [2, []]);
});

test("a component in a modal gets its props, and closes it with an event", async () => {
  class Question {
    static ObservedProperties = { answer: Number };
    renderer = inject(Renderer);
    render = () =>
      html`<button @click=${() => this.renderer.emitEvent("close-modal", this.answer)}></button>`;
  }
  const selector = freshTag();
  Component({ selector, register: false }, Question);
  const modals = bootstrap().get(ModalService);
  for (const component of [Question, selector]) {
    const { result } = modals.open({ title: "Ask", component, props: { answer: 0 } });
    await settled();
    find(document.querySelector(selector), "button").click();
    assert.strictEqual(await result, 0);
  }
});

test("a form with method=dialog closes its modal with the button's value", async () => {
  const content = html`<form method="dialog"><button value="yes"></button></form>`;
  const { result } = bootstrap().get(ModalService).open({ title: "Ask", content });
  await settled();
  document.querySelector("button").click();
  assert.equal(await result, "yes");
});

test("the focus goes to autofocus, and back even if a modal below has closed first", async () => {
  const modals = bootstrap().get(ModalService);
  const opener = find(await show("<button></button>"), "button");
  opener.focus();
  const first = modals.open({ title: "1", content: html`<input><input id="a" autofocus>` });
  await settled();
  assert.equal(document.activeElement.id, "a");
  const second = modals.open({ title: "2", content: html`<p>Text</p><input id="b">` });
  await settled();
  first.close();
  await settled();
  assert.equal(document.activeElement.id, "b");
  second.close();
  assert.isTrue(document.activeElement === opener);
});

test("every way of losing a modal settles its result", async () => {
  const app = bootstrap();
  const modals = app.get(ModalService);
  const ways = [
    () => find(frames()[0], "[part=close]").click(),
    () => find(frames()[0], "dialog").close(),
    () => frames()[0].remove(),
    () => modals.closeAll(),
    () => app.dispose(),
  ];
  modals.open({ title: "Closed before it is shown", content: "" }).close();
  for (const way of ways) {
    const { result } = modals.open({ title: "Note", content: "Text" });
    await settled();
    way();
    assert.deepEqual([await result, frames()], [undefined, []]);
  }
});

test("wrong options are errors that say what to give", () => {
  const app = bootstrap();
  const [modals, notifications] = [app.get(ModalService), app.get(NotificationService)];
  assert.throws(() => modals.open({ title: "Empty" }), /either content or a component/);
  assert.throws(() => modals.open({ content: "Nameless" }), /give a title/);
  assert.throws(() => modals.open({ title: "Tag", component: "a b" }), /not a valid tag/);
  assert.throws(() => notifications.show("", { kind: "danger" }), /use one of info, success/);
  assert.throws(() => notifications.show("", { duration: NaN }), /give milliseconds/);
  assert.deepEqual([frames(), region()], [[], null]);
});

test("a notification hides after its time, but an error stays", () =>
  withClock(async (pass, timers) => {
    const app = bootstrap();
    const notifications = app.get(NotificationService);
    notifications.show("<i>a</i>");
    notifications.show("b", { kind: "success", duration: 1000 });
    notifications.show("c", { kind: "error" });
    const hide = notifications.show("d", { duration: Infinity });
    await pass(1000);
    assert.deepEqual(messages(), ["Information: <i>a</i>", "Error: c", "Information: d"]);
    await pass(4000);
    hide();
    await pass(1e6);
    assert.deepEqual(messages(), ["Error: c"]);
    find(region(), "button").click();
    assert.isNull(region());
    notifications.show("e");
    await pass(0);
    assert.deepEqual(messages(), ["Information: e"]);
    app.dispose();
    await pass(0);
    assert.deepEqual([region(), timers.size], [null, 0]);
  }));

test("the time stands still under the pointer or the focus, and then goes on", () =>
  withClock(async (pass) => {
    bootstrap().get(NotificationService).show("a");
    await pass(3000);
    const row = find(region(), "[part~=notification]");
    for (const type of ["pointerenter", "focusin", "pointerleave"]) {
      row.dispatchEvent(new Event(type));
      await pass(60_000);
    }
    row.dispatchEvent(new Event("focusout"));
    await pass(1999);
    assert.lengthOf(messages(), 1);
    await pass(1);
    assert.isNull(region());
  }));

test("messages enter live regions that were there before them, once each", () =>
  withClock(async (pass) => {
    const notifications = bootstrap().get(NotificationService);
    const spoken = () => ["status", "alert"].map((role) => text(find(region(), `[role=${role}]`)));
    notifications.show(html`Saved. <a href="#undo">Undo</a>`, { kind: "success" });
    await pass(0);
    assert.deepEqual(spoken(), ["", ""]);
    await pass(200);
    notifications.show("Offline", { kind: "warning" });
    await pass(200);
    assert.deepEqual(spoken(), ["Success: Saved. Undo", "Warning: Offline"]);
    assert.isNull(find(region(), "[role=status] a"));
  }));

test("on a server a modal counts as dismissed, and a notification is dropped", async () => {
  const tag = component(
    class {
      modals = inject(ModalService);
      notifications = inject(NotificationService);
      async beforeMount() {
        this.notifications.show("Hello");
        this.answer = await this.modals.open({ title: "Ask", content: "?" }).result;
      }
      render = () => `Answer: ${this.answer}`;
    },
  );
  const strings = [`<${tag}></${tag}>`];
  const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
  assert.include(markup, "Answer: undefined");
  assert.deepEqual([frames(), region()], [[], null]);
});

test("an option that does not exist is an error", () => {
  const app = bootstrap();
  const options = { title: "Terms", content: "", dismissable: false };
  assert.throws(() => app.get(ModalService).open(options), /no option "dismissable"/);
  assert.throws(() => app.get(NotificationService).show("", { type: "error" }), /no option "type"/);
  assert.isEmpty([...frames(), ...messages()]);
});

test("a close or a cancel that bubbles from a modal's content is not the modal's own", async () => {
  const modals = bootstrap().get(ModalService);
  for (const dismissible of [true, false]) {
    modals.open({ title: "Tags", content: html`<p></p>`, dismissible });
    await settled();
    for (const type of ["cancel", "close"]) {
      const event = new Event(type, { bubbles: true, composed: true, cancelable: true });
      assert.isTrue(frames()[0].querySelector("p").dispatchEvent(event));
    }
    assert.lengthOf(frames(), 1);
    modals.closeAll();
  }
});
