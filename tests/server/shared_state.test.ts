// What one visitor's render does never shows in another's.
import assert from "node:assert/strict";
import {
  computed,
  FETCH,
  html,
  inject,
  Injectable,
  lazy,
  Prop,
  provideRouter,
  Reactive,
  reactive,
  resource,
  selection,
  signal,
  State,
  token,
} from "@mortise/core";
import { renderToStream, renderToString } from "@mortise/core/server";
import { component, nextTask, textOf } from "./support.ts";

const SHARED = /\/: the render .*keep it in a service/;
const CART = token("CART");

const shown = async (template, options) => textOf(await renderToString(template, options));

/** A component that shows what `work` gives in its constructor. */
function doing(work, options) {
  return component(
    class {
      result = work();
      render = () => this.result;
    },
    options,
  );
}

Deno.test("each request has its own copy of the plain data that it is given", async () => {
  const add = (cart) => cart.rows[0].items.push("tea");
  const fresh = () => ({ rows: [{ items: [] }] });
  const provided = (useValue) => ({ providers: [{ provide: CART, useValue }] });
  const Injecting = doing(() => add(inject(CART)));
  const Given = component(
    class {
      @Prop()
      cart;
      render = () => add(this.cart);
    },
  );
  const ways = {
    "the app's providers": [Injecting(), provided(fresh())],
    "reactive data": [Injecting(), provided(reactive(fresh()))],
    "data that is frozen only on the outside": [Injecting(), provided(Object.freeze(fresh()))],
    "a component's providers": [doing(() => add(inject(CART)), provided(fresh()))()],
    "defaults": [Given(), { defaults: { [Given.tag]: { cart: fresh() } } }],
    "the page's own template": [Given({ cart: fresh() })],
  };
  for (const [way, [page, options]] of Object.entries(ways)) {
    assert.deepEqual([await shown(page, options), await shown(page, options)], ["1", "1"], way);
  }
});

Deno.test("a copy keeps its cycles, its sharing and its tracking, and all else is the original", async () => {
  const [OTHER, LIVE] = [token("OTHER"), token("LIVE")];
  const same = [new Map(), new Date(), () => {}, html`a`, Math, CART, Object.freeze({ a: 1 })];
  const cart = { items: [], same };
  cart.self = cart;
  const providers = [
    { provide: CART, useValue: cart },
    { provide: OTHER, useValue: [cart.items] },
    { provide: LIVE, useValue: reactive([]) },
  ];
  const Page = doing(() => {
    const own = inject(CART);
    assert.notEqual(own, cart);
    assert.equal(own.self, own);
    assert.equal(inject(CART), own);
    assert.equal(inject(OTHER)[0], own.items);
    same.forEach((value, at) => assert.equal(own.same[at], value));
    const live = inject(LIVE);
    const count = computed(() => live.length);
    return [count.value, live.push("tea"), count.value].join();
  });
  assert.equal(await shown(Page(), { providers }), "0,1,1");
});

Deno.test("a copy keeps getters, hidden and read-only members, symbols and prototypes", async () => {
  const inner = { count: 1 };
  const member = (flags) => Object.defineProperty({}, "inner", { configurable: true, ...flags });
  const kinds = {
    getter: member({ enumerable: true, get: () => assert.fail("A copy must not call a getter") }),
    hidden: member({ value: inner, writable: true }),
    readOnly: member({ value: inner, enumerable: true }),
    symbol: { [Symbol.for("inner")]: inner },
    bare: Object.assign(Object.create(null), { inner }),
    itemGetter: Object.defineProperty([], 0, {
      enumerable: true,
      get: () => assert.fail("A copy must not call a getter"),
    }),
    parsed: JSON.parse('{ "__proto__": { "count": 1 } }'),
  };
  let own;
  await shown(doing(() => void (own = inject(CART)))(), {
    providers: [{ provide: CART, useValue: kinds }],
  });
  for (const [kind, original] of Object.entries(kinds)) {
    const [key] = Reflect.ownKeys(original);
    const [before, after] = [original, own[kind]]
      .map((one) => Object.getOwnPropertyDescriptor(one, key));
    assert.deepEqual(after, before, kind);
    assert.ok(!before.value || after.value !== before.value, kind);
    assert.equal(Object.getPrototypeOf(own[kind]), Object.getPrototypeOf(original), kind);
  }
});

Deno.test("a copy of an array keeps its holes and its other members", async () => {
  const lists = [Object.assign([1], { page: {} }), Object.assign(new Array(1), { page: {} })];
  let own;
  await shown(doing(() => void (own = inject(CART)))(), {
    providers: [{ provide: CART, useValue: lists }],
  });
  assert.deepEqual(own, lists);
  assert.ok(own.every(({ page }, at) => page !== lists[at].page));
});

