import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, text } from "../../../support/page.ts";
import { gate } from "../../../support/routing.ts";
import { dynamic, html, model, settled, signal, useForm } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { z } from "zod";

const checked = () => settled({ resources: true });
const longerThanThePause = () => new Promise((resolve) => setTimeout(resolve, 350));

/** A check that the test answers. */
function slowCheck() {
  const calls = [];
  function check(value, { signal }) {
    const answer = gate();
    calls.push({ value, signal, answer: (message) => (answer.open(message), nextTask()) });
    return answer;
  }
  return { calls, check };
}

/** A check that refuses what starts with "taken". */
function quickCheck() {
  const asked = [];
  const check = (value) => (asked.push(value), value.startsWith("taken") ? "Taken" : undefined);
  return { asked, check };
}

async function titleEditor(check) {
  let form;
  const element = await mount(component(
    class {
      form = form = useForm({ note: "", title: "" }, { checks: { title: check } });
      render = () =>
        html`
          <input ${model(form.fields, "note")}><input id="title" ${model(form.fields, "title")}>
          ${form.validating ? "Checking" : form.errors.title}
        `;
    },
  ));
  return { form, element };
}

async function type(fields, key, letters) {
  for (const letter of letters) {
    fields[key] += letter;
    await settled();
  }
}

test("ten keystrokes in its field send one check, and ten in another send none", async () => {
  const { asked, check } = quickCheck();
  const { form, element } = await titleEditor(check);
  await type(form.fields, "title", "taken name");
  assert.deepEqual([asked, text(element), form.valid], [[], "Checking", false]);
  await checked();
  assert.deepEqual([text(element), form.valid], ["Taken", false]);
  await type(form.fields, "note", "0123456789");
  await checked();
  assert.deepEqual([asked, text(element)], [["taken name"], "Taken"]);
  form.fields.title = "free";
  assert.isUndefined(form.errors.title);
});

test("a stale check is aborted, and neither its answer nor its failure shows", async () => {
  const { calls, check } = slowCheck();
  const form = useForm({ title: "" }, { checks: { title: check } });
  for (const title of ["a", "b", "c"]) {
    form.fields.title = title;
    await longerThanThePause();
  }
  assert.deepEqual(calls.map(({ signal }) => signal.aborted), [true, true, false]);
  await calls[0].answer("Taken");
  await calls[1].answer(Promise.reject(new Error("aborted")));
  assert.deepEqual([{ ...form.errors }, form.validating], [{}, true]);
  await calls[2].answer();
  assert.deepEqual([form.valid, form.validating], [true, false]);
});

test("a submit starts a check at once, waits for it, and focuses a field that it refuses", async () => {
  const { calls, check } = slowCheck();
  const { form, element } = await titleEditor(check);
  const saved = [];
  const submit = form.submit(({ title }) => saved.push(title));
  form.fields.title = "a";
  const refused = submit();
  await calls[0].answer("Taken");
  assert.deepEqual([await refused, await submit(), calls.length], [false, false, 1]);
  assert.equal(element.shadowRoot.activeElement, find(element, "#title"));
  form.fields.title = "b";
  const accepted = submit();
  await calls[1].answer();
  assert.deepEqual([await accepted, saved], [true, ["b"]]);
});

test("what is typed while a submit waits is checked before it is sent", async () => {
  const asked = [];
  const title = (value) => (asked.push(value), value === "a" ? gate() : "Taken");
  const form = useForm({ title: "" }, { checks: { title } });
  form.fields.title = "a";
  const isSaved = form.submit(() => {})();
  await type(form.fields, "title", "bcd");
  assert.deepEqual([await isSaved, asked], [false, ["a", "abcd"]]);
});

test("an initial value is not checked: untouched, typed again, or from a function", async () => {
  const { asked, check } = quickCheck();
  const title = signal("taken by itself");
  const form = useForm(() => ({ title: title.value, note: "" }), { checks: { title: check } });
  const submit = form.submit(() => {});
  assert.isTrue(await submit());
  await type(form.fields, "title", "!");
  form.fields.title = "taken by itself";
  assert.isTrue(await submit());
  title.value = "taken anew";
  assert.isTrue(await submit());
  form.fields.note = "edited";
  title.value = "taken elsewhere";
  assert.deepEqual([await submit(), asked], [true, []]);
});

test("a reset aborts a check, and the submit that waits for it", async () => {
  const { calls, check } = slowCheck();
  const form = useForm({ title: "" }, { checks: { title: check } });
  form.fields.title = "a";
  const isSaved = form.submit(() => {})();
  form.reset({ title: "a" });
  assert.deepEqual([await isSaved, calls[0].signal.aborted, form.valid], [false, true, true]);
});

