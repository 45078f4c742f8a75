import { assert, test } from "../../../support/test.ts";
import { engineName } from "../../../support/engine_name.ts";

function page(markup) {
  document.body.innerHTML = markup;
  return document.body.firstElementChild;
}

function record(target, ...types) {
  const log = [];
  for (const type of types) target.addEventListener(type, () => log.push(type), true);
  return log;
}

function entriesOf(form, submitter) {
  return [...new FormData(form, submitter)].map(([name, value]) => `${name}=${value.name ?? value}`)
    .join();
}

test("a value follows its default until it is set, and again after a reset", () => {
  const form = page('<form><input value="a"><textarea>a</textarea></form>');
  for (const field of form.elements) {
    field.defaultValue = "b";
    assert.equal(field.value, "b");
    field.value = 1;
    field.defaultValue = "c";
    assert.equal(field.value, "1");
    form.reset();
    assert.equal(field.value, "c");
  }
});

test("each type of input keeps only what it can hold", () => {
  const cases = [
    ["bogus", "a\nb", "ab", NaN],
    ["email", " a@b ", "a@b", NaN],
    ["number", "1.5", "1.5", 1.5],
    ["number", "1,5", "", NaN],
    ["range", "", "50", 50],
    ["range", "200", "100", 100],
    ["date", "1970-01-02", "1970-01-02", 86_400_000],
    ["date", "2023-02-30", "", NaN],
    ["time", "00:01", "00:01", 60_000],
    // Firefox has no month input, and treats it as text.
    ["month", "1971-02", "1971-02", engineName === "Firefox" ? NaN : 13],
    ["datetime-local", "1970-01-01T00:01", "1970-01-01T00:01", 60_000],
  ];
  for (const [type, text, value, number] of cases) {
    const input = Object.assign(document.createElement("input"), { type, value: text });
    assert.deepEqual([type, input.value, input.valueAsNumber], [type, value, number]);
    if (Number.isNaN(number)) continue;
    input.value = "";
    input.valueAsNumber = number;
    assert.equal(input.value, value);
  }
  assert.equal(page('<input type="bogus">').type, "text");
  assert.equal(page('<input type="date" value="1970-01-01">').valueAsDate.getTime(), 0);
});

test("a checkbox keeps a value that was set before its type", () => {
  const input = Object.assign(document.createElement("input"), { value: "v", type: "checkbox" });
  assert.deepEqual([input.value, page('<input type="checkbox">').value], ["v", "on"]);
});

test("a text field has a caret, which a new value moves to the end", () => {
  const input = page("<input>");
  input.value = "abc";
  assert.equal(input.selectionStart, 3);
  input.setSelectionRange(1, 2);
  input.value = "abc";
  assert.deepEqual([input.selectionStart, input.selectionEnd], [1, 2]);
});

test("a click toggles a checkbox and tells of it, unless it is cancelled", () => {
  const box = page('<input type="checkbox">');
  const log = record(box, "click", "input", "change");
  box.click();
  assert.deepEqual([box.checked, box.hasAttribute("checked"), log.splice(0)], [true, false, [
    "click",
    "input",
    "change",
  ]]);
  box.onclick = () => (log.push(box.checked), false);
  box.click();
  assert.deepEqual([box.checked, log], [true, ["click", false]]);
});

test("radio buttons of one name and form exclude each other", () => {
  const radio = (value) => `<input type="radio" name="r" value="${value}" checked>`;
  const box = page(`<div><form>${radio("a")}${radio("b")}</form>${radio("c")}</div>`);
  const radios = [...box.querySelectorAll("input")];
  const checked = () => radios.filter((it) => it.checked).map((it) => it.value).join();
  const log = record(box, "change");
  assert.equal(checked(), "b,c");
  radios[0].click();
  radios[0].click();
  assert.deepEqual([checked(), log], ["a,c", ["change"]]);
  radios[1].onclick = () => false;
  radios[1].click();
  assert.equal(box.firstChild.elements.r.value, "a");
  box.firstChild.append(radios[2]);
  assert.equal(checked(), "c");
});

test("a label knows its control and passes one click on", () => {
  const box = page(
    '<div><label><b></b><input id="i" type="checkbox"></label><label for="i"></label></div>',
  );
  const input = box.querySelector("input");
  const states = [box.querySelector("b"), box.lastChild, input].map((
    it,
  ) => (it.click(), input.checked));
  assert.deepEqual(states, [true, false, true]);
  assert.lengthOf(input.labels, 2);
  assert.strictEqual(box.lastChild.control, input);
});

test("a select has one option selected, by value, by index or by default", () => {
  const form = page(
    '<form><select><option disabled>x<option> a  b </option><optgroup><option value="c">C</optgroup></select></form>',
  );
  const select = form.firstChild;
  assert.deepEqual([select.type, select.value, select.selectedIndex], ["select-one", "a b", 1]);
  select.value = "c";
  assert.deepEqual([select.selectedIndex, select.options[2].hasAttribute("selected")], [2, false]);
  select.value = "none";
  assert.deepEqual([select.value, select.selectedIndex], ["", -1]);
  select.insertAdjacentHTML("afterbegin", "<option selected>new</option>");
  assert.equal(select.value, "new");
  select.selectedIndex = 2;
  form.reset();
  assert.equal(select.value, "new");
  select.firstChild.remove();
  assert.equal(select.value, "a b");
});

test("a multiple select has any number selected", () => {
  const select = page("<select multiple><option>a<option>b<option>c</select>");
  assert.equal(select.selectedIndex, -1);
  select.options[1].selected = select.options[2].selected = true;
  assert.deepEqual([...select.selectedOptions].map((it) => it.value), ["b", "c"]);
});

