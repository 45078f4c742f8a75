import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import { warningsOf } from "../../../support/warnings.ts";
import { TestBed } from "@mortise/core/testing";
import { bootstrap, html, inject, pipes, settled, signal, TranslationService } from "@mortise/core";
import { IntlMessageFormat } from "intl-messageformat";

/** A service with the given messages. The first language is the default. */
function serviceWith(languages) {
  const service = bootstrap().get(TranslationService);
  for (const [tag, messages] of Object.entries(languages)) service.setTranslate(messages, tag);
  service.setDefaultLanguage(Object.keys(languages)[0]);
  return service;
}

function viewOf(render) {
  return mount(component(
    class {
      render = render;
    },
  ));
}

const pageMarks = () => ["lang", "dir"].map((name) => document.documentElement.getAttribute(name));

test("keys nest, and placeholders take params", () => {
  const { t } = serviceWith({
    en: { cart: { hi: "Hi { name }, {año}{gone} {unknown} {toString}" }, "a.b": "", steps: ["x"] },
  });
  assert.equal(
    t("cart.hi", { name: signal("$& {año}"), año: 2031, gone: null }),
    "Hi $& {año}, 2031 {unknown} {toString}",
  );
  assert.deepEqual([t("a.b"), t("steps.0")], ["", "x"]);
});

test("a key falls back from the region to the language to the default", async () => {
  const service = serviceWith({
    en: { a: "en", b: "en", c: "en" },
    fr: { a: "fr", b: "fr", c: null },
    fr_CA: { a: "ca" },
  });
  assert.isTrue(await service.setLanguage("FR_ca.UTF-8"));
  assert.deepEqual([service.language, ...["a", "b", "c"].map((key) => service.t(key))], [
    "fr-CA",
    "ca",
    "fr",
    "en",
  ]);
});

test("of several languages, the first that has messages is shown", async () => {
  const service = serviceWith({
    en: {},
    de: {},
    "pt-BR": {},
    zh: { a: "简" },
    "zh-Hant": { a: "繁" },
  });
  const cases = [["ja, en;q=0.5, de-AT;q=0.8", "de-AT"], [["ar", "pt"], "pt"], ["ar", "en"], [
    "*",
    "en",
  ], [null, "en"]];
  for (const [wish, language] of cases) {
    await service.setLanguage(wish);
    assert.equal(service.language, language);
  }
  await service.setLanguage("zh-TW");
  assert.equal(service.t("a"), "繁");
  assert.match((await warningsOf(() => service.setLanguage("german")))[0], /"german" is not a/);
  assert.throws(() => service.setTranslate({}, "english"), /setTranslate\(\): "english" is not a/);
});

test("Polish and Arabic plurals, and a fallback by its own language's rules", async () => {
  const service = serviceWith({
    en: { days: { one: "{count} day", other: "{count} days" } },
    pl: {
      n: {
        "=0": "brak",
        one: "plik",
        few: "{count} pliki",
        many: "plików",
        other: "{count} pliku",
      },
    },
    ar: { n: { zero: "0", one: "1", two: "2", few: "few", many: "many", other: "other" } },
    fr: {},
  });
  const forms = (key, ...counts) => counts.map((count) => service.t(key, { count })).join("|");
  await service.setLanguage("pl");
  assert.equal(forms("n", 0, 1, "22", 12, 1.5), "brak|plik|22 pliki|plików|1,5 pliku");
  await service.setLanguage("ar");
  assert.equal(forms("n", 0, 1, 2, 3, 11, 100), "0|1|2|few|many|other");
  await service.setLanguage("fr");
  assert.equal(forms("days", 0, 1000), "0 days|1,000 days");
  assert.throws(() => forms("days", "lots"), /cannot format "days": it is not a number/);
});

test("a missing key shows the key and is reported once, whatever its name", async () => {
  const service = serviceWith({ en: { group: { a: "a" } } });
  const keys = ["nope", "constructor", "__proto__", "group", "group.a.length", "<b>{key}</b>"];
  for (const key of keys) {
    assert.equal(service.t(key), key);
    assert.equal(text(await show(service.html(key))), key);
  }
  const errors = takeErrors();
  assert.lengthOf(errors, keys.length);
  assert.match(`${errors[0]}`, /no message for "nope" in en/);
});

