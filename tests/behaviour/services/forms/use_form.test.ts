import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount } from "../../../support/page.ts";
import {
  decorate,
  dynamic,
  html,
  Injectable,
  model,
  Prop,
  reactive,
  settled,
  signal,
  useForm,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { TestBed } from "@mortise/core/testing";

function editor() {
  class Editor {
    cards = undefined;
    at = 0;
    form = useForm(() => ({ title: this.cards[this.at].title }));
    fields = this.form.fields;
    render = () => html`<input ${model(this.fields, "title")}>`;
  }
  return component(decorate(Editor, { cards: Prop(), at: Prop() }));
}

test("one object has the fields, the state and a reset that works as a listener", async () => {
  const form = useForm({ name: "Ada" });
  const element = await mount(component(
    class {
      render = () => html`<input ${model(form.fields, "name")} @undo=${form.reset}>`;
    },
  ));
  const input = find(element, "input");
  input.value = "Grace";
  input.dispatchEvent(new Event("input"));
  assert.deepEqual([form.fields.name, form.dirty, form.valid, form.validating], [
    "Grace",
    true,
    true,
    false,
  ]);
  input.dispatchEvent(new Event("undo"));
  assert.deepEqual([input.value, form.dirty], ["Ada", false]);
});

test("the fields follow a function until the user types, and a reset gives its newest values", () => {
  const card = reactive({ title: "a", tags: ["x"] });
  const form = useForm(() => card);
  card.tags.push("y");
  assert.deepEqual([form.fields.tags, form.dirty], [["x", "y"], false]);
  form.fields.title = "typed";
  card.title = "b";
  assert.deepEqual([form.fields.title, form.dirty], ["typed", true]);
  form.reset();
  assert.equal(form.fields.title, "b");
  card.title = "c";
  assert.equal(form.fields.title, "c");
});

test("once what was typed has been saved, the form is clean and follows again", () => {
  const card = signal({ title: "a" });
  const form = useForm(() => card.value);
  form.fields.title = "typed";
  card.value = { title: "typed" };
  assert.isFalse(form.dirty);
  card.value = { title: "b" };
  assert.equal(form.fields.title, "b");
});

test("an equal result does not undo reset(values)", () => {
  const card = signal({ title: "a" });
  const form = useForm(() => card.value);
  form.reset({ title: "b" });
  card.value = { title: "a" };
  assert.equal(form.fields.title, "b");
});

test("the function may read props, which may disagree while they are being set", async () => {
  const element = await mount(editor(), { cards: [{ title: "a" }] });
  assert.equal(find(element, "input").value, "a");
  Object.assign(element, { at: 1, cards: [{ title: "a" }, { title: "b" }] });
  await settled();
  assert.equal(find(element, "input").value, "b");
});

test("a server renders the function's values, and fails if the function does", async () => {
  assert.match(
    await renderToString(dynamic(editor(), { cards: [{ title: "Tea" }] })),
    /value="Tea"/,
  );
  const failure = await renderToString(dynamic(editor(), { cards: [] })).catch((error) => error);
  assert.instanceOf(failure, Error);
});

test("a function that gives no values is reported", async () => {
  await mount(component(
    class {
      form = useForm(() => undefined);
    },
  ));
  assert.match(takeErrors().join(), /useForm\(\) needs a plain object/);
});

test("following pauses while the component is away, and ends with a service's app", async () => {
  const title = signal("a");
  const forms = [];
  class Owner {
    form = forms.push(useForm(() => ({ title: title.value })));
  }
  const element = await mount(component(
    class extends Owner {
      beforeMount() {
        this.late ??= forms.push(useForm(() => ({ title: title.value })));
      }
    },
  ));
  TestBed.get(Injectable({}, class extends Owner {}));
  const titles = () => forms.map((form) => form.fields.title).join("");
  element.remove();
  await settled();
  title.value = "b";
  assert.equal(titles(), "aab");
  document.body.append(element);
  await settled();
  TestBed.reset();
  title.value = "c";
  assert.equal(titles(), "ccb");
});
