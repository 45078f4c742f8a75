import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, text } from "../../../support/page.ts";
import { gate } from "../../../support/routing.ts";
import { warningsOf } from "../../../support/warnings.ts";
import { dynamic, html, model, settled, useFormFields } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { z } from "zod";

async function signUp(options) {
  const [fields, , reset, form] = useFormFields({ name: "Ada", email: "a@b.c" }, options);
  const element = await mount(component(
    class {
      render = () =>
        html`
          <input id="name" ${model(fields, "name")} ?disabled=${form.submitting}>
          <input id="email" ${model(fields, "email")} ?disabled=${form.submitting}>
          <p>${form.touched.email ? form.errors.email : ""}</p>
        `;
    },
  ));
  return { fields, reset, form, element, focused: () => element.shadowRoot.activeElement?.id };
}

test("objections show as text, and the first in the page takes the focus", async () => {
  const { form, element, focused } = await signUp();
  form.setErrors({ email: "<b>Taken</b>", name: "Rude" });
  await settled();
  assert.deepEqual([text(element), find(element, "b"), focused()], ["<b>Taken</b>", null, "name"]);
  assert.isFalse(form.valid);
});

test("each goes when its own field changes, and does not come back with the old value", async () => {
  const { fields, form, element } = await signUp();
  form.setErrors({ email: "Taken", name: "Rude", "": "Not saved" });
  assert.deepEqual([form.errors[""], form.touched[""]], ["Not saved", true]);
  fields.email = "other";
  fields.email = "a@b.c";
  await settled();
  assert.deepEqual([{ ...form.errors }, text(element)], [{ name: "Rude" }, ""]);
  fields.name = "Grace";
  assert.isTrue(form.valid);
});

test("in a handler they fail the submit, and the focus waits for the controls", async () => {
  const { form, element, focused } = await signUp();
  const isDone = await form.submit(async () => {
    form.setErrors({ email: "Taken" });
    await settled();
  })();
  await settled();
  assert.deepEqual([isDone, text(element), focused()], [false, "Taken", "email"]);

  let seen;
  assert.isTrue(await form.submit(() => seen = { ...form.errors })());
  assert.deepEqual([seen, form.valid], [{}, true]);
});

test("they stand beside the schema's errors, and outlast a submit that it refuses", async () => {
  const schema = z.object({ name: z.string().min(1, "Required"), email: z.string() });
  const { fields, form } = await signUp({ schema });
  form.setErrors({ email: "Taken" });
  fields.name = "";
  assert.isFalse(await form.submit(assert.fail)());
  assert.deepEqual({ ...form.errors }, { name: "Required", email: "Taken" });
  form.setErrors({ name: "Rude", email: null });
  assert.deepEqual({ ...form.errors }, { name: "Rude" });
});

test("they survive a handler that goes on to throw", async () => {
  const [, , , form] = useFormFields({ name: "" });
  await form.submit(() => {
    form.setErrors({ name: "Rude" });
    throw "refused";
  })();
  assert.deepEqual([form.errors.name, takeErrors()], ["Rude", ["refused"]]);
});

test("a reset clears them, and so does an empty object", async () => {
  const { reset, form } = await signUp();
  form.setErrors({ email: "Taken" });
  reset();
  assert.deepEqual([{ ...form.errors }, { ...form.touched }, form.valid], [{}, {}, true]);
  form.setErrors({ email: "Taken" });
  form.setErrors({});
  assert.isTrue(form.valid);
});

test("they follow a row that moves, and leave with it", () => {
  const [fields, , , form] = useFormFields({ rows: [{ n: 1 }, { n: 2 }, { n: 3 }] });
  form.setErrors({ "rows.0.n": "Low", "rows.1": "Twice", rows: "Too many" });
  fields.rows.push(fields.rows.shift());
  assert.deepEqual({ ...form.errors }, { "rows.2.n": "Low", "rows.0": "Twice" });
  fields.rows.pop();
  assert.deepEqual({ ...form.errors }, { "rows.0": "Twice" });
});

test("a path means the row that was sent, though rows move before the answer", async () => {
  const [fields, , , form] = useFormFields({ rows: [{ n: 1 }, { n: 2 }] });
  const answer = gate();
  const submit = form.submit(async () => form.setErrors(await answer))();
  fields.rows.shift();
  answer.open({ "rows.0.n": "Low", "rows.1.n": "High" });
  await submit;
  assert.deepEqual({ ...form.errors }, { "rows.0.n": "High" });
});

test("an unknown path is kept with a warning, until what is around it changes", async () => {
  const [fields, , , form] = useFormFields({ name: "", address: { city: "" } });
  const errors = JSON.parse('{ "address.zip": "Missing", "__proto__": "Odd" }');
  const warnings = await warningsOf(() => form.setErrors(errors));
  assert.match(warnings[0], /no field "address.zip"/);
  assert.deepEqual(Object.entries(form.errors), Object.entries(errors));
  fields.name = "Ada";
  assert.deepEqual(Object.keys(form.errors), ["address.zip"]);
  fields.address.city = "Oslo";
  assert.isTrue(form.valid);
});

test("what is not messages by path is refused, and changes nothing", () => {
  const [, , , form] = useFormFields({ name: "" });
  form.setErrors({ name: "Rude" });
  for (const bad of [undefined, "Rude", ["Rude"]]) {
    assert.throws(() => form.setErrors(bad), TypeError, /plain object of messages/);
  }
  assert.throws(() => form.setErrors({ name: ["Short"] }), TypeError, /"name" is not text/);
  assert.equal(form.errors.name, "Rude");
});

test("a server renders them", async () => {
  const tag = component(
    class {
      state = useFormFields({ name: "" });
      beforeMount = () => this.state[3].setErrors({ name: "<Rude>" });
      render() {
        const [fields, , , form] = this.state;
        return html`<input ${model(fields, "name")}>${form.touched.name && form.errors.name}`;
      }
    },
  );
  assert.include(await renderToString(dynamic(tag)), "&lt;Rude");
});