test("a view's missing key goes to onError, and the rest of the view shows", async () => {
  const { t } = serviceWith({ en: { hi: "Hi" } });
  const errors = [];
  const element = await mount(component(
    class {
      onError = (error) => errors.push(error.message);
      render = () => `${t("hi")} ${t("nmae")}`;
    },
  ));
  assert.equal(text(element), "Hi nmae");
  assert.match(errors.join(), /^TranslationService: no message for "nmae" in en[^,]*$/);
});

for (const place of ["the entry", "a constructor"]) {
  test(`nothing renders before the first messages, whose loader ${place} gives`, async () => {
    const messages = Promise.withResolvers();
    const service = bootstrap().get(TranslationService);
    function setUp() {
      service.setTranslate(() => messages.promise, "en");
      service.setDefaultLanguage("en");
    }
    if (place === "the entry") setUp();
    const shown = [];
    const mounted = mount(component(
      class {
        constructor() {
          if (place === "a constructor") setUp();
        }
        render = () => void shown.push(service.t("hi"));
      },
    ));
    await nextTask();
    messages.resolve({ hi: "Hi" });
    await mounted;
    assert.deepEqual(shown, ["Hi"]);
  });
}

test("a component's own first messages hold back only that component", async () => {
  const messages = Promise.withResolvers();
  class Greeting {
    service = inject(TranslationService);
    constructor() {
      this.service.setTranslate(() => messages.promise, "en");
      this.service.setLanguage("en");
    }
    render = () => this.service.t("hi");
  }
  const held = document.createElement(component(Greeting, { providers: [TranslationService] }));
  const other = document.createElement(component(
    class {
      render = () => "Other";
    },
  ));
  document.body.append(held, other);
  await nextTask();
  assert.deepEqual([text(held), text(other)], ["", "Other"]);
  messages.resolve({ hi: "Hi" });
  await settled();
  assert.equal(text(held), "Hi");
  held.remove();
  other.remove();
});

test("a key whose messages are still loading is empty, and is reported if they lack it", async () => {
  const service = serviceWith({ en: { hi: "Hi" } });
  const more = Promise.withResolvers();
  service.setTranslate(() => more.promise, "en");
  const mounted = viewOf(() => html`${service.t("hi")} ${service.html("late")} ${service.t("no")}`);
  await nextTask();
  assert.deepEqual([service.t("late"), text(document.body.lastElementChild)], ["", "Hi"]);
  more.resolve({ late: "there" });
  assert.equal(text(await mounted), "Hi there no");
  assert.match(takeErrors().join(), /no message for "no"/);
});

test("when the first messages fail to load, the page still renders", async () => {
  const service = serviceWith({ en: () => Promise.reject(new Error("down")) });
  assert.equal(text(await viewOf(() => service.t("hi"))), "hi");
  assert.match(takeErrors().join(), /^[^,]*cannot load the messages for en: down$/);
});

test("the document's lang and dir follow the language, until the app ends", async () => {
  const before = pageMarks();
  const service = serviceWith({ en: {}, ar: {}, az: {} });
  for (const marks of [["ar-EG", "rtl"], ["az", "ltr"], ["az-Arab", "rtl"]]) {
    await service.setLanguage(marks[0]);
    assert.deepEqual(pageMarks(), marks);
  }
  TestBed.reset();
  assert.deepEqual(pageMarks(), before);
});

test("a change of language re-renders only what was translated or formatted", async () => {
  const service = serviceWith({ en: { hi: "Hi" }, de: { hi: "Hallo" } });
  const renders = [0, 0, 0];
  const views = [() => service.t("hi"), () => pipes.number(1.5), () => pipes.number(1.5, "en")];
  const elements = await Promise.all(
    views.map((view, at) => viewOf(() => (renders[at]++, view()))),
  );
  service.setTranslate({ hi: "Salut" }, "fr");
  await settled();
  await service.setLanguage("de");
  await settled();
  assert.deepEqual([elements.map(text), renders], [["Hallo", "1,5", "1.5"], [2, 2, 1]]);
});

