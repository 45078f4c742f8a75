import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, nextTask, show, text } from "../../../support/page.ts";
import { TestBed } from "@mortise/core/testing";
import {
  Component,
  each,
  FormValue,
  html,
  model,
  settled,
  signal,
  spread,
  useFormFields,
} from "@mortise/core";
import * as v from "valibot";
import { z } from "zod";

@Component({ selector: "star-field" })
class _StarField {
  @FormValue()
  stars = 0;

  render() {
    return html`<span><button type="button">${this.stars}</button></span>`;
  }
}

/** Renders `view` in a component, and returns a finder for its elements. */
async function mountView(view) {
  class View {
    render = view;
  }
  component(View);
  const { element } = await TestBed.MockComponent(View);
  return Object.assign((selector) => element.querySelector(selector), { root: element });
}

async function enter(control, state) {
  Object.assign(control, typeof state === "object" ? state : { value: state });
  control.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  await settled();
}

const BINDINGS = {
  model: (fields) => (key) => model(fields, key),
  "a handler": (_, change) => (key) => spread({ oninput: change(key) }),
};

for (const [name, binding] of Object.entries(BINDINGS)) {
  test(`every kind of control keeps its field's type, and is reset, with ${name}`, async () => {
    const initial = {
      text: "",
      age: 30,
      day: new Date("2031-12-24"),
      ok: false,
      tags: [1],
      size: 1,
      pick: "a",
      many: [],
      stars: 0,
    };
    const [fields, change, reset, form] = useFormFields(initial);
    const bind = binding(fields, change);
    const $ = await mountView(() =>
      html`
        <textarea ${bind("text")}></textarea>
        <input id="age" ${bind("age")}>
        <input id="day" type="date" ${bind("day")}>
        <input id="ok" type="checkbox" ${bind("ok")}>
        <input id="tag" type="checkbox" value="2" ${bind("tags")}>
        <input id="small" type="radio" name="size" value="1" ${bind("size")}>
        <input id="large" type="radio" name="size" value="2" ${bind("size")}>
        <select id="pick" ${bind("pick")}><option>a</option><option>b</option></select>
        <select id="many" multiple ${bind("many")}><option>x</option><option>y</option></select>
        <star-field ${bind("stars")}></star-field>
      `
    );
    const typed = {
      textarea: "hi",
      "#age": "41",
      "#day": "2032-01-02",
      "#pick": "b",
      "star-field": 4,
    };
    for (const [selector, value] of Object.entries(typed)) await enter($(selector), value);
    for (const id of ["#ok", "#tag", "#large"]) await enter($(id), { checked: true });
    $("#many").options[1].selected = true;
    await enter($("#many"), {});
    assert.deepEqual({ ...fields }, {
      text: "hi",
      age: 41,
      day: new Date("2032-01-02"),
      ok: true,
      tags: [1, 2],
      size: 2,
      pick: "b",
      many: ["y"],
      stars: 4,
    });
    assert.isTrue(form.dirty);
    reset();
    await settled();
    assert.deepEqual([{ ...fields }, initial.tags, form.dirty], [initial, [1], false]);
    assert.deepEqual(Object.keys(typed).map((selector) => $(selector).value), [
      "",
      "30",
      "2031-12-24",
      "a",
      0,
    ]);
    assert.deepEqual(["#ok", "#tag", "#small", "#large"].map((id) => $(id).checked), [
      false,
      false,
      true,
      false,
    ]);
    assert.equal($("#many").value, "");
  });
}

