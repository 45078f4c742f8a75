// Each feature that a constructor can use, in an instance that a script has asked for early.
import { assert, takeErrors, test } from "../../support/test.ts";
import { component, find, mount, nextTask, text } from "../../support/page.ts";
import {
  bootstrap,
  Component,
  createContext,
  effect,
  EventBus,
  getContext,
  head,
  html,
  inject,
  Injectable,
  Method,
  pipes,
  Prop,
  provideRouter,
  Reactive,
  Renderer,
  resource,
  Router,
  scoped,
  setContext,
  settled,
  signal,
  token,
  TranslationService,
  useFormFields,
} from "@mortise/core";
import { TestBed } from "@mortise/core/testing";
import { view } from "@mortise/core/view";

const UNIT = token("UNIT", () => "cm");

class Early {
  @Prop()
  size = 3;
  unit = inject(UNIT);
}

/** Creates an element, and makes its instance by reading a prop. */
async function early(Class, options) {
  const element = document.createElement(component(Class, options));
  element.size += 1;
  await settled();
  return element;
}

for (const [fate, unit] of [["kept", "cm"], ["replaced", "in"]]) {
  const place = async (element, Parent = class {}, options = {}) => {
    const providers = [{ provide: UNIT, useValue: unit }];
    const parent = await mount(component(Parent, { providers, ...options }));
    (parent.shadowRoot ?? parent).append(element);
    await settled({ resources: true });
  };

  test(`${fate}: a resource loads once, in the page, and head sets the title there`, async () => {
    const loads = [], { title } = document;
    const element = await early(
      class extends Early {
        label = resource(() => (loads.push(this.unit), `${this.size} ${this.unit}`));
        _ = head(() => ({ title: this.label.value }));
      },
    );
    assert.deepEqual([loads, document.title], [[], title]);
    await place(element);
    assert.deepEqual([loads, document.title], [[unit], `4 ${unit}`]);
    element.remove();
    await settled();
    assert.equal(document.title, title);
  });

  test(`${fate}: the bus, and a @Reactive object's effect, run once and in the page`, async () => {
    const log = [];
    @Reactive()
    class Draft {
      stop = effect(() => void log.push("effect"));
    }
    const app = bootstrap();
    const element = await early(
      class extends Early {
        stop = inject(EventBus).on("ping", () => log.push(this.unit));
        draft = new Draft();
      },
    );
    app.get(EventBus).emit("ping");
    assert.isEmpty(log);
    await place(element);
    app.get(EventBus).emit("ping");
    assert.deepEqual(log, ["effect", unit]);
  });

  test(`${fate}: a @Reactive component's view follows its fields and its form`, async () => {
    @Reactive()
    class Deep extends Early {
      @Prop()
      marks = [];
      fields = useFormFields({ name: this.unit })[0];
    }
    const template = view(`<input [(value)]="fields.name">{{ marks.join() }} {{ fields.name }}`);
    const element = await early(Deep, { template });
    element.marks.push("a");
    await place(element);
    assert.equal(text(element), `a ${unit}`);
    element.marks.push("b");
    Object.assign(find(element, "input"), { value: "typed" }).dispatchEvent(new Event("input"));
    await settled();
    assert.equal(text(element), "a,b typed");
  });

  test(`${fate}: translations and pipes follow the language of a later bootstrap`, async () => {
    const element = await early(
      class extends Early {
        words = inject(TranslationService);
        render = () => html`${this.words.t("size")} ${pipes.number(this.size / 8)}`;
      },
    );
    const words = bootstrap().get(TranslationService);
    words.setTranslate({ size: "Größe" }, "de");
    await words.setLanguage("de");
    await place(element);
    assert.equal(text(element), "Größe 0,5");
  });

  test(`${fate}: it has the router of a later bootstrap`, async () => {
    const element = await early(
      class extends Early {
        router = inject(Router);
        render = () => this.router.href("about");
      },
    );
    bootstrap({ providers: [provideRouter([{ path: "*", component: "no-page" }])] });
    await place(element);
    assert.equal(text(element), "/about");
  });

  test(`${fate}: it takes a context from above, and provides one below`, async () => {
    const TONE = createContext("tone");
    const element = await early(
      class extends Early {
        above = getContext(TONE);
        _ = setContext(TONE, () => `${this.above.value} ${this.unit}`);
      },
    );
    const child = element.appendChild(
      await early(
        class extends Early {
          tone = getContext(TONE);
          render = () => this.tone.value;
        },
      ),
    );
    await place(
      element,
      class {
        _ = setContext(TONE, () => "warm");
      },
    );
    assert.equal(text(child), `warm ${unit}`);
  });

  for (const shadow of [true, false]) {
    test(`${fate}: its template has scoped elements, with shadow: ${shadow}`, async () => {
      Component({ selector: "early-icon", register: false }, Icon);
      const elements = scoped({ "early-icon": Icon });
      const element = await early(
        class extends Early {
          render = () => html`<early-icon></early-icon>`;
        },
        shadow ? { elements } : { shadow },
      );
      await place(element, class {}, shadow ? {} : { elements });
      assert.equal(text(find(element, "early-icon")), "icon");
    });
  }
}

