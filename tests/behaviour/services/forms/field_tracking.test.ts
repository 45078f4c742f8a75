import { assert, test } from "../../../support/test.ts";
import { find, nextTask, show } from "../../../support/page.ts";
import { effect, html, model, settled, useFormFields } from "@mortise/core";
import * as fc from "fast-check";

const schemaOf = (validate) => ({ "~standard": { validate } });
const touchAll = (form) => form.submit(() => {})();
const keysOf = (record) => Object.keys(record).sort();

test("a write reads no other field, and neither does a handler", () => {
  const [fields, change, , form] = useFormFields({ rows: [] });
  let reads = 0;
  const row = () => ({
    on: false,
    get other() {
      return reads++, "";
    },
  });
  fields.rows = Array.from({ length: 50 }, row);
  form.setErrors({ "rows.0.other": "Wrong" });
  reads = 0;
  for (const row of fields.rows) row.on = true;
  fields.rows.forEach((_, at) => change(`rows.${at}.on`)({ target: { checked: false } }));
  assert.equal(reads, 0);
});

test("errors and touched are made once for each state, however often they are read", () => {
  const [, , , form] = useFormFields({ a: "", b: "" });
  form.setErrors({ a: "Wrong" });
  assert.strictEqual(form.errors, form.errors);
  assert.strictEqual(form.touched, form.touched);
});

test("a group or a row that is replaced by a changed copy keeps its fields' state", async () => {
  const [fields, , , form] = useFormFields({
    address: { city: "", zip: "" },
    rows: [{ n: 1, m: 1 }],
  });
  await touchAll(form);
  const touched = keysOf(form.touched);
  form.setErrors({ "address.city": "A", "address.zip": "B", "rows.0.n": "C", "rows.0.m": "D" });
  fields.address = { ...fields.address, city: "Oslo" };
  fields.rows = fields.rows.map((row) => ({ ...row, n: 2 }));
  assert.deepEqual(keysOf(form.touched), touched);
  assert.deepEqual({ ...form.errors }, { "address.zip": "B", "rows.0.m": "D" });
});

test("a new row is untouched, though it comes where one has just left", async () => {
  const [fields, , , form] = useFormFields({ rows: [{ n: 1 }] });
  await touchAll(form);
  fields.rows.pop();
  fields.rows.push({ n: 1 });
  assert.deepEqual(keysOf(form.touched), ["rows"]);
});

test("an object in two fields has errors under each path, and one control touches both", async () => {
  const [fields, , , form] = useFormFields({ billing: { city: "" }, shipping: { city: "" } });
  fields.shipping = fields.billing;
  const input = find(await show(html`<input ${model(fields.shipping, "city")}>`), "input");
  for (const path of ["billing.city", "shipping.city"]) {
    input.blur();
    form.setErrors({ [path]: "Unknown" });
    await settled();
    assert.deepEqual({ ...form.errors }, { [path]: "Unknown" });
    assert.strictEqual(document.activeElement, input);
  }
  Object.assign(input, { value: "Oslo" }).dispatchEvent(new Event("change"));
  assert.deepEqual([keysOf(form.touched), form.valid], [["billing.city", "shipping.city"], true]);
});

test("an object in two forms is followed by both", () => {
  const forms = [useFormFields({ place: null }), useFormFields({ place: null })];
  const place = { city: "" };
  for (const [fields, , , form] of forms) {
    fields.place = place;
    form.setErrors({ "place.city": "Unknown" });
  }
  forms[0][0].place.city = "Oslo";
  forms[0][0].place.city = "";
  assert.deepEqual(forms.map(([, , , form]) => form.valid), [true, true]);
});