for (const kind of ["sync", "async"]) {
  test(`a value that the ${kind} schema refuses is checked only once it is accepted`, async () => {
    const { asked, check } = quickCheck();
    const fits = ({ title, most }) => title.length <= most;
    const schema = z.object({ title: z.string(), most: z.number() }).refine(
      kind === "sync" ? fits : (values) => nextTask().then(() => fits(values)),
      { path: ["title"], message: "Long" },
    );
    const form = useForm({ title: "", most: 1 }, { schema, checks: { title: check } });
    form.fields.title = "taken";
    assert.isFalse(await form.submit(() => {})());
    await checked();
    assert.deepEqual([asked, form.errors.title, form.validating], [[], "Long", false]);
    form.fields.most = 9;
    assert.isFalse(await form.submit(() => {})());
    assert.deepEqual([asked, form.errors.title], [["taken"], "Taken"]);
  });
}

test("a check that throws or gives no text is reported, blocks a submit, and is tried again", async () => {
  const answers = [() => Promise.reject(new Error("offline")), () => false, () => {}];
  const form = useForm({ title: "" }, { checks: { title: () => answers.shift()() } });
  const submit = form.submit(() => {});
  form.fields.title = "a";
  await checked();
  assert.deepEqual([form.valid, form.validating], [false, false]);
  assert.deepEqual([await submit(), await submit()], [false, true]);
  assert.match(takeErrors().join(), /offline.*"title" gave boolean; return a message/);
});

test("a row's check follows it as it moves, and leaves with it", async () => {
  const { calls, check } = slowCheck();
  const { fields, ...form } = useForm({ rows: [{ name: "a" }, { name: "b" }] }, {
    checks: { "rows.*.name": check },
  });
  fields.rows[0].name = "c";
  fields.rows.push({ name: "d" });
  const isSaved = form.submit(() => {})();
  [fields.rows[0], fields.rows[1]] = [fields.rows[1], fields.rows[0]];
  fields.rows.pop();
  await calls[0].answer("Taken");
  assert.deepEqual(calls.map(({ value, signal }) => [value, signal.aborted]), [["c", false], [
    "d",
    true,
  ]]);
  assert.isFalse(await isSaved);
});

test("a message moves with its row, in nested lists and in a list of strings", async () => {
  const { asked, check } = quickCheck();
  const form = useForm({ rows: [{ tags: ["a", "b"] }, { tags: [] }] }, {
    checks: { "rows.*.tags.*": check },
  });
  form.fields.rows[0].tags[1] = "taken";
  await form.submit(() => {})();
  form.fields.rows[0].tags.shift();
  form.fields.rows.reverse();
  assert.deepEqual([{ ...form.errors }, form.validating, asked], [
    { "rows.1.tags.0": "Taken" },
    false,
    ["taken"],
  ]);
});

test("a group's check hears of a change inside it", async () => {
  const form = useForm({ address: { city: "" } }, {
    checks: { address: ({ city }) => `No ${city}` },
  });
  form.fields.address.city = "Oslo";
  await form.submit(() => {})();
  assert.equal(form.errors.address, "No Oslo");
});

test("a pause ends with the component, and starts again if that returns", async () => {
  const { asked, check } = quickCheck();
  const { form, element } = await titleEditor(check);
  form.fields.title = "taken";
  await settled();
  element.remove();
  await longerThanThePause();
  assert.deepEqual(asked, []);
  document.body.append(element);
  await checked();
  assert.equal(text(element), "Taken");
});

test("leaving the page aborts a check and fails its submit, but a later submit works", async () => {
  const { calls, check } = slowCheck();
  const { form, element } = await titleEditor(check);
  const submit = form.submit(() => {});
  form.fields.title = "a";
  const isSaved = submit();
  element.remove();
  assert.deepEqual([await isSaved, calls[0].signal.aborted], [false, true]);
  const isSavedLater = submit();
  await calls[1].answer();
  assert.isTrue(await isSavedLater);
});

test("a server runs no check", async () => {
  const { asked, check } = quickCheck();
  const tag = component(
    class {
      form = useForm({ title: "" }, { checks: { title: check } });
      beforeMount() {
        this.form.fields.title = "draft";
        return longerThanThePause();
      }
      render = () => html`${this.form.validating ? "Checking" : ""}`;
    },
  );
  assert.match(await renderToString(dynamic(tag)), /Checking/);
  assert.deepEqual(asked, []);
});

test("a check that could never run is an error", async () => {
  const values = { title: "", rows: [{ name: "" }], none: [], address: null };
  const withCheck = (path, initial = values) => () => useForm(initial, { checks: { [path]() {} } });
  for (const path of ["titel", "title.x", "rows.0.name", "rows.*.nmae"]) {
    assert.throws(withCheck(path), /names no field.*write \* for the rows/);
  }
  for (const path of ["none.*.name", "address.city"]) assert.doesNotThrow(withCheck(path));
  assert.throws(() => useForm(values, { checks: { title: "Taken" } }), /needs a function/);
  withCheck("titel", () => values)();
  await settled();
  assert.match(takeErrors().join(), /"titel" names no field/);
});