test("a handler takes any { target: { value } }, and an emptied number, date or list keeps its type", () => {
  const [fields, change] = useFormFields({ age: 1, day: new Date(0), ids: [7], rows: [{ n: 1 }] });
  const put = (path, value, more) => change(path)({ target: { value, ...more } });
  for (const path of ["age", "day"]) put(path, "");
  fields.ids.pop();
  fields.rows.push({ n: null });
  assert.deepEqual([fields.age, fields.day], [null, null]);
  put("age", "2");
  put("day", "2031-12-24");
  put("ids", "8", { type: "checkbox", checked: true });
  put("rows.1.n", "3");
  assert.deepEqual({ ...fields }, {
    age: 2,
    day: new Date("2031-12-24"),
    ids: [8],
    rows: [{ n: 1 }, { n: 3 }],
  });
});

test("a control that appears after its number was emptied still gives a number", async () => {
  const [fields] = useFormFields({ age: 1 });
  fields.age = null;
  await enter(find(await show(html`<input ${model(fields, "age")}>`), "input"), "5");
  assert.strictEqual(fields.age, 5);
});

test("a reset clears controls however they were bound, even of text that changed no field", async () => {
  const [fields, change, reset] = useFormFields({
    a: "",
    b: "",
    c: "",
    d: "",
    e: "",
    f: "",
    box: { n: 1 },
  });
  const { box } = fields;
  const $ = await mountView(() =>
    html`
      <input .value=${fields.a} @input=${change("a")}>
      <input value=${fields.b} oninput=${change("b")}>
      <input @input=${(event) => change("c")(event)}>
      <input .value=${fields.d} @change=${change("d")}>
      <input onchange=${change("e")}>
      <fieldset @change=${change("f")}><input></fieldset>
      <input ${model(box, "n")}>
    `
  );
  const inputs = [...$.root.querySelectorAll("input")];
  for (const input of inputs) await enter(input, "1.0");
  assert.deepEqual([fields.a, fields.b, fields.c, fields.d], ["1.0", "1.0", "1.0", ""]);
  reset();
  await settled();
  assert.deepEqual(inputs.map((input) => input.value), ["", "", "", "", "", "", "1"]);
  assert.strictEqual(fields.box, box);
});

test("a native reset goes back to the initial values, and reset(values) sets new ones", async () => {
  const [fields, , reset, form] = useFormFields({ name: "first" });
  const $ = await mountView(() =>
    html`<form @reset=${reset}><input ${model(fields, "name")}></form>`
  );
  reset({ name: "saved" });
  assert.isFalse(form.dirty);
  await enter($("input"), "typed");
  $("form").reset();
  await settled();
  assert.deepEqual([fields.name, $("input").value], ["saved", "saved"]);
});

test("a reset leaves alone an object that was put in a field", () => {
  const [fields, , reset] = useFormFields({ product: { id: 1 } });
  const chosen = fields.product = { id: 2 };
  reset();
  assert.deepEqual([fields.product.id, chosen.id], [1, 2]);
});

test("touched follows the user, and a row that moves; dirty follows the values", async () => {
  const [fields, change, reset, form] = useFormFields({ name: "", rows: [{ id: 1 }, { id: 2 }] });
  const $ = await mountView(() =>
    html`
      <input id="name" @input=${change("name")}>
      ${each(fields.rows, (row) => row, (row) => html`<input class="row" ${model(row, "id")}>`)}
    `
  );
  $("#name").focus();
  await enter($("#name"), "x");
  assert.deepEqual([{ ...form.touched }, form.dirty], [{}, true]);
  await enter($("#name"), "");
  $(".row").focus();
  $(".row").blur();
  assert.deepEqual([{ ...form.touched }, form.dirty], [{ name: true, "rows.0.id": true }, false]);
  fields.rows.reverse();
  assert.hasAllKeys(form.touched, ["name", "rows.1.id"]);
  reset();
  assert.isEmpty(Object.keys(form.touched));
});