test("an object may point back to its parent, from the start or later", async () => {
  const initial = { team: { name: "A", members: [] } };
  initial.team.members.push({ name: "Ada", team: initial.team });
  const [fields, , reset, form] = useFormFields(initial);
  assert.isFalse(form.dirty);
  fields.team.members.push({ name: "Bo", team: fields.team, form: fields });
  form.setErrors({ "team.members.1.name": "Short" });
  assert.deepEqual([form.dirty, { ...form.errors }], [true, { "team.members.1.name": "Short" }]);
  let sent;
  assert.isTrue(await form.submit((values) => sent = values)());
  assert.strictEqual(sent.team.members[1].team, sent.team);
  reset();
  assert.strictEqual(fields.team.members[0].team, fields.team);
  assert.isFalse(form.dirty);
});

test("objects that all point to one another are no burden", async () => {
  const people = Array.from({ length: 20 }, (_, id) => ({ id }));
  for (const person of people) person.friends = people.filter((other) => other !== person);
  const [fields, change, , form] = useFormFields({ people });
  assert.isFalse(form.dirty);
  change("people.0.friends.0.friends.1.id")({ target: { value: "70" } });
  await touchAll(form);
  assert.deepEqual([fields.people[2].id, form.dirty, form.touched["people.19.id"]], [
    70,
    true,
    true,
  ]);
});

test("one object that is given twice at the start makes two fields", () => {
  const blank = { n: 0 };
  const [fields] = useFormFields({ a: blank, b: blank, rows: [blank, blank] });
  fields.a.n = fields.rows[0].n = 1;
  assert.deepEqual([fields.b.n, fields.rows[1].n, blank.n], [0, 0, 0]);
});

test("dirty tells apart what only looks alike", () => {
  const pairs = [[{ email: "a" }, { phone: undefined }], [{}, []], [[], new Array(2)]];
  for (const [before, after] of pairs) {
    const [fields, , , form] = useFormFields({ contact: before });
    fields.contact = after;
    assert.isTrue(form.dirty, JSON.stringify(after));
  }
});

const REARRANGEMENTS = {
  "is removed": [(fields) => fields.rows.shift(), {}],
  "is filtered out": [(fields) => fields.rows = fields.rows.slice(1), {}],
  "is pushed down": [(fields) => fields.rows.unshift("new"), { "rows.1": "Empty" }],
  "is swapped": [({ rows }) => [rows[0], rows[1]] = [rows[1], rows[0]], { "rows.1": "Empty" }],
  "is typed in": [(fields) => fields.rows[0] = "x", { "rows.0": "Empty" }],
};

for (const [name, [rearrange, errors]] of Object.entries(REARRANGEMENTS)) {
  test(`while a slow schema works, an error stays with a row that ${name}`, async () => {
    const schema = schemaOf(({ rows }) =>
      Promise.resolve({
        issues: rows.flatMap((row, at) => row ? [] : { message: "Empty", path: ["rows", at] }),
      })
    );
    const [fields, , , form] = useFormFields({ rows: ["", "good"] }, { schema });
    assert.isFalse(form.valid);
    await nextTask();
    assert.deepEqual({ ...form.errors }, { "rows.0": "Empty" });
    rearrange(fields);
    assert.deepEqual({ ...form.errors }, errors);
  });
}

test("a row takes its error to another list, and back into its own", () => {
  const [fields, , , form] = useFormFields({ done: [], open: [{ n: 1 }, { n: 2 }] });
  form.setErrors({ "open.0.n": "Low" });
  fields.done.push(fields.open[0]);
  fields.open.shift();
  assert.deepEqual({ ...form.errors }, { "done.0.n": "Low" });
  const row = fields.done.pop();
  assert.isTrue(form.valid);
  fields.open.push(row);
  assert.deepEqual({ ...form.errors }, { "open.1.n": "Low" });
});