class Icon {
  render = () => "icon";
}

test("what an early method registers starts in the page, and ends at unmount", async () => {
  const log = [], source = signal(0);
  class Called extends Early {
    renderer = inject(Renderer);
    bus = inject(EventBus);
    @Method()
    open() {
      this.renderer.effect(() => void log.push(source.value));
      this.renderer.listen(document, "ping", () => log.push("stopped"))();
      this.bus.on("ping", () => log.push("bus"));
    }
  }
  const element = await early(Called);
  element.open();
  assert.isEmpty(log);
  document.body.append(element);
  await settled();
  document.dispatchEvent(new Event("ping"));
  TestBed.get(EventBus).emit("ping");
  element.remove();
  await settled();
  source.value++;
  assert.deepEqual(log, [0, "bus"]);
});

test("after a method, a context that the constructor has read is an error", async () => {
  const TONE = createContext("tone");
  const parent = await mount(component(
    class {
      _ = setContext(TONE, () => "warm");
    },
  ));
  for (const reads of [false, true]) {
    class Called extends Early {
      tone = getContext(TONE);
      first = reads && this.tone.value;
      render = () => this.tone.value;
      @Method()
      open() {}
    }
    const element = await early(Called);
    element.open();
    parent.append(element);
    await settled();
    assert.equal(text(element), "warm");
    const messages = takeErrors().map(({ message }) => message);
    assert.lengthOf(messages, +reads);
    if (reads) assert.match(messages[0], /open\(\) was called before .* context tone/);
  }
});

test("an outlet that was used early shows the route for its depth", async () => {
  const Inner = component(
    class {
      render = () => "inner";
    },
  );
  const Outer = component(class {});
  const routes = [{ path: "", component: Outer, children: [{ path: "*", component: Inner }] }];
  bootstrap({ providers: [provideRouter(routes)] });
  const outlet = document.createElement("mt-outlet");
  outlet.getInstance();
  find(await mount("mt-outlet"), Outer).append(outlet);
  await settled();
  assert.equal(outlet.firstElementChild.localName, Inner);
});

test("a service that was made before bootstrap reports to that app's onError", async () => {
  const { promise, reject } = Promise.withResolvers();
  @Injectable()
  class Prices {
    list = resource(() => promise);
  }
  await early(
    class extends Early {
      prices = inject(Prices);
    },
  );
  const errors = [];
  bootstrap({ onError: (error) => errors.push(error) });
  reject("offline");
  await nextTask();
  assert.deepEqual(errors, ["offline"]);
});

test("TestBed has its mocks and its providers after an early read", async () => {
  class Shown extends Early {
    render = () => this.unit;
  }
  await early(Shown);
  TestBed.MockService(UNIT, "mock");
  const first = await TestBed.MockComponent(Shown, { props: { size: 1 } });
  assert.equal(text(first.host), "mock");
  TestBed.RemoveComponent(first);

  await early(class extends Early {});
  const providers = [{ provide: UNIT, useValue: "own" }];
  assert.equal(text((await TestBed.MockComponent(Shown, { providers })).host), "own");
  assert.equal(text((await TestBed.MockComponent(Shown)).host), "mock");
  assert.throws(() => bootstrap(), /too late/);
});

test("TestBed keeps the services that an early method has used", async () => {
  @Injectable()
  class Tally {
    count = 0;
  }
  class Called extends Early {
    tally = inject(Tally);
    @Method()
    add() {
      this.tally.count++;
    }
  }
  const element = await early(Called);
  element.add();
  assert.equal(TestBed.get(Tally).count, 1);
});
