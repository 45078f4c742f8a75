// A form control that is not in the page answers as an `<input>` there does.
import { assert, test } from "../../../support/test.ts";
import { component, find, freshTag, mount } from "../../../support/page.ts";
import {
  Component,
  define,
  FormValue,
  html,
  inject,
  Method,
  Prop,
  settled,
  token,
} from "@mortise/core";
import { MtSelect, MtToggle } from "@mortise/core/ui";
import * as fc from "fast-check";

const UNIT = token("UNIT", () => "cm");

class Code {
  unit = inject(UNIT);
  @Prop()
  accessor required = false;
  @FormValue({ validate: (text, self) => self.required && !text && "Give a code" })
  text = "";

  @Method()
  fill(text) {
    this.text = text;
  }
}
const CODE = component(Code);

function formWith(...controls) {
  const form = document.createElement("form");
  form.append(...controls);
  return form;
}

function create(tag, props) {
  return Object.assign(document.createElement(tag), props);
}

function providing(useValue) {
  return mount(component(class {}, { providers: [{ provide: UNIT, useValue }] }));
}

test("a new control has a value and a validity, and makes no shadow root for them", () => {
  const control = create(CODE, { required: true });
  let invalids = 0;
  control.addEventListener("invalid", () => invalids++);
  assert.deepEqual([control.validity.valid, control.checkValidity(), invalids], [false, false, 1]);
  assert.deepEqual([control.value, control.validationMessage], ["", "Give a code"]);
  control.setCustomValidity("Taken");
  assert.equal(control.validationMessage, "Taken");
  control.setCustomValidity("");
  assert.equal(control.validationMessage, "Give a code");
  control.fill("a");
  assert.isTrue(control.checkValidity());
  assert.isNull(control.shadowRoot);
});

const SOME_TEXT = fc.constantFrom("", "a", "b");
const STEP = fc.oneof(
  fc.tuple(fc.constantFrom("value", "required", "disabled", "custom", "name"), SOME_TEXT),
  fc.tuple(fc.constantFrom("reset", "ask", "enter", "enter a provider", "leave", "settle")),
);

test("in random lives in and out of the page, its form says what that of an input does", async () => {
  const provider = await providing("in");
  await fc.assert(
    fc.asyncProperty(fc.array(STEP, { maxLength: 20, size: "max" }), async (steps) => {
      const controls = ["input", CODE].map((tag) => create(tag, { name: "code" }));
      for (const control of controls) control.setAttribute("value", "first");
      const forms = controls.map((control) => formWith(control));
      for (const [kind, text] of steps) {
        const answers = controls.map((control, at) => {
          const form = forms[at];
          if (kind === "value") control.value = text;
          else if (kind === "name") control.name = text;
          else if (kind === "required" || kind === "disabled") control[kind] = !!text;
          else if (kind === "custom") control.setCustomValidity(text);
          else if (kind === "reset") form.reset();
          else if (kind === "enter") document.body.append(form);
          else if (kind === "enter a provider") provider.append(form);
          else if (kind === "leave") form.remove();
          const own = kind === "ask" ? [control.value, control.checkValidity()] : [];
          return [[...new FormData(form)], form.checkValidity(), own];
        });
        assert.deepEqual(answers[1], answers[0]);
        if (kind === "settle") await settled();
      }
      for (const form of forms) form.remove();
    }),
    { seed: 25, numRuns: 150 },
  );
});

test("a form from markup, and its clone, send and reset outside the page", () => {
  const box = create("div", { innerHTML: `<form><${CODE} name="a" value="1"></${CODE}></form>` });
  for (const form of [box.firstChild, box.firstChild.cloneNode(true)]) {
    assert.deepEqual([...new FormData(form)], [["a", "1"]]);
    form.firstChild.fill("2");
    assert.deepEqual([...new FormData(form)], [["a", "2"]]);
    form.reset();
    assert.deepEqual([...new FormData(form)], [["a", "1"]]);
  }
});

test("what was set before a late upgrade counts outside the page", () => {
  const selector = freshTag();
  const control = create(selector, { name: "a", value: "1" });
  const form = formWith(control);
  Component({ selector }, class extends Code {});
  customElements.upgrade(form);
  assert.deepEqual([...new FormData(form)], [["a", "1"]]);
});

test("a control in a template's form is made once, in its place", async () => {
  const made = [];
  class Counted extends Code {
    _ = made.push(this.unit);
  }
  Component({ selector: "counted-code" }, Counted);
  class Page {
    render = () =>
      html`
        <form>
          <counted-code name="a" value="1"></counted-code>
        </form>
      `;
  }
  const page = await mount(component(Page, { providers: [{ provide: UNIT, useValue: "in" }] }));
  assert.deepEqual([made, [...new FormData(find(page, "form"))]], [["in"], [["a", "1"]]]);
});

test("a control that was disabled outside the page hears of it when it starts", async () => {
  for (const parent of [document.body, await providing("in")]) {
    const heard = [];
    class Hearing extends Code {
      formDisabledCallback = (isDisabled) => heard.push([this, isDisabled]);
    }
    const form = formWith(create(component(Hearing), { disabled: true }));
    await settled();
    parent.append(form);
    await settled();
    assert.deepEqual(heard, [[form.firstChild.getInstance(), true]]);
  }
});

test("a reset outside the page calls the hook at once, and undoes no later write", async () => {
  class Manual {
    @Prop()
    value = "";
    formResetCallback() {
      this.value = "reset";
    }
  }
  const control = create(component(Manual, { formAssociated: true }));
  const form = formWith(control);
  form.reset();
  assert.equal(control.value, "reset");
  control.value = "later";
  document.body.append(form);
  await settled();
  assert.equal(control.value, "later");
});

test("the controls of /ui answer outside the page, and work once they are in it", async () => {
  define(MtSelect);
  define(MtToggle);
  const select = create("mt-select", { name: "a", required: true, multiple: true });
  const toggle = create("mt-toggle", { name: "b", required: true });
  const form = formWith(select, toggle);
  assert.deepEqual([select.checkValidity(), toggle.checkValidity()], [false, false]);
  Object.assign(select, { options: ["S", "M"], value: ["S", "M"] });
  toggle.checked = true;
  assert.isTrue(form.checkValidity());
  select.name = "c";
  assert.deepEqual([...new FormData(form)], [["c", "S"], ["c", "M"], ["b", "on"]]);
  document.body.append(form);
  await settled();
  toggle.click();
  await settled();
  assert.deepEqual([[...new FormData(form)].length, form.checkValidity()], [2, false]);
  assert.include(find(select, "button").textContent, "S, M");
});