test("a change that is undone at once still ends an error, in a list, a Set or a group", () => {
  const [fields, , , form] = useFormFields({ tags: ["a", "b"], ids: new Set(), box: { n: 1 } });
  form.setErrors({ "tags.0": "A", "tags.1": "B", ids: "C", "box.n": "D" });
  for (const tag of ["x", "a"]) fields.tags[0] = tag;
  fields.ids.add(1).clear();
  for (const n of [2, 1]) fields.box = { n };
  assert.deepEqual({ ...form.errors }, { "tags.1": "B" });
});

test("a key may have a dot in it", () => {
  const [fields, change, , form] = useFormFields({ a: { c: 1 }, "a.b": { c: 1 } });
  change("a.b.c")({ target: { value: "2" } });
  assert.deepEqual([fields["a.b"].c, keysOf(form.touched)], [2, ["a.b.c"]]);
});

// The model keeps each value in a cell with its state, so the state goes wherever the cell does.
const cell = (value) => ({ value, touched: false, error: undefined });
const put = (cell, value) =>
  cell.value === value || Object.assign(cell, { value, error: undefined });
const swap = (list, at) => [list[0], list[at]] = [list[at], list[0]];

function cellsOf({ group, rows, tags }) {
  const inner = (prefix, cells) => ["a", "b"].map((key) => [`${prefix}.${key}`, cells[key]]);
  return [
    ...inner("group", group),
    ...rows.flatMap((row, at) => inner(`rows.${at}`, row)),
    ...tags.map((tag, at) => [`tags.${at}`, tag]),
  ];
}

function valuesOf({ group, rows, tags }) {
  const plain = ({ a, b }) => ({ a: a.value, b: b.value });
  return { group: plain(group), rows: rows.map(plain), tags: tags.map(({ value }) => value) };
}

const pair = (a, b) => ({ a: cell(a), b: cell(b) });
const start = () => ({
  group: pair(-1, -2),
  rows: [pair(-3, -4), pair(-5, -6), pair(-7, -8)],
  tags: [cell(-9), cell(-10), cell(-11)],
});

/** Does the same to a list of the form and to that of the model. */
const inList = (edit) => ({ fields, plain }, n, fresh) => {
  const [name, item, twin] = n % 2
    ? ["rows", { a: fresh, b: 0 }, pair(fresh, 0)]
    : ["tags", fresh, cell(fresh)];
  const at = (n >> 1) % (plain[name].length || 1);
  edit(fields, name, at, item);
  edit(plain, name, at, twin);
};

const STEPS = [
  inList((all, name, _, item) => all[name].push(item)),
  inList((all, name, at, item) => all[name].splice(at, 0, item)),
  inList((all, name, at) => all[name].splice(at, 1)),
  inList((all, name, at) => all[name].length = at),
  inList((all, name) => all[name].reverse()),
  inList((all, name, at) => all[name].length && swap(all[name], at)),
  inList((all, name, at) => all[name] = all[name].filter((_, index) => index !== at)),
  inList((all, name, _, item) => all[name] = [item, ...all[name]]),
  function replaceGroup({ fields, plain }, _, fresh) {
    fields.group = { ...fields.group, a: fresh };
    put(plain.group.a, fresh);
  },
  function replaceRow({ fields, plain }, n, fresh) {
    if (!plain.rows[n]) return;
    fields.rows[n] = { ...fields.rows[n], b: fresh };
    put(plain.rows[n].b, fresh);
  },
  function type({ change, plain }, n, fresh) {
    const [path, cell] = cellsOf(plain).at(-1 - n % cellsOf(plain).length);
    change(path)({ type: n % 3 ? "change" : "input", target: { value: `${fresh}` } });
    put(cell, fresh);
    cell.touched ||= n % 3 > 0;
  },
  function refuse({ form, plain }, n, fresh) {
    const errors = {};
    cellsOf(plain).forEach(([path, cell], at) => {
      errors[path] = cell.error = (at + n) % 3 ? undefined : `${fresh} ${path}`;
      cell.touched ||= !!cell.error;
    });
    form.setErrors(errors);
  },
  async function submit({ form, plain }) {
    await touchAll(form);
    for (const [, cell] of cellsOf(plain)) Object.assign(cell, { touched: true, error: undefined });
  },
  function startAgain({ reset, plain }) {
    reset();
    Object.assign(plain, start());
  },
];

