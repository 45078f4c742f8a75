import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  computed,
  each,
  fromContext,
  html,
  inject,
  Renderer,
  settled,
  signal,
  spread,
  State,
  until,
} from "@mortise/core";

function boom() {
  throw new Error("boom");
}

/** A component that records the errors of what is slotted into it. */
function boundary(caught) {
  return component(
    class {
      onError = (error, element) => caught.push([error.message, element.localName]);
      render = () => html`<slot></slot>`;
    },
  );
}

const FAILING = {
  constructor: class {
    value = boom();
  },
  render: class {
    render = boom;
  },
  beforeMount: class {
    beforeMount = boom;
  },
  "async beforeMount": class {
    beforeMount = () => Promise.resolve().then(boom);
  },
  mount: class {
    mount = boom;
  },
  "async mount": class {
    mount = () => Promise.resolve().then(boom);
  },
  effect: class {
    stop = inject(Renderer).effect(boom);
  },
  ref: class {
    render = () => html`<p ref=${boom}></p>`;
  },
};

for (const [what, Class] of Object.entries(FAILING)) {
  test(`a failing ${what} goes to the nearest onError, and stops no one else`, async () => {
    const caught = [], outerCaught = [];
    const [outer, inner, failing] = [boundary(outerCaught), boundary(caught), component(Class)];
    const healthy = component(
      class {
        render = () => "fine";
      },
    );
    const page = await show(
      `<${outer}><${inner}><${failing}></${failing}><${healthy}></${healthy}></${inner}></${outer}>`,
    );
    await nextTask();
    assert.deepEqual(caught, [["boom", failing]]);
    assert.deepEqual(outerCaught, []);
    assert.equal(text(page.querySelector(healthy)), "fine");
  });
}

test("a component handles its own error, and can show a fallback", async () => {
  const element = await mount(component(
    class {
      @State()
      failure = "";
      onError(error) {
        this.failure = error.message;
      }
      render() {
        return this.failure || boom();
      }
    },
  ));
  assert.equal(text(element), "boom");
});

test("an onError that throws passes the error up, to the app and then to reportError", async () => {
  const seen = [];
  const rethrow = (name) => (error) => {
    seen.push(`${name}: ${error.message}`);
    throw new Error(`from ${name}`);
  };
  bootstrap({ onError: rethrow("app") });
  await mount(component(
    class {
      onError = rethrow("self");
      render = boom;
    },
  ));
  assert.deepEqual(seen, ["self: boom", "app: from self"]);
  assert.deepEqual(takeErrors().map((error) => error.message), ["from app"]);
});

test("a render that failed is tried again when what it read changes, and mounts then", async () => {
  const isBroken = signal(true);
  let mounts = 0;
  const element = await mount(component(
    class {
      mount = () => mounts++;
      render = () => isBroken.value ? boom() : "mended";
    },
  ));
  assert.lengthOf(takeErrors(), 1);
  assert.equal(mounts, 0);
  isBroken.value = false;
  await settled();
  assert.equal(text(element), "mended");
  assert.equal(mounts, 1);
});

test("a failing beforeUnmount still lets the component clean up", async () => {
  const log = [];
  const element = await mount(component(
    class {
      stop = inject(Renderer).effect(() => () => log.push("clean-up"));
      beforeUnmount = boom;
      unmount = () => log.push("unmount");
    },
  ));
  element.remove();
  await settled();
  assert.lengthOf(takeErrors(), 1);
  assert.deepEqual(log, ["clean-up", "unmount"]);
});

const LOOPS = {
  "writes what it reads": class {
    @State()
    count = 0;
    render = () => this.count++;
  },
  "writes in updated": class {
    @State()
    count = 0;
    mount = () => this.count++;
    updated = () => this.count++;
    render = () => this.count;
  },
  "calls update() in updated": class {
    renderer = inject(Renderer);
    mount = () => this.renderer.update();
    updated = () => this.renderer.update();
  },
};

for (const [what, Class] of Object.entries(LOOPS)) {
  test(`a component that ${what} ends in one error naming its tag`, async () => {
    const tag = component(Class);
    await mount(tag);
    const errors = takeErrors();
    assert.lengthOf(errors, 1);
    assert.include(errors[0].message, `<${tag}>: render loop`);
  });
}

test("a component that always renders itself ends in an error", async () => {
  Component(
    { selector: "endless-nest" },
    class {
      render = () => html`<endless-nest></endless-nest>`;
    },
  );
  const element = await mount("endless-nest");
  element.remove();
  assert.include(takeErrors()[0].message, "<endless-nest>: render loop");
});

test("a render loop does not stop a bystander that reads the same signal", async () => {
  const count = signal(0);
  const bystander = await mount(component(
    class {
      render = () => count.value;
    },
  ));
  const looping = component(
    class {
      render = () => count.value++;
    },
  );
  await mount(looping);
  assert.deepEqual(takeErrors().map((error) => error.message.split(":")[0]), [`<${looping}>`]);
  count.value = -1;
  await settled();
  assert.equal(text(bystander), "-1");
});

test("many children that each update their parent are no loop", async () => {
  Component(
    { selector: "eager-child" },
    class {
      renderer = inject(Renderer);
      mount = () => this.renderer.emitEvent("ready");
    },
  );
  const parent = await mount(component(
    class {
      ready = 0;
      renderer = inject(Renderer);
      count() {
        this.ready++;
        this.renderer.update();
      }
      render() {
        const child = () => html`<eager-child @ready=${this.count}></eager-child>`;
        return html`<p>${this.ready}</p>${Array.from({ length: 150 }, child)}`;
      }
    },
  ));
  assert.equal(find(parent, "p").textContent, "150");
});

test("an async onError that rejects passes the error up", async () => {
  await mount(component(
    class {
      onError = () => Promise.reject(new Error("passed on"));
      render = boom;
    },
  ));
  await nextTask();
  assert.deepEqual(takeErrors().map((error) => error.message), ["passed on"]);
});

const LATE_VIEWS = {
  "a row": () => each([1], (item) => item, boom),
  "a signal": () => html`${computed(boom)}`,
  "a context's template": () => fromContext("theme", boom),
  "a ref": () => html`<p ref=${boom}></p>`,
  "a spread": () => html`<p ${spread(computed(boom))}></p>`,
};

for (const [what, makeView] of Object.entries(LATE_VIEWS)) {
  test(`${what} that fails in what until() shows later reaches onError`, async () => {
    const caught = [];
    const view = Promise.resolve(makeView());
    const tag = component(
      class {
        render = () => html`${until(view)}`;
      },
    );
    await mount(tag, {}, await mount(boundary(caught)));
    await nextTask();
    assert.deepEqual(caught, [["boom", tag]]);
  });
}
