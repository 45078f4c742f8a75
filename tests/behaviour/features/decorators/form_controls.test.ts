import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find, freshTag, nextTask, show } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  each,
  FormValue,
  html,
  inject,
  live,
  model,
  Prop,
  Reactive,
  Renderer,
  settled,
  signal,
} from "@mortise/core";

@Component({ selector: "post-code" })
class _PostCode {
  events = [];
  @Prop()
  required = false;
  @FormValue({ validate: (code, self) => self.required && !code ? "Give a code" : undefined })
  value = "0000";
  formResetCallback = () => this.events.push(`reset to ${this.value}`);
  formDisabledCallback = (isDisabled) => this.events.push(`disabled ${isDisabled}`);
  render = () => html`<input ${model(this, "value")}><button disabled></button>`;
}

async function inForm(markup) {
  const form = (await show(`<form><fieldset>${markup}</fieldset></form>`)).firstChild;
  return { form, fieldset: form.firstChild, control: form.firstChild.firstChild };
}

function type(control, value) {
  find(control, "input").value = value;
  find(control, "input").dispatchEvent(new Event("input", { bubbles: true, composed: true }));
}

/** Returns an object whose `state` is what the control last gave the browser to restore it from. */
function watchState(control) {
  const saved = {};
  control.getInstance().renderer.internals.setFormValue = function (...args) {
    saved.state = args[1];
    Object.getPrototypeOf(this).setFormValue.apply(this, args);
  };
  return saved;
}

test("a control submits what the user typed, and validity stops a submit", async () => {
  const { form, control } = await inForm('<post-code name="code" required></post-code>');
  const sent = [];
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    sent.push(new FormData(form).get("code"));
  });
  type(control, "");
  form.requestSubmit();
  assert.deepEqual([control.checkValidity(), control.validationMessage], [false, "Give a code"]);
  type(control, "1234");
  form.requestSubmit();
  type(control, "");
  control.required = false;
  form.requestSubmit();
  assert.deepEqual(sent, ["1234", ""]);
  assert.strictEqual(control.form, form);
  assert.equal(control.name, "code");
});

test("an input event reaches the form with the new value in place", async () => {
  const { form, control } = await inForm('<post-code name="code"></post-code>');
  const seen = [];
  form.addEventListener("input", (event) => seen.push(event.target.value));
  type(control, "7");
  assert.deepEqual(seen, ["7"]);
});

browserTest("an invalid control takes the focus when the form reports it", async () => {
  const { form, control } = await inForm('<post-code value="" required></post-code>');
  assert.isFalse(form.reportValidity());
  assert.strictEqual(control.shadowRoot.activeElement, find(control, "input"));
});

test("a reset goes back to the attribute, or else to the class's default", async () => {
  const { form, fieldset } = await inForm(
    '<post-code value="1111"></post-code><post-code></post-code>',
  );
  const controls = [...fieldset.children];
  for (const control of controls) type(control, "9");
  await settled();
  form.reset();
  await settled();
  assert.deepEqual(controls.map((control) => find(control, "input").value), ["1111", "0000"]);
  assert.deepEqual(controls[0].getInstance().events, ["reset to 1111"]);
});

test("a disabled fieldset disables the control and what is in its view", async () => {
  const { form, fieldset, control } = await inForm('<post-code name="code"></post-code>');
  const state = () => [
    new FormData(form).has("code"),
    find(control, "input").disabled,
    find(control, "button").disabled,
  ];
  fieldset.disabled = true;
  await settled();
  assert.deepEqual(state(), [false, true, true]);
  fieldset.disabled = false;
  await settled();
  assert.deepEqual(state(), [true, false, true]);
  assert.deepEqual(control.getInstance().events, ["disabled true", "disabled false"]);
});

