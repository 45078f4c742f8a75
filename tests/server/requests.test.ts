import assert from "node:assert/strict";
import {
  computed,
  effect,
  html,
  inject,
  Injectable,
  pipes,
  Prop,
  provideRouter,
  Renderer,
  resource,
  signal,
  State,
  token,
  TranslationService,
  untracked,
} from "@mortise/core";
import { renderToResponse, renderToStream, renderToString } from "@mortise/core/server";
import { component, nextTask, textOf } from "./support.ts";

/** A component that waits until the test ends its loads. */
function gated() {
  const runs = [];
  const Gated = component(
    class {
      @Prop()
      id = 0;
      data = resource(({ signal }) => {
        runs.push({ ...Promise.withResolvers(), signal, id: this.id });
        return runs.at(-1).promise;
      });
      render = () => this.data.loading ? "loading" : this.data.value;
    },
  );
  return { Gated, runs };
}

async function until(condition) {
  while (!condition()) await nextTask();
}

Deno.test("ten siblings' loads are all under way before the first ends, and keep their order", async () => {
  const { Gated, runs } = gated();
  const done = renderToString(Array.from({ length: 10 }, (_, id) => Gated({ id })));
  await until(() => runs.length);
  assert.equal(runs.length, 10);
  for (const run of runs.toReversed()) run.resolve(run.id);
  assert.equal(textOf(await done), "0123456789");
});

Deno.test("it waits for beforeMount, for a service's resource, and for one that follows another", async () => {
  const Api = Injectable(
    {},
    class {
      user = resource(() => nextTask().then(() => "ada"));
      orders = resource(() => {
        const user = this.user.value;
        return nextTask().then(() => user && `orders of ${user}`);
      });
    },
  );
  const Page = component(
    class {
      api = inject(Api);
      async beforeMount() {
        await nextTask();
        this.greeting = "hi";
      }
      render = () => `${this.greeting} ${this.api.orders.value}`;
    },
  );
  assert.equal(textOf(await renderToString(Page())), "hi orders of ada");
});

Deno.test("the stream sends the page's head before slow data arrives", async () => {
  const { Gated, runs } = gated();
  const stream = renderToStream(
    html`<!doctype html><title>Shop</title><h1>é</h1>${Gated()}<footer></footer>`,
  );
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  assert.match(
    (await reader.read()).value,
    /<title>Shop<\/title>.*<\/head><body>\s*<h1>é<\/h1>\s*$/s,
  );
  runs[0].resolve("data");
  assert.match(
    (await reader.read()).value,
    /data.*<footer>.*application\/json.*<\/body><\/html>$/s,
  );
  assert.ok((await reader.read()).done);
});

Deno.test("a failure goes to the nearest onError, and stops no other component", async () => {
  const caught = [];
  const Broken = component(
    class {
      render = () => html`<p>${{ toString: () => assert.fail("boom") }}</p>`;
    },
  );
  const Mending = component(
    class {
      @State()
      failure = "";
      onError = (error) => this.failure = error.message;
      render = () => this.failure || assert.fail("fallback");
    },
  );
  const Boundary = component(
    class {
      onError = (error, element) => caught.push([error.message, element.localName]);
      render = () => ["before ", Broken(), Mending(), " after"];
    },
  );
  assert.equal(textOf(await renderToString(Boundary())), "before fallback after");
  assert.deepEqual(caught, [["boom", Broken.tag]]);
});

Deno.test("a failure that nothing handles rejects the render, and names its component", async () => {
  for (const hook of ["beforeMount", "render"]) {
    const Broken = component(
      class {
        [hook] = () => hook === "render" ? assert.fail("boom") : Promise.reject(new Error("boom"));
      },
    );
    await assert.rejects(renderToString(Broken()), { message: `<${Broken.tag}>: boom` });
    await assert.rejects(new Response(renderToStream(Broken())).text());
  }
  const Endless = component(
    class {
      render = () => Endless();
    },
  );
  await assert.rejects(renderToString(Endless()), /render loop/);
});

Deno.test("a load that never ends meets the timeout, and is aborted", async () => {
  const { Gated, runs } = gated();
  await assert.rejects(renderToString(Gated(), { timeout: 5 }), {
    name: "TimeoutError",
    message: `<${Gated.tag}>: still waiting after 5 ms, the render's timeout`,
  });
  const Held = component(
    class {
      beforeMount = () => new Promise(() => {});
      render = () => [" held ", Gated()];
    },
  );
  const errors = [];
  const markup = await renderToString([Gated(), Held()], {
    timeout: 5,
    onError: (error) => errors.push(error),
  });
  assert.deepEqual([textOf(markup), errors.length], ["loading held loading", 3]);
  assert.deepEqual(runs.map((run) => run.signal.aborted), [true, true, true]);
});

Deno.test("an aborted request and a cancelled stream stop their work", async () => {
  const { Gated, runs } = gated();
  const controller = new AbortController();
  const done = renderToString(Gated(), { signal: controller.signal });
  await until(() => runs.length);
  controller.abort(new Error("gone"));
  await assert.rejects(done, /gone/);
  await assert.rejects(renderToString(Gated(), { signal: controller.signal }), /gone/);

  const stream = renderToStream(Gated());
  await until(() => runs.length > 1);
  await stream.cancel();
  await nextTask();
  assert.deepEqual(runs.map((run) => run.signal.aborted), [true, true]);
});