Deno.test("a render that writes a module's signal fails, whenever it does so", async () => {
  const user = signal("nobody");
  const write = () => user.value = "ada";
  const later = () => nextTask().then(write);
  const routes = [{ path: "/", component: doing(() => "").tag, canActivate: later }];
  const ways = {
    "in a constructor": [doing(write)()],
    "with an onError": [doing(write)(), { onError() {} }],
    "in beforeMount": [
      component(
        class {
          beforeMount = later;
        },
      )(),
    ],
    "in a resource whose error is shown": [
      component(
        class {
          data = resource(later);
          render = () => `${this.data.error}`;
        },
      )(),
    ],
    "in a guard": [html`<mt-outlet></mt-outlet>`, { providers: [provideRouter(routes)] }],
  };
  for (const [way, [page, options]] of Object.entries(ways)) {
    await assert.rejects(renderToString(page, options), SHARED, way);
    assert.equal(await shown(doing(() => user)()), "nobody", way);
  }
  const farDown = [html`${"a".repeat(600_000)}`, doing(write)()];
  await assert.rejects(new Response(renderToStream(farDown)).text(), SHARED);
});

Deno.test("so does one that changes a module's reactive data", async () => {
  const data = reactive({ rows: [{ name: "" }], byId: new Map([[1, { name: "" }]]), more: 1 });
  const store = reactive(
    new class {
      name = "";
      accessor nick = "";
      rows = [];
    }(),
  );
  @Reactive()
  class Singleton {
    @State()
    name = "";
  }
  const singleton = new Singleton();
  const writes = [
    () => singleton.name = "ada",
    () => data.rows.push("ada"),
    () => data.rows[0].name = "ada",
    () => delete data.more,
    () => data.byId.set(2, "ada"),
    () => [...data.byId.values()][0].name = "ada",
    () => store.name = "ada",
    () => store.nick = "ada",
    () => store.rows.push("ada"),
  ];
  const all = () =>
    JSON.stringify([data, [...data.byId], store.name, store.nick, store.rows, singleton]);
  for (const write of writes) {
    await assert.rejects(renderToString(doing(write)()), SHARED, `${write}`);
  }
  assert.match(all(), /"more":1/);
  assert.doesNotMatch(all(), /ada/);
});

Deno.test("the state of a module that a render is the first to load is shared too", async () => {
  let user;
  const Writing = doing(() => user.value = "ada");
  const load = () => nextTask().then(() => void (user = signal("nobody")));
  const routes = [{ path: "/", component: Writing.tag, load }];
  const providers = [provideRouter(routes)];
  await assert.rejects(renderToString(html`<mt-outlet></mt-outlet>`, { providers }), SHARED);
  assert.equal(user.value, "nobody");

  const define = () => doing(() => user.value = "ada", { selector: "late-writer" });
  lazy({ "late-writer": () => load().then(define) });
  await assert.rejects(renderToString(html`<late-writer></late-writer>`), SHARED);
  assert.equal(user.value, "nobody");
});

Deno.test("a service is the render's own, though a route's load is the first to ask for it", async () => {
  @Injectable()
  class Visitor {
    name = signal("nobody");
  }
  const Page = doing(() => inject(Visitor).name.value = "ada");
  const routes = [{ path: "/", component: Page.tag, load: async () => void await inject(Visitor) }];
  const providers = [provideRouter(routes)];
  assert.equal(await shown(html`<mt-outlet></mt-outlet>`, { providers }), "ada");
});

Deno.test("what one render has made, written and left in a module is refused to the next", async () => {
  let user;
  await renderToString(doing(() => (user ??= signal()).value = "ada")());
  await assert.rejects(renderToString(doing(() => user.value)()), SHARED);
});

Deno.test("renders may read a module's state and write their own, and the handler may write any", async () => {
  const visits = signal(0);
  const isFirst = selection(visits);
  @Injectable()
  @Reactive()
  class Basket {
    rows = [];
  }
  const Page = component(
    class {
      @State()
      step = 0;
      own = signal("");
      basket = inject(Basket);
      visited = inject(FETCH)("/visit");
      // Each visit starts it again, in every render that is under way.
      data = resource(async () => {
        const count = visits.value;
        await nextTask();
        this.own.value = `seen ${count}`;
      });
      async beforeMount() {
        await this.visited;
        this.basket.rows.push({ count: 0 });
        this.basket.rows[0].count += ++this.step;
      }
      render = () => `${this.own} ${this.basket.rows[0].count} ${isFirst(1)}`;
    },
  );
  async function fetch() {
    visits.value++;
    await Promise.resolve();
    return new Response(`${visits.value++}`);
  }
  const pages = await Promise.all([1, 2, 3].map(() => shown(Page(), { fetch })));
  assert.deepEqual(pages, Array(3).fill("seen 6 1 false"));
});