test("after any steps, a form agrees with a plain model", async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat(9)), {
    maxLength: 25,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      const plain = start();
      const [fields, change, reset, form] = useFormFields(valuesOf(plain));
      const stateOf = () => ({
        values: JSON.parse(JSON.stringify(fields)),
        errors: { ...form.errors },
        touched: keysOf(form.touched).filter((path) => /\.[ab]$|^tags\./.test(path)),
        dirty: form.dirty,
        valid: form.valid,
      });
      let fresh = 0;
      for (const [step, n] of steps) {
        await step({ fields, change, reset, form, plain }, n, ++fresh);
        const bad = cellsOf(plain).filter(([, { error }]) => error);
        assert.deepEqual(stateOf(), {
          values: valuesOf(plain),
          errors: Object.fromEntries(bad.map(([path, { error }]) => [path, error])),
          touched: cellsOf(plain).flatMap(([path, { touched }]) => touched ? path : []).sort(),
          dirty: JSON.stringify(valuesOf(plain)) !== JSON.stringify(valuesOf(start())),
          valid: !bad.length,
        });
      }
    }),
    { seed: 23, numRuns: 150 },
  );
});

test("an effect hears of each move of a row's error, and of its end", () => {
  const [fields, , , form] = useFormFields({ rows: ["a", "b"] });
  form.setErrors({ "rows.1": "Wrong" });
  const seen = [];
  const stop = effect(() => void seen.push(Object.keys(form.errors).join()));
  fields.rows.shift();
  fields.rows[0] = "c";
  stop();
  assert.deepEqual(seen, ["rows.1", "rows.0", ""]);
});

/** Each path in `holder`, with its value. */
function entriesIn(holder, prefix = "") {
  return Object.entries(holder).flatMap(([key, value]) => [
    [prefix + key, value],
    ...(typeof value === "object" ? entriesIn(value, `${prefix}${key}.`) : []),
  ]);
}

test("however its values are reshaped, a form has just the fields that they have", async () => {
  const makers = [
    () => 1,
    () => [],
    () => ({}),
    () => [[1], { a: [2] }],
    () => ({ a: [{}], b: 1 }),
  ];
  const step = fc.tuple(fc.nat(6), fc.nat(30), fc.nat(4), fc.boolean());
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: "max" }), async (steps) => {
      const [fields, , , form] = useFormFields({ a: [[1, 2], { a: [{ b: 1 }] }], b: { a: [1] } });
      const [holders, removed] = [new Set([fields]), []];
      for (const [action, where, n, isLookedAt] of steps) {
        // Those that have left are written to as well, and may come back.
        for (const [, value] of entriesIn(fields)) if (Object(value) === value) holders.add(value);
        const holder = [...holders][where % holders.size];
        const isList = Array.isArray(holder);
        const key = isList ? n % (holder.length + 1) : "abc"[n % 3];
        const mayReturn = action % 2 && removed.length && removed.at(-1) !== holder &&
          !entriesIn(Object(removed.at(-1))).some(([, value]) => value === holder);
        const next = () => mayReturn ? removed.pop() : makers[n]();
        if (action < 2) holder[key] = next();
        else if (action < 4) isList ? holder.splice(key, 0, next()) : holder[key] = next();
        else if (action === 6 && isList) holder.reverse();
        else if (key in holder) {
          removed.push(holder[key]);
          isList ? holder.splice(key, 1) : delete holder[key];
        }
        if (isLookedAt) void form.touched;
      }
      await touchAll(form);
      assert.deepEqual(keysOf(form.touched), entriesIn(fields).map(([path]) => path).sort());
    }),
    { seed: 23, numRuns: 200 },
  );
});