Deno.test("a render leaves no subscription behind, and disposes of its services", async () => {
  let [watchers, disposed] = [0, 0];
  const shared = signal("a", { watched: () => watchers++, unwatched: () => watchers-- });
  const Service = Injectable(
    {},
    class {
      data = resource(() => shared.value);
      dispose = () => disposed++;
    },
  );
  const Page = component(
    class {
      service = inject(Service);
      stop = inject(Renderer).effect(() => shared.value);
      render = () => html`${shared}${shared.value}`;
    },
  );
  let done;
  // Its caller's effect must not come to depend on what the components read.
  const stop = effect(() => void (done = renderToString(Page())));
  assert.equal(textOf(await done).replace(/\s/g, ""), "aa");
  assert.deepEqual([watchers, disposed], [0, 1]);
  stop();
});

Deno.test("renderToResponse answers with HTML, and HEAD with none", async () => {
  const USER = token("USER");
  const Page = component(
    class {
      user = inject(USER);
      render = () => this.user;
    },
  );
  const options = { providers: [{ provide: USER, useValue: "ada" }] };
  const response = await renderToResponse(new Request("http://localhost/"), Page(), options);
  assert.deepEqual([response.status, response.headers.get("content-type")], [
    200,
    "text/html; charset=utf-8",
  ]);
  assert.equal(textOf(await response.text()), "ada");
  const head = await renderToResponse(
    new Request("http://localhost/", { method: "HEAD" }),
    Page(),
    options,
  );
  assert.equal(head.body, null);
});

Deno.test("bad options are clear errors", async () => {
  await assert.rejects(renderToString("", { timeout: 0 }), /timeout is 0/);
  await assert.rejects(renderToString("", { url: "shop" }), /give a full address, or a path/);
});

Deno.test("200 concurrent requests with different users and languages never see each other's data", async () => {
  const USER = token("USER");
  const GREETINGS = { en: "Hello", de: "Hallo", ar: "مرحبا" };
  const languages = Object.keys(GREETINGS);
  /** Waits for a number of turns that differs by request, so that their steps interleave. */
  async function dawdle(turns) {
    for (let turn = 0; turn < turns; turn++) await nextTask();
  }
  const Account = Injectable(
    {},
    class {
      id = inject(USER);
      balance = resource(() => dawdle(this.id % 5).then(() => this.id + 0.5));
    },
  );
  const Line = component(
    class {
      account = inject(Account);
      words = inject(TranslationService);
      beforeMount = () => dawdle(this.account.id % 3);
      render = () => [
        this.words.t("hi", { name: `u${this.account.id}` }),
        " ",
        pipes.number(this.account.balance.value),
      ];
    },
  );
  const Page = component(
    class {
      id = inject(USER);
      constructor() {
        const words = inject(TranslationService);
        for (const language of languages) {
          words.setTranslate(
            () => dawdle(this.id % 4).then(() => ({ hi: `${GREETINGS[language]} {name}` })),
            language,
          );
        }
        words.setLanguage(languages[this.id % 3]);
      }
      render = () => Line();
    },
  );
  await Promise.all(Array.from({ length: 200 }, async (_, id) => {
    const language = languages[id % 3];
    const markup = await renderToString(html`<!doctype html>${Page()}`, {
      providers: [{ provide: USER, useValue: id }],
    });
    assert.equal(
      textOf(markup),
      `${GREETINGS[language]} u${id} ${(id + 0.5).toLocaleString(language)}`,
    );
    assert.match(
      markup,
      new RegExp(`<html lang="${language}" dir="${language === "ar" ? "rtl" : "ltr"}">`),
    );
  }));
});

Deno.test("a route's title may come from a service's resource", async () => {
  const Product = Injectable(
    {},
    class {
      name = resource(() => nextTask().then(() => "Saw"));
    },
  );
  const router = provideRouter([{ path: "/", title: () => inject(Product).name.value ?? "…" }]);
  const page = html`
    <!doctype html>
    <mt-outlet></mt-outlet>
  `;
  assert.match(await renderToString(page, { providers: [router] }), /<title>Saw<\/title>/);
});

Deno.test("a fixed title does not hold the head back for a service's data", async () => {
  const gate = Promise.withResolvers();
  const Slow = Injectable(
    {},
    class {
      data = resource(() => gate.promise);
    },
  );
  const Page = component(
    class {
      slow = inject(Slow);
      render = () => this.slow.data.value;
    },
  );
  const providers = [provideRouter([{ path: "/", title: "Fixed" }])];
  const reader = renderToStream(html`<!doctype html>${Page()}`, { providers })
    .pipeThrough(new TextDecoderStream()).getReader();
  assert.match((await reader.read()).value, /<title>Fixed<\/title>/);
  gate.resolve("data");
  while (!(await reader.read()).done);
});

Deno.test("what is computed from a prop follows a change that is made before the render", async () => {
  class Doubler {
    static ObservedProperties = ["count"];
    count = 0;
    double = computed(() => this.count * 2);
    render = () => this.double.value;
    grow() {
      this.count = this.double.value;
    }
  }
  const classes = [
    [class extends Doubler {}, "2"],
    [
      class extends Doubler {
        beforeMount = this.grow;
      },
      "4",
    ],
    [
      class extends Doubler {
        onPropsChanged = this.grow;
      },
      "4",
    ],
    [
      class extends Doubler {
        data = resource(() => untracked(() => this.grow()));
      },
      "4",
    ],
  ];
  for (const [Class, expected] of classes) {
    assert.equal(textOf(await renderToString(component(Class)({ count: 1 }))), expected);
  }
});