const SCHEMAS = {
  zod: z.object({
    name: z.string().trim().min(1, "Name?"),
    address: z.object({ city: z.string().min(1, "City?") }),
    rows: z.array(z.object({ n: z.number().min(1, "More") })),
  }).refine(({ name }) => name !== "root", "Not that"),
  valibot: v.pipe(
    v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(1, "Name?")),
      address: v.object({ city: v.pipe(v.string(), v.minLength(1, "City?")) }),
      rows: v.array(v.object({ n: v.pipe(v.number(), v.minValue(1, "More")) })),
    }),
    v.check(({ name }) => name !== "root", "Not that"),
  ),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  test(`${library}: errors are by path, a submit focuses the first in the page, and then gives the output`, async () => {
    const [fields, change, , form] = useFormFields({
      name: "",
      address: { city: "" },
      rows: [{ n: 0 }],
    }, { schema });
    const saved = [];
    const $ = await mountView(() =>
      html`
        <form @submit=${form.submit((values) => saved.push(values))}>
          <fieldset ?disabled=${form.submitting}>
            <input id="city" @input=${change("address.city")}>
            <input id="n" ${model(fields.rows[0], "n")}>
            <input id="name" ${model(fields, "name")}>
          </fieldset>
          <p>${form.touched.name ? form.errors.name : ""}</p>
        </form>
      `
    );
    assert.deepEqual({ ...form.errors }, {
      name: "Name?",
      "address.city": "City?",
      "rows.0.n": "More",
    });
    assert.deepEqual([form.valid, text($("p"))], [false, ""]);
    for (const [id, value] of [["city", "Oslo"], ["n", "2"], ["name", "root"]]) {
      $("form").requestSubmit();
      await settled();
      assert.deepEqual([$.root.activeElement.id, text($("p"))], [id, "Name?"]);
      await enter($(`#${id}`), value);
    }
    assert.deepEqual({ ...form.errors }, { "": "Not that" });
    await enter($("#name"), " Ada ");
    $("form").requestSubmit();
    assert.deepEqual(saved, [{ name: "Ada", address: { city: "Oslo" }, rows: [{ n: 2 }] }]);
    assert.deepEqual([form.valid, fields.name], [true, " Ada "]);
  });
}

test("the focus skips a disabled control, enters a custom one, and finds one by its name", async () => {
  const schema = z.object({ off: z.literal(1), stars: z.literal(1), list: z.array(z.literal(1)) });
  const [fields, , , form] = useFormFields({ off: 0, stars: 0, list: [0] }, { schema });
  const $ = await mountView(() =>
    html`
      <form @submit=${form.submit(assert.fail)}>
        <input disabled ${model(fields, "off")}>
        <star-field ${model(fields, "stars")}></star-field>
        <input name="list[0]">
      </form>
    `
  );
  $("form").requestSubmit();
  await settled();
  assert.equal($("star-field").shadowRoot.activeElement?.localName, "button");
  fields.stars = 1;
  $("form").requestSubmit();
  await settled();
  assert.strictEqual($.root.activeElement, $("[name]"));
});

const ASYNC_SCHEMAS = {
  zod: (check) => z.object({ user: z.string().refine(check, "Taken") }),
  valibot: (check) =>
    v.objectAsync({ user: v.pipeAsync(v.string(), v.checkAsync(check, "Taken")) }),
};

for (const [library, schemaWith] of Object.entries(ASYNC_SCHEMAS)) {
  const slowForm = () => {
    const gates = {};
    const gate = (user) => gates[user] ??= Promise.withResolvers();
    const answer = (user, isFree) => (gate(user).resolve(isFree), nextTask());
    const schema = schemaWith((user) => gate(user).promise);
    const [fields, , reset, form] = useFormFields({ user: "a" }, { schema });
    return { fields, reset, form, answer };
  };

  test(`${library}: a slow validation never overwrites a newer one`, async () => {
    const { fields, form, answer } = slowForm();
    const $ = await mountView(() => html`<p>${form.valid} ${form.errors.user}</p>`);
    fields.user = "b";
    await settled();
    await answer("b", false);
    await answer("a", true);
    assert.equal(text($("p")), "false Taken");
    fields.user = "c";
    await settled();
    assert.equal(text($("p")), "false Taken", "the error stays until the next verdict");
    await answer("c", true);
    assert.equal(text($("p")), "true");
  });

  test(`${library}: a submit waits for the newest values' verdict, and a reset calls it off`, async () => {
    const { fields, reset, form, answer } = slowForm();
    const saved = [];
    const submit = form.submit(({ user }) => saved.push(user));
    const first = submit();
    fields.user = "b";
    await answer("b", true);
    assert.isTrue(await first);
    fields.user = "c";
    const second = submit();
    reset();
    assert.deepEqual([await second, saved, form.submitting], [false, ["b"], false]);
  });
}

