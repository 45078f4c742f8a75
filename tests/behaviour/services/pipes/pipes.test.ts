import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask, text } from "../../../support/page.ts";
import { each, html, pipes, settled, signal, startTransition } from "@mortise/core";
import { BehaviorSubject, Observable, Subject } from "rxjs";

const plain = (formatted) => formatted.replace(/\s/g, " ");

test("numbers, amounts and percentages follow the locale, and may be given as text", () => {
  assert.equal(pipes.number(1234.5, undefined, "de"), "1.234,5");
  assert.equal(pipes.number(1234.5, "de"), "1.234,5");
  assert.equal(pipes.number(2, { minimumFractionDigits: 2 }, "en"), "2.00");
  assert.equal(pipes.number(" 12345678901234567890 ", "en"), "12,345,678,901,234,567,890");
  assert.equal(pipes.number(0n, "en"), "0");
  assert.equal(plain(pipes.currency("19.9", "eur", "de")), "19,90 €");
  assert.equal(pipes.currency(0, "JPY", "en"), "¥0");
  assert.equal(pipes.percent(0.256, { maximumFractionDigits: 1 }, "en"), "25.6%");
});

test("letter case follows the language", () => {
  assert.equal(pipes.uppercase("izmir", "tr"), "İZMİR");
  assert.equal(pipes.lowercase("ISI", "tr"), "ısı");
  assert.equal(pipes.titlecase("it's a WELL-known élan, 2nd", "en"), "It's A Well-Known Élan, 2nd");
  assert.equal(pipes.titlecase("ΩΣ ΟΔΟΣ", "el"), "Ως Οδος");
});

test("json, keyvalue and slice reshape data", () => {
  assert.equal(pipes.json({ a: [1] }, 0), '{"a":[1]}');
  assert.equal(pipes.json([false]), "[\n  false\n]");
  assert.deepEqual(pipes.keyvalue({ b: 1, a: 2 }), [{ key: "b", value: 1 }, {
    key: "a",
    value: 2,
  }]);
  assert.deepEqual(pipes.keyvalue(new Map([[1, "x"]])), [{ key: 1, value: "x" }]);
  assert.deepEqual(pipes.slice([1, 2, 3], -2), [2, 3]);
  assert.deepEqual(pipes.slice(new Set([1, 2, 3]), 0, 1), [1]);
  assert.equal(pipes.slice("a👩‍👩‍👧b", 0, 2), "a👩‍👩‍👧");
});

test("i18nPlural and i18nSelect choose a text", () => {
  const forms = { "=0": "brak", one: "# plik", few: "# pliki", many: "# plików", other: "# pliku" };
  assert.deepEqual(
    [0, 1, 22, "5", 1.5].map((count) => pipes.i18nPlural(count, forms, "pl")),
    ["brak", "1 plik", "22 pliki", "5 plików", "1,5 pliku"],
  );
  const choices = { admin: "All", false: "None", other: "Some" };
  assert.deepEqual(
    ["admin", false, "constructor"].map((value) => pipes.i18nSelect(value, choices)),
    ["All", "None", "Some"],
  );
});

test("an empty value shows as nothing, in all thirteen pipes", () => {
  assert.lengthOf(Object.keys(pipes), 13);
  for (const [name, pipe] of Object.entries(pipes)) {
    for (const empty of [null, undefined, ""]) assert.isEmpty(pipe(empty) ?? "", name);
  }
});

test("a value that cannot be formatted is an error that names the pipe and the value", () => {
  const loop = {};
  loop.self = loop;
  for (
    const [call, message] of [
      [() => pipes.number("1,234"), /pipes.number: cannot format "1,234": .*no grouping/],
      [() => pipes.percent(NaN), /pipes.percent: cannot format NaN/],
      [() => pipes.currency(5, "euros"), /pipes.currency: cannot format 5: .*euros/],
      [() => pipes.date(new Date(NaN)), /pipes.date: cannot format Invalid Date/],
      [() => pipes.date(0, "yyyy"), /"yyyy" is not a format/],
      [() => pipes.uppercase({ a: 1 }), /pipes.uppercase: cannot format {"a":1}/],
      [() => pipes.json(loop), /pipes.json: cannot format an object/],
      [() => pipes.keyvalue(7), /pipes.keyvalue: cannot format 7/],
      [() => pipes.slice(7, 1), /pipes.slice: cannot format 7/],
      [() => pipes.async(7), /pipes.async: cannot format 7: give a promise/],
      [() => pipes.i18nPlural(2, { one: "x" }, "en"), /pipes.i18nPlural: .* add `other`/],
      [() => pipes.i18nSelect("x", {}), /pipes.i18nSelect: cannot format "x"/],
      [() => pipes.number(1, "english"), /"english" is not a language tag/],
    ]
  ) assert.throws(call, message);
});