test("FormData holds what a form would send", () => {
  const form = page(`<form id="f"><input name="a" value="1"><input value="unnamed">
    <input type="checkbox" name="b" checked><input type="checkbox" name="off">
    <select name="c" multiple><option selected>x<option selected>y</select>
    <fieldset disabled><legend><input name="d" value="2"></legend><input name="off"></fieldset>
    <input type="file" name="e"><button name="go" value="3"></button>
    </form><textarea name="g" form="f">4</textarea>`);
  const transfer = new DataTransfer();
  transfer.items.add(new File(["x"], "x.txt"));
  form.elements.e.files = transfer.files;
  assert.equal(entriesOf(form), "a=1,b=on,c=x,c=y,d=2,e=x.txt,g=4");
  assert.include(entriesOf(form, form.elements.namedItem("go")), "go=3");
  assert.strictEqual(form.elements.g.form, form);
  assert.instanceOf(new FormData(), FormData);
  form.elements.e.value = "";
  assert.lengthOf(form.elements.e.files, 0);
});

test("buttons submit a valid form and reset it", () => {
  const form = page(
    '<form><input required><button id="go"><b></b></button><button type="reset"></button><button type="button"></button></form>',
  );
  const [input, go, reset, plain] = form.elements;
  const log = record(form, "invalid", "reset");
  form.onsubmit = (event) => (log.push(`submit ${event.submitter?.id}`), false);
  go.click();
  input.value = "x";
  go.firstChild.click();
  form.requestSubmit();
  plain.click();
  reset.click();
  assert.deepEqual([log, input.value], [["invalid", "submit go", "submit undefined", "reset"], ""]);
});

test("built-in controls know what is wrong with their value", () => {
  const cases = {
    valueMissing: '<select required><option value="">Choose</select>',
    typeMismatch: '<input type="email" value="a">',
    patternMismatch: '<input pattern="a|b" value="ab">',
    rangeUnderflow: '<input type="date" min="2020-01-02" value="2020-01-01">',
    rangeOverflow: '<input type="number" max="1" value="2">',
    stepMismatch: '<input type="number" min="0" step="0.2" value="0.3">',
  };
  for (const [fault, markup] of Object.entries(cases)) {
    const control = page(markup);
    assert.deepEqual(Object.keys(cases).filter((flag) => control.validity[flag]), [fault]);
    assert.isNotEmpty(control.validationMessage);
    control.disabled = true;
    assert.isTrue(control.checkValidity());
  }
  const input = page('<input type="number" min="0" step="0.1" value="0.3">');
  assert.isTrue(input.validity.valid);
  input.setCustomValidity("No");
  assert.deepEqual([input.checkValidity(), input.validationMessage], [false, "No"]);
});

customElements.define(
  "custom-control",
  class extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();
    log = [];
    connectedCallback() {
      this.log.push("connected");
    }
    formAssociatedCallback(form) {
      this.log.push(`form ${form?.id}`);
    }
    formDisabledCallback(isDisabled) {
      this.log.push(`disabled ${isDisabled}`);
    }
    formResetCallback() {
      this.log.push("reset");
    }
  },
);

test("a custom control gives its form a value and a validity", () => {
  const form = page('<form><label><custom-control name="c"></custom-control></label></form>');
  const { internals } = form.elements.c;
  assert.isTrue(internals.form === form && internals.labels[0] === form.firstChild);
  assert.equal(entriesOf(form), "");
  internals.setFormValue("1");
  assert.equal(entriesOf(form), "c=1");
  const several = new FormData();
  several.append("x", "2");
  internals.setFormValue(several);
  assert.equal(entriesOf(form), "x=2");
  internals.setValidity({ tooShort: true }, "Longer");
  assert.deepEqual([
    form.checkValidity(),
    internals.checkValidity(),
    internals.validity.tooShort,
    internals.validationMessage,
  ], [false, false, true, "Longer"]);
  assert.throws(() => internals.setValidity({ tooShort: true }), TypeError);
  internals.setValidity({});
  assert.isTrue(form.checkValidity());
  internals.states.add("isBusy");
  assert.deepEqual([":state(isBusy)", ":state(idle)"].map((it) => form.elements.c.matches(it)), [
    true,
    false,
  ]);
});

test("a custom control hears of its form, of a disabled fieldset and of a reset", () => {
  const form = page('<form id="f"><fieldset></fieldset></form>');
  const control = document.createElement("custom-control");
  form.firstChild.append(control);
  form.firstChild.disabled = true;
  control.setAttribute("disabled", "");
  form.reset();
  control.removeAttribute("disabled");
  control.remove();
  assert.deepEqual(control.log.slice(0, 4), ["connected", "form f", "disabled true", "reset"]);
  assert.sameMembers(control.log.slice(4), ["form undefined", "disabled false"]);
});

test("an upgraded control hears of its form once it is connected", () => {
  const form = page('<form id="f"><custom-control disabled></custom-control></form>');
  const news = ["disabled true", "form f"];
  // The headless DOM has Chromium's order.
  if (engineName === "Firefox" || engineName === "WebKit") news.reverse();
  assert.deepEqual(form.firstChild.log, ["connected", ...news]);
});

test("internals are given once, and only a form-associated element has a value", () => {
  customElements.define("no-control", class extends HTMLElement {});
  const element = document.createElement("no-control");
  const internals = element.attachInternals();
  assert.throws(() => element.attachInternals(), DOMException);
  assert.throws(() => internals.setFormValue("x"), DOMException);
  assert.throws(() => document.body.attachInternals(), DOMException);
});