test("a failed submit keeps what was typed and goes to onError; a double one runs once", async () => {
  class Signup {
    state = useFormFields({ name: "" });
    calls = 0;
    errors = [];
    async save(values) {
      this.calls++;
      values.name = "";
      await nextTask();
      throw new Error("offline");
    }
    onError(error) {
      this.errors.push(error.message);
    }
    render() {
      const [fields, , , form] = this.state;
      return html`<form @submit=${form.submit(this.save)}><input ${model(fields, "name")}></form>`;
    }
  }
  component(Signup);
  const { element, componentInstance: signup } = await TestBed.MockComponent(Signup);
  const [input, form] = [element.querySelector("input"), signup.state[3]];
  await enter(input, "kept");
  input.form.requestSubmit();
  input.form.requestSubmit();
  assert.isTrue(form.submitting);
  await nextTask();
  await settled();
  assert.deepEqual([signup.calls, signup.errors, input.value, form.submitting], [
    1,
    ["offline"],
    "kept",
    false,
  ]);
});

test("a schema that throws is reported, and lets nothing through", async () => {
  const schema = v.pipe(v.any(), v.check(() => assert.fail("broken")));
  const [, , , form] = useFormFields({ a: 1 }, { schema });
  assert.isFalse(await form.submit(assert.fail)());
  assert.deepEqual([form.valid, takeErrors().map(({ message }) => message)], [false, ["broken"]]);
});

test("a message that a schema reads from a signal follows it", () => {
  const message = signal("Required");
  const schema = v.object({ a: v.pipe(v.string(), v.nonEmpty(() => message.value)) });
  const [, , , form] = useFormFields({ a: "" }, { schema });
  assert.equal(form.errors.a, "Required");
  message.value = "Requis";
  assert.equal(form.errors.a, "Requis");
});

test("wrong use is an error that says what to write", () => {
  const [, change, , form] = useFormFields({ name: "" });
  const event = { target: { value: "x" } };
  assert.throws(() => change("nmae")(event), /"nmae".*no such field; the form has name/);
  assert.throws(() => change("__proto__.x")(event), /no such field/);
  assert.throws(() => change("name")("x"), /needs an event from a control/);
  assert.throws(() => form.submit(new Event("submit")), /makes a listener/);
  assert.throws(() => useFormFields([]), /plain object/);
  assert.throws(() => useFormFields({}, { schema: {} }), /not a Standard Schema/);
});

test("a handler reads a custom switch, and a target with only checked or files", async () => {
  customElements.define(
    "third-party-switch",
    class extends HTMLElement {
      value = "on";
      checked = false;
    },
  );
  const [fields, createChangeHandler] = useFormFields({ custom: false, plain: false, file: null });
  const box = await show(
    html`<third-party-switch @change=${createChangeHandler("custom")}></third-party-switch>`,
  );
  Object.assign(box.firstElementChild, { checked: true }).dispatchEvent(new Event("change"));
  const file = new File([], "a.txt");
  createChangeHandler("plain")({ target: { checked: true } });
  createChangeHandler("file")({ target: { files: [file] } });
  assert.deepEqual([fields.custom, fields.plain, fields.file?.name], [true, true, "a.txt"]);
});
