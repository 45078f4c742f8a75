// Compiled again under every decorator setting; see tests/features/decorators/compilers.browser.test.ts.
import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, mount, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  computed,
  define,
  dynamic,
  effect,
  Injectable,
  Prop,
  Reactive,
  reactive,
  settled,
  signal,
  State,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";

const WAYS = {
  "a component": async (Class) => (await mount(component(Class))).getInstance(),
  "a service": (Class) => bootstrap({ providers: [Class] }).get(Class),
  "a class made by new": (Class) => new Class(),
};

for (const [what, make] of Object.entries(WAYS)) {
  test(`a constructor's effect and computed follow the @Reactive fields of ${what}`, async () => {
    const saved = [];
    @Reactive()
    class Board {
      notes = ["a"];
      count = computed(() => this.notes.length);
      first = this.count.value;
      constructor() {
        effect(() => void saved.push(this.notes.join()));
      }
    }
    const board = await make(Board);
    board.notes.push("b");
    board.notes = [];
    assert.deepEqual([saved, board.first, board.count.value], [["a", "a,b", ""], 1, 0]);
    assert.instanceOf(board, Board);
    assert.equal(Board.name.replace(/^_/, ""), "Board");
  });

  test(`a base class's effect follows the fields of a subclass, in ${what}`, async () => {
    const saved = [];
    @Reactive()
    class Base {
      a = 0;
      constructor() {
        effect(() => void saved.push(`${this.a}${this.b}`));
      }
    }
    @Reactive()
    class Derived extends Base {
      b = 0;
    }
    const made = await make(Derived);
    made.a++;
    made.b++;
    assert.deepEqual(saved, ["00", "10", "11"]);
  });

  test(`an effect and a computed in fields follow reactive(this), in ${what}`, async () => {
    const saved = [];
    const made = await make(
      class {
        n = 1;
        double = computed(() => this.n * 2);
        stop = effect(() => void saved.push(this.double.value));
        constructor() {
          reactive(this);
        }
      },
    );
    made.n++;
    made.stop();
    made.n++;
    assert.deepEqual([[...new Set(saved)], made.double.value], [[2, 4], 6]);
  });

  test(`a constructor's effect follows @State in ${what}`, async () => {
    const saved = [];
    class Counter {
      @State()
      n = 0;
      constructor() {
        effect(() => void saved.push(this.n));
      }
    }
    (await make(what.endsWith("new") ? Reactive()(Counter) : Counter)).n++;
    assert.deepEqual(saved, [0, 1]);
  });
}

test("@State in a class that is made by new is an error, or live, wherever a decorator can tell", () => {
  let [isLegacy, isAssigned] = [false, false];
  function probe(prototype, name) {
    isLegacy = typeof name === "string";
    if (isLegacy) Object.defineProperty(prototype, name, { set: () => isAssigned = true });
  }
  class Counter {
    @State()
    n = 0;
    @probe
    probed = 0;
  }
  if (!isLegacy) return assert.throws(() => new Counter(), TypeError, /Counter.*@Reactive\(\)/);
  const counter = new Counter();
  const n = computed(() => counter.n);
  if (isAssigned) assert.deepEqual([n.value, ++counter.n, n.value], [0, 1, 1]);
});

test("a constructor's effect starts with the given props, and a computed follows them", async () => {
  const seen = [];
  class Page {
    @Prop()
    page = 1;
    next = computed(() => this.page + 1);
    first = this.next.value;
    stop = effect(() => void seen.push(this.page));
    render = () => `next ${this.next.value}`;
  }
  const tag = component(Page);
  const element = await mount(tag, { page: 5 });
  element.page = 6;
  await settled();
  assert.deepEqual([seen, text(element)], [[5, 6], "next 7"]);
  assert.include(await renderToString(dynamic(tag, { page: 8 })), "next 9");
});

test("an effect that is stopped during construction, or whose constructor fails, never runs", async () => {
  const source = signal(0);
  const seen = [];
  await mount(component(
    class {
      constructor() {
        effect(() => void seen.push(source.value))();
        effect(() => void seen.push(source.value));
        throw new Error("failed");
      }
    },
  ));
  source.value++;
  assert.deepEqual([seen, takeErrors().length], [[], 1]);
});

test("a subclass that is made by new without its own @Reactive is an error", () => {
  @Reactive()
  class Base {}
  class Derived extends Base {
    extra = 0;
  }
  assert.throws(() => new Derived(), TypeError, /Derived.*give it @Reactive\(\) too/);
  const made = bootstrap({ providers: [Derived] }).get(Derived);
  const extra = computed(() => made.extra);
  assert.deepEqual([extra.value, ++made.extra, extra.value], [0, 1, 1]);
});

test("@Reactive may stand on either side of @Component and @Injectable", async () => {
  @Component({ selector: freshTag(), register: false })
  @Reactive()
  class Below {
    n = 0;
    render = () => this.n;
  }
  @Reactive()
  @Component({ selector: freshTag(), register: false })
  class Above {
    n = 0;
    render = () => this.n;
  }
  @Reactive()
  @Injectable()
  class Service {
    n = 0;
  }
  const service = bootstrap().get(Service);
  const n = computed(() => service.n);
  assert.deepEqual([n.value, ++service.n, n.value], [0, 1, 1]);
  for (const Class of [Below, Above]) {
    const tag = freshTag();
    define(Class, tag);
    const element = await mount(tag);
    element.getInstance().n++;
    await settled();
    assert.equal(text(element), "1");
  }
});