test("each app has its own language, and so has a component that provides the service", async () => {
  const make = (language, options) => {
    class Price {
      constructor() {
        inject(TranslationService).setLanguage(language);
        this.early = pipes.number(0.5);
      }
      render() {
        return `${this.early} ${pipes.number(1.5)}`;
      }
    }
    component(Price, options);
    return Price;
  };
  const fixtures = await Promise.all([
    TestBed.MockComponent(make("de"), { providers: [] }),
    TestBed.MockComponent(make("en"), { providers: [] }),
    TestBed.MockComponent(make("fr", { providers: [TranslationService] })),
  ]);
  assert.deepEqual(fixtures.map(({ host }) => text(host)), ["0,5 1,5", "0.5 1.5", "0,5 1,5"]);
  assert.deepEqual([fixtures[2].host.getAttribute("lang"), pageMarks()[0]], ["fr", "en"]);
  // Apps give the document back in the reverse order of their taking it.
  for (const fixture of fixtures.reverse()) TestBed.RemoveComponent(fixture);
});

test("a loader runs once, when needed, and settled() waits for it", async () => {
  let calls = 0;
  const service = serviceWith({
    en: { hi: "Hi" },
    de: () => (calls++, nextTask().then(() => ({ hi: "Hallo" }))),
  });
  const element = await viewOf(() => service.t("hi"));
  assert.equal(calls, 0);
  service.setLanguage("de");
  service.setLanguage("de");
  assert.deepEqual([service.language, service.t("hi")], ["en", "Hi"]);
  await settled();
  assert.deepEqual([text(element), calls], ["Hallo", 1]);
});

test("the newest setLanguage wins, and nothing waits for the one that lost", async () => {
  const slow = Promise.withResolvers();
  const service = serviceWith({ en: {}, de: () => slow.promise, fr: () => ({ hi: "Salut" }) });
  const results = [service.setLanguage("de"), service.setLanguage("fr")];
  await settled();
  assert.deepEqual(await Promise.all(results), [false, true]);
  slow.resolve({ hi: "Hallo" });
  await nextTask();
  assert.deepEqual([service.language, service.t("hi")], ["fr", "Salut"]);
});

test("a failed loader is reported, leaves the language as it was, and can be tried again", async () => {
  const answers = [new Response("", { status: 503 }), "<html>", { hi: "Hallo" }];
  const service = serviceWith({ en: { hi: "Hi" }, de: () => answers.shift() });
  for (const reason of [/cannot load the messages for de: the server answered 503/, /JSON/]) {
    assert.isFalse(await service.setLanguage("de"));
    assert.match(takeErrors().join(), reason);
    assert.deepEqual([pageMarks()[0], service.t("hi")], ["en", "Hi"]);
  }
  assert.isTrue(await service.setLanguage("de"));
  assert.equal(service.t("hi"), "Hallo");
});

test("a failed default does not hold back the chosen language", async () => {
  const service = serviceWith({ en: () => Promise.reject("down"), de: () => ({ hi: "Hallo" }) });
  const done = service.setLanguage("de");
  assert.isTrue(await done);
  assert.deepEqual([service.t("hi"), takeErrors().length], ["Hallo", 1]);
});

test("messages come as JSON with a byte-order mark, as a response or as a module, and add up", async () => {
  const service = serviceWith({ en: '\ufeff{"a":"á","b":"old"}\r\n' });
  service.setTranslate(() => ({ default: { b: "new" } }), "en");
  service.setTranslate(() => new Response('\ufeff{"c":"ç"}'), "en");
  service.setTranslate(() => ({ default: "plain" }), "en");
  await settled();
  assert.deepEqual(["a", "b", "c", "default"].map((key) => service.t(key)), [
    "á",
    "new",
    "ç",
    "plain",
  ]);
  assert.throws(() => service.setTranslate("{", "en"), /cannot read the messages for en/);
});

test("a file that is not UTF-8, or not JSON, is refused by its address", async () => {
  const json = '{"c":"ç"}';
  const codes = (text) => [...text].map((character) => character.charCodeAt(0));
  const cases = [
    [Uint8Array.from(codes(json)), /is not UTF-8 text; save it as UTF-8/],
    [Uint16Array.from(codes(`\ufeff${json}`)), /is not UTF-8 text; save it as UTF-8/],
    [Uint16Array.from(codes('{"c":"c"}')), /is not UTF-8 text; save it as UTF-8/],
    ['{"c":"ç",}', /is not JSON/],
  ];
  const service = serviceWith({ en: {}, fr: () => fetch(address) });
  let address;
  for (const [content, reason] of cases) {
    address = URL.createObjectURL(new Blob([content]));
    assert.isFalse(await service.setLanguage("fr"));
    const errors = takeErrors().join();
    assert.include(errors, address);
    assert.match(errors, reason);
    URL.revokeObjectURL(address);
  }
});