test("a language may be written as people and servers write it", () => {
  const spellings = [
    "pt-BR",
    "PT-br",
    " pt_BR ",
    "pt_BR.UTF-8",
    "de_DE@euro",
    ["pt-BR", "en"],
    "en;q=0.5, pt-BR, *;q=0.1",
    "en;q=0,de; q=0.2",
    "??, pt",
  ];
  for (const locale of spellings) assert.equal(pipes.number(1234.5, {}, locale), "1.234,5", locale);
  assert.equal(pipes.number(1234.5, "C.UTF-8"), "1,234.5");
});

test("with no TranslationService the language is the page's, else the runtime's", () => {
  const page = document.documentElement;
  try {
    page.setAttribute("lang", "de_DE");
    assert.equal(pipes.number(1234.5), "1.234,5");
    page.setAttribute("lang", "{{ lang }}");
    assert.equal(pipes.number(1234.5), (1234.5).toLocaleString());
  } finally {
    page.removeAttribute("lang");
  }
});

test("a formatter is built once", () => {
  const { NumberFormat } = Intl;
  let built = 0;
  Intl.NumberFormat = function (...args) {
    built++;
    return new NumberFormat(...args);
  };
  try {
    for (const value of [1, 2, 3]) pipes.number(value, { minimumIntegerDigits: 7 }, "fi");
  } finally {
    Intl.NumberFormat = NumberFormat;
  }
  assert.equal(built, 1);
});

function viewOf(render) {
  return mount(component(
    class {
      render = render;
    },
  ));
}

function counted() {
  const subject = new Subject();
  const log = [];
  const source = new Observable((observer) => {
    log.push("on");
    const subscription = subject.subscribe(observer);
    return () => (log.push("off"), subscription.unsubscribe());
  });
  return { subject, source, log };
}

test("async keeps one subscription across renders and readers, and ends it with the last", async () => {
  const { subject, source, log } = counted();
  const isShown = signal(true);
  const first = await viewOf(() => html`${isShown.value ? pipes.async(source) : "-"}`);
  const second = await viewOf(() => html`${each([1, 2], (n) => n, () => pipes.async(source))}`);
  subject.next("a");
  await settled();
  await startTransition(() => subject.next("b"));
  assert.deepEqual([text(first), text(second), log], ["b", "bb", ["on"]]);
  second.remove();
  await settled();
  assert.deepEqual(log, ["on"]);
  isShown.value = false;
  await settled();
  assert.deepEqual(log, ["on", "off"]);
  isShown.value = true;
  await settled();
  subject.next("c");
  await settled();
  assert.deepEqual([text(first), log], ["c", ["on", "off", "on"]]);
});

test("async takes promises, signals and async iterables, and a ready value costs one render", async () => {
  const sources = [
    Promise.resolve("p"),
    signal("s"),
    (async function* () {
      yield* ["h", "i"];
    })(),
  ];
  const element = await viewOf(() => html`${sources.map((source) => pipes.async(source))}`);
  await nextTask();
  assert.equal(text(element), "psi");
  const ready = new BehaviorSubject("now");
  let renders = 0;
  const other = await viewOf(() => (renders++, pipes.async(ready)));
  assert.deepEqual([text(other), renders], ["now", 1]);
});

test("async outside a view gives the present value, and does not stay subscribed", async () => {
  const source = new BehaviorSubject(1);
  assert.equal(pipes.async(source), 1);
  await settled();
  assert.isFalse(source.observed);
});

test("a source's failure is reported once, and its last value stays", async () => {
  const subject = new BehaviorSubject("last");
  const refused = Promise.reject(new Error("refused"));
  const tick = signal(0);
  const element = await viewOf(() => [tick.value, pipes.async(subject), pipes.async(refused)]);
  await nextTask();
  subject.error(new Error("broke"));
  tick.value++;
  await nextTask();
  assert.equal(text(element), "1last");
  assert.deepEqual(takeErrors().map((error) => error.message), ["refused", "broke"]);
});
