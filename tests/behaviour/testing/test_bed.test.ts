import { assert, browserTest, inBrowser, takeErrors, test } from "../../support/test.ts";
import { freshTag, nextTask, text } from "../../support/page.ts";
import { TestBed } from "@mortise/core/testing";
import { Component, html, inject, Injectable, Prop, Renderer, State } from "@mortise/core";

const log = [];

@Injectable()
class Api {
  name = () => "real";
}

@Injectable()
class Store {
  api = inject(Api);
  dispose = () => log.push("dispose");
}

@Component({ selector: "under-test", register: false })
class UnderTest {
  store = inject(Store);
  @Prop()
  label = "";
  @State()
  clicks = 0;
  beforeMount = nextTask;
  unmount = () => log.push("unmount");
  render() {
    return html`<p @click=${() =>
      this.clicks++}>${this.label} ${this.clicks} ${this.store.api.name()}</p>`;
  }
}

test("MockComponent gives a rendered fixture", async () => {
  const fixture = await TestBed.MockComponent(UnderTest, { props: { label: "a" } });
  assert.instanceOf(fixture.componentInstance, UnderTest);
  assert.strictEqual(fixture.element, fixture.host.shadowRoot);
  fixture.element.querySelector("p").click();
  await fixture.settled();
  assert.equal(text(fixture.host), "a 1 real");
});

test("providers reach the services behind a component, for that fixture alone", async () => {
  const mock = (name) =>
    TestBed.MockComponent(UnderTest, {
      providers: [{ provide: Api, useValue: { name: () => name } }],
    });
  const fixtures = await Promise.all([mock("a"), mock("b")]);
  fixtures.push(await TestBed.MockComponent(UnderTest));
  assert.deepEqual(fixtures.map(({ host }) => text(host)), ["0 a", "0 b", "0 real"]);
});

test("MockService lasts until reset", async () => {
  TestBed.MockService(Api, { name: () => "mock" });
  TestBed.RemoveComponent(await TestBed.MockComponent(UnderTest));
  const { host } = await TestBed.MockComponent(UnderTest);
  assert.equal(text(host), "0 mock");
  TestBed.reset();
  assert.isFalse(host.isConnected);
  assert.equal(text((await TestBed.MockComponent(UnderTest)).host), "0 real");
});

test("fixtures in the page together share an app, which ends with the last of them", async () => {
  const [first, second] = [
    await TestBed.MockComponent(UnderTest),
    await TestBed.MockComponent(UnderTest),
  ];
  assert.strictEqual(first.componentInstance.store, second.componentInstance.store);
  log.length = 0;
  TestBed.RemoveComponent(first);
  TestBed.RemoveComponent(second);
  assert.deepEqual(log, ["unmount", "unmount", "dispose"]);
  const third = await TestBed.MockComponent(UnderTest);
  assert.notStrictEqual(third.componentInstance.store, first.componentInstance.store);
});

test("get gives a service with no component, and later fixtures share it", async () => {
  TestBed.MockService(Api, { name: () => "mock" });
  const store = TestBed.get(Store);
  assert.equal(store.api.name(), "mock");
  assert.strictEqual((await TestBed.MockComponent(UnderTest)).componentInstance.store, store);
  TestBed.reset();
  log.length = 0;
  assert.equal(TestBed.get(Store).api.name(), "real");
  TestBed.reset();
  assert.deepEqual(log, ["dispose"]);
});

test("with a fixture, get gives what that component would inject", async () => {
  const fixture = await TestBed.MockComponent(UnderTest, { providers: [] });
  assert.strictEqual(TestBed.get(Store, fixture), fixture.componentInstance.store);
  assert.notStrictEqual(TestBed.get(Store), fixture.componentInstance.store);
  assert.strictEqual(TestBed.get(Renderer, fixture).host, fixture.host);
  TestBed.RemoveComponent(fixture);
  assert.throws(() => TestBed.get(Store, fixture), /has been removed/);
});

test("MockComponent rejects when the constructor fails", async () => {
  const Broken = Component(
    { selector: freshTag() },
    class {
      value = inject(class Missing {});
    },
  );
  const error = await TestBed.MockComponent(Broken).catch((error) => error);
  assert.match(error.message, /its constructor failed/);
  assert.match(takeErrors()[0].message, /Cannot inject Missing/);
});

for (const name of ["localStorage", "sessionStorage"]) {
  test(`${name} keeps text, by method and by property`, () => {
    const storage = globalThis[name];
    try {
      storage.setItem("count", 1);
      storage.theme = null;
      storage.setItem("getItem", "hidden");
      assert.instanceOf(storage, Storage);
      assert.deepEqual([storage.count, storage.getItem("theme")], ["1", "null"]);
      assert.deepEqual([storage.none, storage.getItem("none")], [undefined, null]);
      assert.equal(storage.getItem("getItem"), "hidden");
      storage.removeItem("getItem");
      assert.deepEqual({ ...storage }, { count: "1", theme: "null" });
      delete storage.theme;
      assert.deepEqual([storage.length, storage.key(0), storage.key(1)], [1, "count", null]);
      assert.deepEqual(["count" in storage, "theme" in storage], [true, false]);
    } finally {
      storage.clear();
    }
    assert.equal(storage.length, 0);
  });

  if (!inBrowser) {
    test(`reset empties the headless ${name}, even of what a service saves as it ends`, () => {
      const storage = globalThis[name];
      const Draft = Injectable(
        {},
        class {
          dispose = () => storage.setItem("draft", "late");
        },
      );
      TestBed.get(Draft);
      storage.setItem("theme", "dark");
      TestBed.reset();
      assert.strictEqual(globalThis[name], storage);
      assert.equal(storage.length, 0);
    });
  }

  browserTest(`reset leaves a browser's ${name} as it is`, () => {
    const storage = globalThis[name];
    storage.setItem("theme", "dark");
    TestBed.reset();
    const kept = storage.getItem("theme");
    storage.removeItem("theme");
    assert.equal(kept, "dark");
  });
}
