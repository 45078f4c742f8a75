import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask, show } from "../../../support/page.ts";
import {
  bootstrap,
  dynamic,
  head,
  html,
  inject,
  Injectable,
  provideRouter,
  Router,
  settled,
  signal,
} from "@mortise/core";

const OWN = '<meta name="description" content="own"><link rel="canonical" href="/own">';

/** A test in a page whose own head has a title, a description and a canonical address. */
function headTest(name, body) {
  test(name, async () => {
    const { title } = document;
    const before = [...document.head.children];
    document.title = "Own";
    document.head.insertAdjacentHTML("beforeend", OWN);
    try {
      await body();
    } finally {
      document.body.replaceChildren();
      await settled();
      for (const element of [...document.head.children]) {
        if (!before.includes(element)) element.remove();
      }
      document.title = title;
    }
  });
}

function all(selector, attribute = "content") {
  return [...document.head.querySelectorAll(selector)].map((one) => one.getAttribute(attribute));
}

function shown() {
  return [document.title, ...all("[name=description]"), ...all("[rel=canonical]", "href")];
}

function calling(read, render) {
  return component(
    class {
      render = render;
      constructor() {
        head(read);
      }
    },
  );
}

headTest("head follows what it reads, and gives the page its own tags back", async () => {
  const name = signal("Tea");
  const element = await mount(calling(() => ({
    title: name.value,
    meta: {
      description: name.value && `On ${name.value}`,
      "og:image": ["/a", "/b"],
      "twitter:card": 1,
    },
    links: [{ rel: "canonical", href: name.value && `/${name.value}` }],
  })));
  assert.deepEqual(shown(), ["Tea", "On Tea", "/Tea"]);
  assert.deepEqual([all('[property="og:image"]'), all('[name="twitter:card"]')], [["/a", "/b"], [
    "1",
  ]]);
  const image = document.head.querySelector("[property]");
  name.value = undefined;
  await settled();
  assert.deepEqual([...shown(), image.isConnected], ["Own", "own", "/own", true]);
  name.value = "Cake";
  await settled();
  element.remove();
  await settled();
  assert.deepEqual([...shown(), ...all("[property]")], ["Own", "own", "/own"]);
  document.body.append(element);
  await settled();
  assert.deepEqual(shown(), ["Cake", "On Cake", "/Cake"]);
});

headTest("for each key the innermost caller wins, whichever changed last", async () => {
  const [outerTitle, hasInner] = [signal("Outer"), signal(true)];
  const Site = Injectable(
    {},
    class {
      constructor() {
        head(() => ({ title: "Site", links: [{ rel: "canonical", href: "/site" }] }));
      }
    },
  );
  const inner = component(
    class {
      constructor() {
        head(() => ({ title: "Inner" }));
        inject(Site);
      }
    },
  );
  const app = bootstrap();
  await mount(calling(
    () => ({ title: outerTitle.value, meta: { description: "outer" } }),
    () => hasInner.value ? dynamic(inner) : html``,
  ));
  outerTitle.value = "Outer again";
  await settled();
  assert.deepEqual(shown(), ["Inner", "outer", "/site"]);
  hasInner.value = false;
  await settled();
  assert.deepEqual(shown(), ["Outer again", "outer", "/site"]);
  document.body.replaceChildren();
  app.dispose();
  await settled();
  assert.deepEqual(shown(), ["Own", "own", "/own"]);
});

headTest("head beats a route's title, which shows again afterwards", async () => {
  const { href } = location;
  const [own, routeTitle] = [signal("Page"), signal("Route")];
  const routes = [
    { path: "/a", component: calling(() => ({ title: own.value })), title: () => routeTitle.value },
    { path: "*", component: component(class {}) },
  ];
  const router = bootstrap({ providers: [provideRouter(routes)] }).get(Router);
  await show("<mt-outlet></mt-outlet>");
  const titles = [];
  for (
    const step of [
      () => router.navigateTo("/a"),
      () => routeTitle.value = "Route again",
      () => own.value = undefined,
      () => own.value = "Page again",
      () => router.navigateTo("/b"),
    ]
  ) {
    await step();
    await settled();
    titles.push(document.title);
  }
  history.replaceState(null, "", href);
  assert.deepEqual(titles, ["Page", "Page", "Route again", "Page again", "Own"]);
});

headTest("values stay text, and a link takes no handler", async () => {
  const text = '"></script></title><img src=x>&amp;';
  await mount(calling(() => ({ title: text, meta: { description: text }, jsonLd: { text } })));
  const script = document.head.querySelector('[type="application/ld+json"]');
  assert.deepEqual([...shown().slice(0, 2), JSON.parse(script.textContent).text], [
    text,
    text,
    text,
  ]);
  await mount(calling(() => ({ links: [{ rel: "icon", href: "/a", onload: "go()" }] })));
  await nextTask();
  assert.match(takeErrors()[0].message, /a link cannot have the attribute "onload"/);
  assert.deepEqual(all("[rel=icon]"), []);
});

test("head needs a function, and a construction", () => {
  assert.throws(() => head({ title: "a" }), /needs a function/);
  assert.throws(() => head(() => ({})), /only while Mortise constructs/);
});

headTest(
  "links keep their order as they change, and one that stays is not put in again",
  async () => {
    const names = signal(["light", "overrides"]);
    const link = (name) => ({ rel: "stylesheet", href: `data:text/css,/*${name}*/` });
    const last = () => [...document.head.querySelectorAll("[href^=data]")].at(-1);
    await mount(calling(() => ({ links: names.value.map(link) })));
    const overrides = last();
    for (
      const next of [["dark", "overrides"], ["a", "dark", "b", "overrides"], [
        "b",
        "a",
        "overrides",
      ]]
    ) {
      names.value = next;
      await settled();
      assert.deepEqual(all("[href^=data]", "href"), next.map((name) => link(name).href));
      assert.ok(last() === overrides);
    }
  },
);

headTest("a picture's details stay after the picture when that changes", async () => {
  const image = signal("a.png");
  await mount(calling(() => ({ meta: { "og:image": image.value, "og:image:width": 9 } })));
  image.value = "b.png";
  await settled();
  assert.deepEqual(all("[property]"), ["b.png", "9"]);
});