test("a control that starts out disabled is so from its first render", async () => {
  const { control } = await inForm("<post-code disabled></post-code>");
  assert.isTrue(find(control, "input").disabled);
  assert.deepEqual(control.getInstance().events, ["disabled true"]);
  control.disabled = false;
  await settled();
  assert.isFalse(find(control, "input").disabled);
});

for (
  const [value, other, entries] of [
    [7, 0, ["7"]],
    [true, false, ["on"]],
    [false, true, []],
    [["a", "b"], [], ["a", "b"]],
    [{ x: 1 }, {}, ['{"x":1}']],
    [null, "text", []],
  ]
) {
  test(`${JSON.stringify(value)} is submitted as ${JSON.stringify(entries)}, and is restored`, async () => {
    const tag = component(
      class {
        @FormValue()
        value = other;
        renderer = inject(Renderer);
      },
    );
    const { form, control } = await inForm(`<${tag} name="it"></${tag}>`);
    const saved = watchState(control);
    control.value = value;
    assert.deepEqual(new FormData(form).getAll("it"), entries);
    if (value === null) return;
    const { state } = saved;
    control.value = other;
    control.formStateRestoreCallback(state, "restore");
    assert.deepEqual(control.value, value);
  });
}

test("formAssociated turns on renderer.internals", async () => {
  const tag = component(
    class {
      constructor() {
        inject(Renderer).internals.setFormValue("by hand");
      }
    },
    { formAssociated: true },
  );
  const { form } = await inForm(`<${tag} name="it"></${tag}>`);
  assert.equal(new FormData(form).get("it"), "by hand");
});

test("an array follows the control's name, and a reset undoes changes made in place", async () => {
  @Reactive()
  class Tags {
    @FormValue()
    value = ["a"];
  }
  const tag = component(Tags);
  const { form, control } = await inForm(`<${tag} name="old"></${tag}>`);
  control.setAttribute("name", "new");
  await settled();
  assert.deepEqual([...new FormData(form)], [["new", "a"]]);
  for (const added of "bc") {
    control.value.push(added);
    form.reset();
    assert.deepEqual(new FormData(form).getAll("new"), ["a"]);
  }
});

test("a control that a signal adds to a disabled view is disabled too", async () => {
  const more = signal("");
  const tag = component(
    class {
      @FormValue()
      value = "";
      render = () => html`${more}`;
    },
  );
  const { control } = await inForm(`<${tag} disabled></${tag}>`);
  more.value = html`<input>`;
  await settled();
  assert.isTrue(find(control, "input").disabled);
});

const WAYS_TO_DISABLE = {
  "a signal in ?disabled": (isOff) => html`<input ?disabled=${isOff}>`,
  "a signal in .disabled": (isOff) => html`<input .disabled=${isOff}>`,
  "a render": (isOff) => html`<input ?disabled=${isOff.value}>`,
  "live()": (isOff) => html`<input ?disabled=${live(isOff.value)}>`,
  "a row": (isOff) => each([1], String, () => html`<input ?disabled=${isOff.value}>`),
  "a signal on a component": (isOff) => html`<post-code ?disabled=${isOff}></post-code>`,
};

for (const [way, view] of Object.entries(WAYS_TO_DISABLE)) {
  test(`what ${way} says inside a disabled control holds once that is enabled`, async () => {
    const isOff = signal(false);
    const tag = component(
      class {
        @FormValue()
        value = "";
        render = () => view(isOff);
      },
    );
    const { fieldset, control } = await inForm(`<${tag}></${tag}>`);
    const inner = find(control, "*");
    for (const changes of [[true], [], [false], [], [true, false], [true, false, true]]) {
      fieldset.disabled = true;
      await nextTask();
      for (const change of changes) {
        isOff.value = change;
        await nextTask();
        assert.isTrue(inner.disabled);
      }
      fieldset.disabled = false;
      await nextTask();
      assert.equal(inner.disabled, isOff.value, `after ${changes}`);
    }
  });
}

