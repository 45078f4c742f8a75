import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask, text } from "../../../support/page.ts";
import { inject, Prop, Renderer, State, Watch } from "@mortise/core";

test("a beforeMount that waits for its own render gets an error, and the component renders", async () => {
  const hooks = {
    async awaits() {
      await this.renderer.updateComplete;
    },
    returns() {
      return this.renderer.host.updateComplete;
    },
    joins() {
      return Promise.all([this.renderer.updateComplete]);
    },
  };
  for (const hook of Object.values(hooks)) {
    const tag = component(
      class {
        renderer = inject(Renderer);
        beforeMount = hook;
        render = () => "shown";
      },
    );
    const host = await Promise.race([mount(tag), nextTask()]);
    assert.equal(host && text(host), "shown", hook.name);
    assert.match(takeErrors()[0].message, new RegExp(`<${tag}>: beforeMount .*updateComplete`));
  }
});

test("a beforeMount may arrange for work after its render, without waiting for that", async () => {
  const seen = [];
  const look = ({ host }) => seen.push(text(host));
  const hooks = [
    async (renderer) => {
      renderer.updateComplete.then(() => look(renderer));
      await nextTask();
    },
    (renderer) => void (async () => await renderer.updateComplete && look(renderer))(),
  ];
  for (const hook of hooks) {
    await mount(component(
      class {
        renderer = inject(Renderer);
        beforeMount = () => hook(this.renderer);
        render = () => "shown";
      },
    ));
    await nextTask();
  }
  assert.deepEqual(seen, ["shown", "shown"]);
});

test("the element has its shadow root in hostConnected and beforeMount", async () => {
  const roots = [];
  const host = await mount(component(
    class {
      renderer = inject(Renderer);
      constructor() {
        this.renderer.addController({ hostConnected: this.beforeMount });
      }
      beforeMount = () => roots.push(this.renderer.host.shadowRoot);
    },
  ));
  assert.deepEqual(roots.map((root) => root === host.shadowRoot), [true, true]);
});

test("a prop's setter is called with the value that its getter gives", async () => {
  const given = [];
  const tag = component(
    class {
      get size() {
        return given.at(-1) ?? 10;
      }
      @Prop()
      set size(size) {
        given.push(size);
      }
    },
  );
  const host = await mount(tag, { size: 10 });
  host.size = 10;
  assert.deepEqual(given, [10, 10]);
});

test("a watcher that keeps changing its own field is named", async () => {
  const tag = component(
    class {
      @State()
      items = [];
      @Watch("items")
      sort() {
        this.items = this.items.toSorted();
      }
    },
  );
  (await mount(tag)).getInstance().items = [1];
  assert.match(takeErrors()[0].message, new RegExp(`<${tag}>: sort\\(\\).*"items"`));
});
