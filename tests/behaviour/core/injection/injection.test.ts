import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  html,
  inject,
  Injectable,
  Prop,
  Renderer,
  settled,
  signal,
  token,
} from "@mortise/core";

const NAME = token("NAME", () => "default");

@Injectable()
class Greeter {
  name = inject(NAME);
}

@Injectable({ deps: [Greeter] })
class Basket {
  constructor(readonly greeter) {}
}

/** A component that only injects `key`. */
function injecting(key, options) {
  return component(
    class {
      value = inject(key);
      render = () => html`<slot></slot>`;
    },
    options,
  );
}

async function injected(key, parent) {
  return (await mount(injecting(key), {}, parent)).getInstance().value;
}

test("a service is made on first use, once per app", async () => {
  let made = 0;
  const Counted = Injectable(
    {},
    class {
      id = ++made;
    },
  );
  const app = bootstrap();
  assert.equal(made, 0);
  assert.strictEqual(await injected(Counted), await injected(Counted));
  assert.strictEqual(app.get(Counted), await injected(Counted));
  app.dispose();
  assert.equal(bootstrap().get(Counted).id, 2);
});

test("deps are the constructor's arguments", async () => {
  const element = await mount(component(
    class {
      constructor(readonly basket, readonly renderer, readonly name) {}
    },
    { deps: [Basket, Renderer, NAME] },
  ));
  const { basket, renderer, name } = element.getInstance();
  assert.instanceOf(basket.greeter, Greeter);
  assert.strictEqual(renderer.host, element);
  assert.equal(name, "default");
});

test("every kind of provider works, and falsy values count", () => {
  class Plain {}
  class OtherBasket extends Basket {}
  const [NOTHING, MADE] = [token("NOTHING"), token("MADE")];
  let calls = 0;
  const app = bootstrap({
    providers: [
      Plain,
      { provide: NAME, useValue: "" },
      { provide: Basket, useClass: OtherBasket },
      { provide: MADE, useFactory: () => [inject(NAME)] },
      { provide: NOTHING, useFactory: () => void calls++ },
    ],
  });
  assert.instanceOf(app.get(Plain), Plain);
  assert.instanceOf(app.get(Basket), OtherBasket);
  assert.equal(app.get(Basket).greeter.name, "");
  assert.deepEqual([app.get(MADE), app.get(NOTHING), app.get(NOTHING), calls], [
    [""],
    undefined,
    undefined,
    1,
  ]);
});

test("a component's providers reach all below it, through shadow roots and slots", async () => {
  const provider = await mount(
    injecting(NAME, { providers: [{ provide: NAME, useValue: "near" }] }),
  );
  const middle = await mount(injecting(NAME), {}, provider.shadowRoot);
  assert.equal(provider.getInstance().value, "near");
  assert.equal(await injected(NAME, middle.shadowRoot), "near");
  assert.equal(await injected(NAME, provider), "near");
  assert.equal(await injected(NAME), "default");
});

test("a provider that is defined just after its consumer is still found", async () => {
  const [outer, inner] = [freshTag(), freshTag()];
  const page = await show(`<${outer}><${inner}></${inner}></${outer}>`);
  injecting(NAME, { selector: inner });
  injecting(NAME, { selector: outer, providers: [{ provide: NAME, useValue: "near" }] });
  assert.equal(page.querySelector(inner).getInstance().value, "near");
});

test("an app's service never sees a component's providers", async () => {
  const tag = injecting(Greeter, { providers: [{ provide: NAME, useValue: "near" }] });
  assert.equal((await mount(tag)).getInstance().value.name, "default");
});

test("a component-scoped service is one per component, and cleans up through Renderer", async () => {
  const tick = signal(0);
  let runs = 0;
  const Ticker = Injectable(
    { scope: "component" },
    class {
      renderer = inject(Renderer);
      stop = this.renderer.subscribe(tick, () => runs++);
    },
  );
  const [first, second] = [await injected(Ticker), await injected(Ticker)];
  assert.notStrictEqual(first, second);
  first.renderer.host.remove();
  await settled();
  runs = 0;
  tick.value++;
  assert.equal(runs, 1);
});

test("a provided service that a child asks for first belongs to its provider", async () => {
  const log = [];
  class Store {
    renderer = inject(Renderer);
    stop = this.renderer.effect(() => {
      log.push("start");
      return () => log.push("stop");
    });
  }
  const provider = await mount(injecting(NAME, { providers: [Store] }));
  assert.strictEqual((await injected(Store, provider)).renderer.host, provider);
  provider.remove();
  await settled();
  document.body.append(provider);
  await settled();
  assert.deepEqual(log, ["start", "stop", "start"]);
});