test("a disabled fieldset reaches a control inside a control, even one that vetoes updates", async () => {
  const tag = component(
    class {
      @FormValue()
      value = "";
      shouldUpdate = () => false;
      render = () => html`<post-code></post-code>`;
    },
  );
  const { fieldset, control } = await inForm(`<${tag}></${tag}>`);
  for (const isDisabled of [true, false]) {
    fieldset.disabled = isDisabled;
    await settled();
    assert.equal(find(find(control, "post-code"), "input").disabled, isDisabled);
  }
});

test("a value, a name and disabled that were set before the tag was defined are kept", async () => {
  const selector = freshTag();
  const { form, control } = await inForm(`<${selector} value="attribute"></${selector}>`);
  Object.assign(control, { value: "early", name: "it", disabled: true });
  Component(
    { selector },
    class {
      @FormValue()
      code = "";
    },
  );
  await settled();
  assert.isFalse(new FormData(form).has("it"));
  control.disabled = false;
  assert.equal(new FormData(form).get("it"), "early");
  control.value = "late";
  assert.equal(new FormData(form).get("it"), "late");
});

test("a reset goes back to the app's default", async () => {
  const tag = component(
    class {
      @FormValue()
      value = ["class"];
    },
  );
  bootstrap({ defaults: { [tag]: { value: ["app"] } } });
  const { form, control } = await inForm(`<${tag}></${tag}>`);
  control.value = [];
  form.reset();
  assert.deepEqual(control.value, ["app"]);
});

test("a FormData is submitted entry by entry, and is restored", async () => {
  const tag = component(
    class {
      @FormValue()
      value = new FormData();
      renderer = inject(Renderer);
    },
  );
  const { form, control } = await inForm(`<${tag}></${tag}>`);
  const saved = watchState(control);
  const entries = new FormData();
  entries.set("street", "High");
  control.value = entries;
  const { state } = saved;
  control.value = new FormData();
  control.formStateRestoreCallback(state, "restore");
  assert.deepEqual([...new FormData(form)], [["street", "High"]]);
});

test("a reflected form value is an error, since a reset would keep it", () => {
  class Reflected {
    @Prop({ reflect: true })
    @FormValue()
    value = "";
  }
  assert.throws(() => component(Reflected), TypeError, /<test-tag-\d+>: .*reset.*reflect: false/);
});

test("setCustomValidity works as on an input, also before the element is in the page", async () => {
  const { form, control } = await inForm(`<post-code value="" required></post-code>`);
  control.setCustomValidity("We do not deliver there");
  assert.equal(control.validationMessage, "We do not deliver there");
  type(control, "1234");
  await settled();
  assert.deepEqual([form.checkValidity(), control.validity.customError], [false, true]);
  control.setCustomValidity("");
  assert.isTrue(form.checkValidity());

  const early = document.createElement("post-code");
  early.setCustomValidity("Taken");
  form.append(early);
  await settled();
  assert.equal(early.validationMessage, "Taken");
});

test("an array's items are sent as single values are, and its files come back after Back", async () => {
  const tag = component(
    class {
      renderer = inject(Renderer);
      @FormValue()
      value = [];
    },
  );
  const { form, control } = await inForm(`<${tag} name="item"></${tag}>`);
  const sent = () => new FormData(form).getAll("item").map((entry) => entry.name ?? entry);
  let state;
  const { internals } = control.getInstance().renderer;
  const { setFormValue } = internals;
  internals.setFormValue = (...args) => (state = args[1], setFormValue.apply(internals, args));
  control.value = [new File(["a"], "a.txt"), { id: 1 }, new Date(0), null, 2];
  const expected = ["a.txt", '{"id":1}', "1970-01-01T00:00:00.000Z", "2"];
  assert.deepEqual(sent(), expected);
  const saved = state;
  control.value = [];
  control.formStateRestoreCallback(saved, "restore");
  assert.deepEqual(sent(), expected);
});
