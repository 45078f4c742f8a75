import { assert, test } from "../../../support/test.ts";
import { component, mount, nextTask, text } from "../../../support/page.ts";
import { bootstrap, dynamic, effect, Injectable, Prop, resource, settled } from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const later = (value) => nextTask().then(() => value);
const never = () => new Promise(() => {});

test("it waits for a resource, one that reads it, and one in the child that then appears", async () => {
  const child = component(
    class {
      @Prop()
      name = "";
      greeting = resource(() => later(`Hello, ${this.name}`));
      render = () => this.greeting.value;
    },
  );
  const element = await mount(component(
    class {
      id = resource(() => later(7));
      user = resource(() => this.id.value && later(`user ${this.id.value}`));
      render = () => this.user.value && dynamic(child, { name: this.user.value });
    },
  ));
  await settled({ resources: true });
  assert.equal(text(element.shadowRoot.querySelector(child)), "Hello, user 7");
});

test("a service's resource is waited for, and a failure ends the wait", async () => {
  const Prices = Injectable(
    {},
    class {
      list = resource(() => later().then(() => Promise.reject("offline")));
    },
  );
  const { list } = bootstrap().get(Prices);
  const stop = effect(() => void list.error);
  await settled({ resources: true });
  assert.deepEqual([list.loading, list.error], [false, "offline"]);
  stop();
});

test("an aborted run is not waited for, though it never answers", async () => {
  const tag = component(
    class {
      @Prop()
      name = "stuck";
      data = resource(() => this.name === "stuck" ? never() : later(this.name));
      render = () => this.data.value;
    },
  );
  const [changed, removed] = [await mount(tag), await mount(tag)];
  const waiting = settled({ resources: true });
  changed.name = "fresh";
  removed.remove();
  await waiting;
  assert.equal(text(changed), "fresh");
});

test("a fixture's settled takes the option, and waits for a reload", async () => {
  let runs = 0;
  class Counter {
    data = resource(() => later(++runs));
    render = () => this.data.value;
  }
  component(Counter);
  const fixture = await TestBed.MockComponent(Counter);
  await fixture.settled({ resources: true });
  fixture.componentInstance.data.reload();
  await fixture.settled({ resources: true });
  assert.equal(text(fixture.host), "2");
});

test("as a callback it takes any value, and waits for no resource", async () => {
  const element = await mount(component(
    class {
      data = resource(never);
    },
  ));
  for (const value of [null, 0, "text", { resources: ["a"] }, { resources: false }]) {
    await Promise.resolve(value).then(settled);
  }
  assert.isTrue(element.getInstance().data.loading);
});
