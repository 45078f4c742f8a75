// tests/services/pipes/time_zones.test.ts runs this suite again in other zones.
import { assert, test } from "../../../support/test.ts";
import { html, model, pipes, settled, useFormFields } from "@mortise/core";
import { find, show } from "../../../support/page.ts";

const FULL = { dateStyle: "short", timeStyle: "medium" };
const shown = (value, options) => pipes.date(value, { ...FULL, ...options }, "sv");

test("a date takes a style or Intl's options", () => {
  assert.equal(pipes.date("2031-12-24", undefined, "en"), "Dec 24, 2031");
  assert.equal(pipes.date("2031-12-24", "long", "de"), "24. Dezember 2031");
  assert.equal(pipes.date("2031-12", { month: "long" }, "en"), "December");
  assert.equal(shown(new Date(2031, 11, 24, 10)), "2031-12-24 10:00:00");
});

test("a day with no time is that day in every zone", () => {
  const spellings = [
    "2031-12-24",
    " 2031-12-24\r\n",
    "\ufeff2031-12-24",
    "2031/12/24",
    "2031.12.24",
    "20311224",
    "24/12/2031",
    "12/24/2031",
    "24.12.2031",
    "24 Dec 2031",
    "24-DEC-2031",
    "December 24, 2031",
    "Wednesday, Dec. 24th, 2031",
    { toJSON: () => "2031-12-24" },
  ];
  for (const value of spellings) {
    for (const timeZone of [undefined, "Pacific/Pago_Pago", "Pacific/Kiritimati"]) {
      assert.equal(shown(value, { timeZone }), "2031-12-24 00:00:00", value);
    }
  }
  assert.equal(shown("2011-12-30"), "2011-12-30 00:00:00", "Samoa skipped this day");
  assert.equal(shown("2/2/2031"), "2031-02-02 00:00:00");
});

test("a time with no zone is shown as written, and names no zone", () => {
  const spellings = [
    "2031-03-09 02:30:00",
    "2031-03-09T02:30",
    "2031-3-9 2:30:00.000123",
    "20310309023000",
    "March 9, 2031 at 2:30\u202fAM",
    "Sun Mar  9 02:30:00 2031",
  ];
  for (const value of spellings) {
    assert.equal(shown(value, { timeStyle: "long" }), "2031-03-09 02:30:00", value);
  }
  assert.equal(shown("12/24/2031 12:05 a.m."), "2031-12-24 00:05:00");
  assert.equal(shown("12/24/2031, 1:05:09 PM"), "2031-12-24 13:05:09");
});

test("an instant is shown in the reader's zone, however it is written", () => {
  const time = Date.UTC(2031, 11, 24, 10);
  const spellings = [
    time,
    `${time}`,
    BigInt(time),
    "2031-12-24T10:00:00.000Z",
    "2031-12-24t15:30:00+05:30",
    "2031-12-24 11:00:00+01",
    "2031-12-24 10:00:00 UTC",
    "2031-12-24 06:30:00 -0330 NST",
    "20311224T100000Z",
    "2031-12-24T11:00:00+01:00[Europe/Paris]",
    "Wed, 24 Dec 2031 11:00:00 +0100",
    "Wed, 24 Dec 2031 10:00:00 GMT",
    "24 Dec 2031 05:00 EST",
    "Wed Dec 24 10:00:00 +0000 2031",
    new Date(time).toString(),
  ];
  for (const value of spellings) {
    assert.equal(shown(value), new Date(time).toLocaleString("sv", FULL), `${value}`);
    assert.equal(shown(value, { timeZone: "Asia/Tokyo" }), "2031-12-24 19:00:00", `${value}`);
  }
  assert.equal(shown(0, { timeZone: "UTC" }), "1970-01-01 00:00:00");
});

test("a date that is ambiguous or impossible is an error that says why", () => {
  for (
    const [value, reason] of [
      ["01/02/2031", /"01\/02\/2031": it is ambiguous, as either the day or the month/],
      ["1.2.2031 10:00", /ambiguous/],
      ["24/12/31", /year is ambiguous/],
      ["2031-02-29", /no such day/],
      ["0000-00-00 00:00:00", /no such day/],
      ["2031-12-24 25:00", /no such time/],
      ["2031-12-24 10:00 IST", /zone IST is not known/],
      ["48206", /not a date/],
      ["order 2031", /not a date/],
      [1955872800000000, /too large for milliseconds/],
      [true, /not a date/],
    ]
  ) assert.throws(() => pipes.date(value), reason);
});

test("a form's date control shows the day that was picked, in every zone", async () => {
  const [fields] = useFormFields({ day: new Date("2031-12-24") });
  const input = find(await show(html`<input type="date" ${model(fields, "day")}>`), "input");
  assert.equal(input.value, "2031-12-24");
  input.value = "2032-01-01";
  input.dispatchEvent(new Event("input"));
  await settled();
  assert.equal(input.value, "2032-01-01");
  assert.equal(pipes.date(fields.day, { timeZone: "UTC" }, "sv"), "2032-01-01");
});

test("a count is always of milliseconds", () => {
  const month = { year: "numeric", month: "long", timeZone: "UTC" };
  for (const count of [864_000_000, 864_000_000n, "864000000", 1_955_872_800]) {
    assert.equal(pipes.date(count, month, "en"), "January 1970");
  }
});