test("a missing provider is an error that shows the chain", async () => {
  class Session {}
  const Cart = Injectable({ deps: [Session] }, class Cart {});
  await mount(component(class CheckoutPage {}, { deps: [Cart] }));
  assert.match(
    takeErrors()[0].message,
    /^Cannot inject Session: no provider \(CheckoutPage -> Cart\d* -> Session\)$/,
  );
});

test("a cycle is an error that shows the chain, every time", () => {
  const A = token("A", () => inject(B));
  const B = token("B", () => inject(A));
  const app = bootstrap();
  assert.throws(() => app.get(A), "Cannot inject A: it depends on itself (A -> B -> A)");
  assert.throws(() => app.get(B), "(B -> A -> B)");
});

test("misuse of inject and of providers is a clear error", () => {
  assert.throws(() => inject(Greeter), /Greeter: inject\(\) works only in a field initialiser/);
  assert.throws(() => bootstrap({ providers: [undefined] }), /class or have a `provide` token/);
  const app = bootstrap({ providers: [{ provide: NAME }] });
  assert.throws(() => app.get(NAME), /needs useValue, useClass or useFactory/);
  assert.throws(() => app.get(undefined), /circular import/);
  assert.throws(() => app.get(Renderer), /belongs to a component, and the app asked/);
});

test("dispose() unmounts what the app mounted, then ends its services, newest first", async () => {
  const log = [];
  const disposable = (name, deps = []) =>
    Injectable(
      { deps },
      class {
        dispose = () => log.push(name);
      },
    );
  const Outer = disposable("outer", [disposable("inner")]);
  const app = bootstrap({ providers: [{ provide: NAME, useValue: { dispose: assert.fail } }] });
  app.get(NAME);
  const element = app.mount(component(
    class {
      unmount = () => log.push("unmount");
    },
    { deps: [Outer] },
  ));
  await settled();
  app.dispose();
  app.dispose();
  assert.deepEqual(log, ["unmount", "outer", "inner"]);
  assert.isFalse(element.isConnected);
  assert.throws(() => app.get(Outer), /has been disposed/);
});

test("bootstrap is in time right after the definitions, and registers its components", async () => {
  const [eager, listed] = [freshTag(), freshTag()];
  const page = await show(`<${eager}></${eager}><${listed}></${listed}>`);
  injecting(NAME, { selector: eager });
  const Listed = Component(
    { selector: listed, register: false },
    class {
      value = inject(NAME);
    },
  );
  bootstrap({ components: [Listed], providers: [{ provide: NAME, useValue: "app" }] });
  await settled();
  assert.deepEqual([...page.children].map((child) => child.getInstance().value), ["app", "app"]);
});

test("bootstrap after a component has started points to register: false", async () => {
  await injected(NAME);
  assert.throws(() => bootstrap(), /too late.*register: false/);
});

test("a second bootstrap is an error while the first app lives", () => {
  bootstrap();
  assert.throws(() => bootstrap(), /already called/);
});

test("mount takes a class or a tag, a target and props", async () => {
  const Card = Component(
    { selector: freshTag(), register: false },
    class {
      @Prop()
      label = "";
      render = () => this.label;
    },
  );
  const app = bootstrap();
  const page = await show('<main id="here"></main>');
  const first = app.mount(Card, "#here", { label: "a" });
  const second = app.mount(first.localName, page, { label: "b" });
  await settled();
  assert.strictEqual(find(page, "main").firstChild, first);
  assert.deepEqual([text(first), text(second)], ["a", "b"]);
  assert.throws(() => app.mount(Card, "#nowhere"), /target \(#nowhere\) is not in the page/);
});

test("a service may have a static member that is named as a provider's is", () => {
  @Injectable()
  class Logger {
    static provide = (useValue) => ({ provide: Logger, useValue });
  }
  assert.instanceOf(bootstrap().get(Logger), Logger);
});

test("a dispose() that rejects is reported", async () => {
  @Injectable()
  class Socket {
    dispose = () => Promise.reject(new Error("still open"));
  }
  const app = bootstrap();
  app.get(Socket);
  app.dispose();
  await nextTask();
  assert.match(takeErrors()[0], /still open/);
});
