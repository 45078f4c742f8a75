import { assert, takeErrors, test } from "../../../support/test.ts";
import { text } from "../../../support/page.ts";
import { showView } from "../../../support/view.ts";
import { bootstrap, pipes, TranslationService } from "@mortise/core";

const AT = "2031-12-24T10:00:00Z";
const ALMOST_ZERO = 0.3 - 0.1 - 0.2;

test("an empty second argument leaves the language to the third", () => {
  for (const none of ["", " ", null, undefined]) {
    assert.equal(pipes.number(1234.5, none, "de"), "1.234,5");
    assert.match(pipes.percent(0.5, none, "de"), /^50\s%$/);
  }
  assert.equal(pipes.date("2031-12-24", "", "de"), "24.12.2031");
});

test("what shows as zero has no minus", () => {
  for (const value of [ALMOST_ZERO, -0, "-0", "-0.00", "-1e-9", -0.0004]) {
    assert.deepEqual(
      [
        pipes.currency(value, "USD", "en"),
        pipes.number(value, "en"),
        pipes.percent(value, "en"),
        pipes.i18nPlural(value, { other: "# left" }, "en"),
      ],
      ["$0.00", "0", "0%", "0 left"],
    );
  }
  const accounting = { style: "currency", currency: "USD", currencySign: "accounting" };
  assert.equal(pipes.number(-0.004, accounting, "en"), "$0.00");
  assert.equal(pipes.number(-0.4, { maximumFractionDigits: 0, signDisplay: undefined }, "en"), "0");
  assert.equal(pipes.currency(-0.4, "JPY", "en"), "¥0");
});

test("any other number keeps its sign, and signDisplay has the last word", () => {
  assert.equal(pipes.currency("-0.005", "USD", "en"), "-$0.01");
  assert.equal(pipes.number(-1n, "en"), "-1");
  assert.equal(pipes.number(-0, { signDisplay: "auto" }, "en"), "-0");
  assert.equal(pipes.number(1, { signDisplay: "always" }, "en"), "+1");
});

test("a translation's count has no minus at zero", () => {
  const translations = bootstrap().get(TranslationService);
  translations.setTranslate({ left: { one: "{count} day", other: "{count} days" } }, "en");
  translations.setDefaultLanguage("en");
  for (const count of [-0, ALMOST_ZERO]) assert.equal(translations.t("left", { count }), "0 days");
});

test("a zone that looks like a language is an error", () => {
  for (const zone of ["UTC", "utc", "GMT", "GMT-0500", "EST", "CET"]) {
    assert.throws(() => pipes.date(AT, "short", zone), /is a time zone.* the option timeZone/);
  }
});

test("Angular's other arguments are errors that say what to write", () => {
  for (
    const [call, message] of [
      [() => pipes.date(AT, "short", "Europe/Paris"), "the option timeZone"],
      [() => pipes.date(AT, "short", "+0430"), "the option timeZone"],
      [() => pipes.date(AT, "short", "UTC+2"), "the option timeZone"],
      [() => pipes.date(AT, "shortTime"), '{ timeStyle: "short" }'],
      [() => pipes.number(1, "1.2-2"), "{ minimumFractionDigits: 2, maximumFractionDigits: 2 }"],
      [() => pipes.number(1, "3.1", "de"), "{ minimumIntegerDigits: 3, minimumFractionDigits: 1 }"],
      [() => pipes.percent(1, ".2"), "write { minimumFractionDigits: 2 }"],
      [() => pipes.currency(1, "EUR", "symbol"), "symbol shows by default"],
      [() => pipes.currency(1, "EUR", true), "symbol shows by default"],
      [() => pipes.currency(1, "EUR", "€"), "symbol shows by default"],
      [() => pipes.currency(1, "EUR", "code"), 'currency: "EUR", currencyDisplay: "code" }'],
      [() => pipes.currency(1, "CAD", "symbol-narrow"), 'currencyDisplay: "narrowSymbol"'],
      [() => pipes.currency(1, "EUR", "symbol", "1.0-0"), "maximumFractionDigits: 0 }"],
      [() => pipes.currency(1, "EUR", "1.0-0"), "maximumFractionDigits: 0 }"],
    ]
  ) assert.throws(call, RangeError, message);
  const options = { style: "currency", currency: "CAD", currencyDisplay: "narrowSymbol" };
  assert.equal(pipes.number(1, options, "en"), "$1.00");
});

test("an argument that would be dropped is an error", () => {
  assert.throws(() => pipes.date(AT, "short", undefined, "fr"), /"fr" follows the language/);
  assert.throws(() => pipes.currency(1, "EUR", "", "1.0-0"), /maximumFractionDigits: 0/);
  assert.throws(() => pipes.currency(1, "EUR", "EUR"), 'currencyDisplay: "code"');
  assert.throws(() => pipes.number(1, "de", { minimumFractionDigits: 2 }), /options before/);
  assert.throws(() => pipes.date(AT, "short", "de", { timeZone: "UTC" }), /follows the language/);
});

test("a language in any case is taken for no zone and no symbol", () => {
  for (const locale of ["PT", "IT", "de-AT", "fil", "FIL", "et", ["fr", "en"]]) {
    const options = { style: "currency", currency: "EUR" };
    assert.equal(pipes.currency(1, "EUR", locale), (1).toLocaleString(locale, options));
    assert.equal(
      pipes.date(AT, "long", locale),
      new Date(AT).toLocaleDateString(locale, { dateStyle: "long" }),
    );
  }
});

test("a view's pipes read their arguments in the same way", async () => {
  const { host } = await showView(`{{ 1234.5 |> number:'':'de' }} {{ n |> currency:'USD':'en' }}`, {
    n: ALMOST_ZERO,
  });
  assert.equal(text(host), "1.234,5 $0.00");
  await showView(`{{ 0 |> date:'short':'PST' }}`);
  assert.include(takeErrors()[0].message, "the option timeZone");
  await showView(`{{ 1 |> number:'1.0-2' }}`);
  assert.include(takeErrors()[0].message, "maximumFractionDigits: 2");
});