test("letters that a loader has lost in decoding are an error too", async () => {
  const latin1 = Uint8Array.from('{"c":"ç"}', (character) => character.charCodeAt(0));
  const ways = ["text", "json"];
  const service = serviceWith({ en: {}, fr: () => new Response(latin1)[ways.shift()]() });
  while (ways.length) {
    assert.isFalse(await service.setLanguage("fr"));
    assert.match(takeErrors().join(), /messages for fr: .* save it as UTF-8/);
  }
});

const icu = (message, params, language) => new IntlMessageFormat(message, language).format(params);

for (const [kind, formatter] of [["built-in syntax", undefined], ["an ICU formatter", icu]]) {
  test(`html takes markup from the message and never from a param, with ${kind}`, async () => {
    const service = serviceWith({
      en: { terms: `<a href="{url}" title='by {name}'><b>{name}</b></a> &amp; {icon}<br>1 <{max}` },
    });
    service.setFormatter(
      formatter &&
        ((message, params, language) =>
          new IntlMessageFormat(message, language, {}, { ignoreTag: true }).format(params)),
    );
    const name = signal('"><img src=x>\ufdd00\ufdd1'.slice(0, formatter ? undefined : -3));
    const url = signal("/terms");
    const element = await viewOf(() =>
      service.html("terms", { name, url, icon: html`<i>!</i>`, max: 2 })
    );
    const link = find(element, "a");
    assert.isNull(find(element, "img"));
    assert.include(find(element, "b").textContent, '"><img src=x>');
    assert.deepEqual([link.getAttribute("href"), text(find(element, "i"))], ["/terms", "!"]);
    name.value = "you";
    url.value = "javascript:void 0";
    await settled();
    assert.strictEqual(find(element, "a"), link, "the template is reused");
    assert.deepEqual([text(element), link.getAttribute("title")], ["you & !1 <2", "by you"]);
    assert.isNull(link.getAttribute("href"));
    assert.lengthOf(takeErrors(), 1);
  });
}

test("intl-messageformat works through the hook, with plurals and selects around markup", async () => {
  const service = serviceWith({
    pl: {
      files: "{n, plural, one {# plik} few {# pliki} other {# plików}}",
      rich: "{role, select, admin {<b>{n, number}</b>} other {<i>{role}</i>}}",
    },
  });
  service.setFormatter(icu);
  assert.equal(service.t("files", { n: 22 }), "22 pliki");
  assert.equal(text(find(await show(service.html("rich", { role: "admin", n: 1.5 })), "b")), "1,5");
  assert.equal(text(find(await show(service.html("rich", { role: "<u>", n: 1 })), "i")), "<u>");
  assert.throws(() => service.t("files"), /cannot format "files": .*"n"/);
});

const SAME_TEXTS = {
  literals: (texts) => texts,
  JSON: (texts) => JSON.stringify(texts),
  loaders: (texts) => () => Promise.resolve(texts),
};

for (const [name, give] of Object.entries(SAME_TEXTS)) {
  test(`instances that each bring the same texts render nothing again, as ${name}`, async () => {
    const service = serviceWith({ en: { title: "Shop" } });
    const bring = async () => {
      service.setTranslate(give({ card: { one: "A card", other: "Cards" } }), "en");
      service.setTranslate(give({ pager: "Next" }), "en");
      await settled();
    };
    await bring();
    let renders = 0;
    const view = await viewOf(() => (renders++, service.t("title") + service.t("pager")));
    for (let count = 0; count < 5; count++) await bring();
    assert.deepEqual([renders, text(view)], [1, "ShopNext"]);
  });
}

test("texts that are given again win again, also over a loader that is still at work", async () => {
  const service = serviceWith({ en: { a: "first", b: "kept" } });
  service.setTranslate({ a: "second" }, "en");
  service.setTranslate({ a: "first" }, "en");
  assert.equal(service.t("a"), "first");
  service.setTranslate(() => Promise.resolve({ a: "loaded" }), "en");
  service.setTranslate({ a: "first" }, "en");
  await settled();
  assert.deepEqual([service.t("a"), service.t("b")], ["first", "kept"]);
});
