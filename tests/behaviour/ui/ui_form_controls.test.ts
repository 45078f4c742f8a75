import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../support/page.ts";
import {
  bootstrap,
  define,
  html,
  hydration,
  inject,
  model,
  settled,
  signal,
  TranslationService,
  useFormFields,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { TestBed } from "@mortise/core/testing";
import { MtList, MtSelect, MtToggle } from "@mortise/core/ui";

for (const Class of [MtList, MtSelect, MtToggle]) define(Class);

const FRUIT = ["Apple", "Banana", "Blood orange", "Blueberry", "Cherry"];

const button = (control) => find(control, "button");
const rows = (select) => [...select.shadowRoot.querySelectorAll("[role=option]")];
const labels = (select) => rows(select).map(text);
const entries = (page) => [...new FormData(find(page, "form"))].map((entry) => entry.join("="));

function active(select) {
  const id = find(select, "[aria-activedescendant]").getAttribute("aria-activedescendant");
  return text(select.shadowRoot.getElementById(id));
}

async function click(element) {
  element.click();
  await settled();
}

async function press(select, ...keys) {
  for (const key of keys) {
    const init = { key, bubbles: true, composed: true, cancelable: true };
    button(select).dispatchEvent(new KeyboardEvent("keydown", init));
    await settled();
  }
}

async function filter(select, value) {
  Object.assign(find(select, "input"), { value })
    .dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  await settled();
}

function record(control) {
  const heard = [];
  for (const type of ["input", "change"]) {
    control.addEventListener(type, () => heard.push(`${type} ${control.value}`));
  }
  return heard;
}

test("a select tells once of a choice, and not of the same one again or of a script's", async () => {
  const { host } = await TestBed.MockComponent(MtSelect, { props: { options: FRUIT } });
  const heard = record(host);
  assert.equal(text(host), "Choose…");
  for (let round = 0; round < 2; round++) {
    await click(button(host));
    assert.deepEqual(labels(host), FRUIT);
    await click(rows(host)[1]);
  }
  assert.deepEqual([text(host), rows(host).length], ["Banana", 0]);
  host.value = "Cherry";
  await settled();
  assert.deepEqual([text(host), heard], ["Cherry", ["input Banana", "change Banana"]]);
});

test("objects give their value with its type, and disabled ones are passed over", async () => {
  const options = [{ value: 0, label: "None" }, { value: 1, disabled: true }, { value: 2 }];
  const select = await mount("mt-select", { options, value: "0" });
  assert.equal(text(select), "None");
  await press(select, "Enter");
  await click(rows(select)[1]);
  assert.strictEqual(select.value, "0");
  await press(select, "ArrowDown", "ArrowDown", "Enter");
  assert.strictEqual(select.value, 2);
});

test("an option's value, text and row, and the button's label, can be the app's own", async () => {
  const select = await mount("mt-select", {
    options: [{ id: 7, first: "Ada" }, { id: 8, first: "Bo" }],
    multiple: true,
    optionValue: "id",
    optionLabel: (user) => user.first.toUpperCase(),
    value: [7, 8],
  });
  assert.equal(text(select), "ADA, BO");
  select.optionTemplate = (user) => html`<b>#${user.id}</b>`;
  select.buttonLabel = (users) => users.map((user) => user.first).join("+");
  await press(select, "Enter");
  assert.deepEqual([text(button(select)), labels(select)], ["Ada+Bo", ["#7", "#8"]]);
});

test("an option with no value is an error that says what to give", async () => {
  await mount("mt-select", { options: ["a", { name: "b" }] });
  assert.match(takeErrors()[0].message, /<mt-select>: options\[1\] has no value.*optionValue/);
});

test("a multiple select stays open, and keeps values whose options have not come", async () => {
  const select = await mount("mt-select", { options: FRUIT, multiple: true, value: ["Kiwi"] });
  await press(select, "Enter", " ", "ArrowDown", " ", "End", "Enter");
  assert.equal(text(button(select)), "3 selected");
  await click(rows(select)[0]);
  assert.deepEqual(select.value, ["Kiwi", "Banana", "Cherry"]);
  assert.deepEqual(
    rows(select).map((row) => row.getAttribute("aria-selected")),
    ["false", "true", "false", "false", "true"],
  );
});

test("typing goes to the option that starts so, and one letter goes round", async () => {
  const select = await mount("mt-select", { options: FRUIT });
  const seen = [];
  for (const keys of ["a", "b", "bb", "bbbb", "blu", "blood o"]) {
    await press(select, ...keys);
    seen.push(active(select));
    await press(select, "Escape");
  }
  assert.deepEqual(seen, [
    "Apple",
    "Banana",
    "Blood orange",
    "Banana",
    "Blueberry",
    "Blood orange",
  ]);
  assert.isNull(select.value);
});

test("the filter ignores case, accents and the order of words, and is no edit", async () => {
  const options = ["Côte d’Ivoire", "Costa Rica", "<img src=x onerror=alert(1)>"];
  const select = await mount("mt-select", { options, filter: true });
  const heard = record(select);
  await click(button(select));
  await filter(select, "IVO cote");
  assert.deepEqual(labels(select), [options[0]]);
  await filter(select, "<img");
  assert.deepEqual([labels(select), find(select, "img")], [[options[2]], null]);
  await filter(select, "(.*");
  await press(select, "ArrowDown", "Enter");
  assert.deepEqual([text(find(select, "[role=status]")), heard], ["No options", []]);
  await press(select, "Escape", "Enter");
  assert.deepEqual(labels(select), options);
});

test("of 10,000 options few are rendered, and each is read once", async () => {
  let read = 0;
  let rendered = 0;
  const select = await mount("mt-select", {
    options: Array.from({ length: 10_000 }, (_, at) => at),
    optionLabel: (at) => (read++, `Item ${at}`),
    optionTemplate: (at) => (rendered++, `Item ${at}`),
    filter: true,
    value: 5000,
  });
  assert.equal(rendered, 0);
  await press(select, "Enter", "PageDown");
  assert.equal(active(select), "Item 5010");
  assert.isBelow(rows(select).length, 50);
  assert.equal(rows(select)[0].getAttribute("aria-setsize"), "10000");
  await filter(select, "9999");
  await press(select, "Enter");
  assert.deepEqual([select.value, read], [9999, 10_000]);
  assert.isBelow(rendered, 300);
});

test("options that shrink under an open list leave an active one", async () => {
  const select = await mount("mt-select", { options: FRUIT });
  await press(select, "End");
  select.options = ["Fig"];
  await settled();
  assert.equal(active(select), "Fig");
  select.remove();
  await settled();
  document.body.append(select);
  await settled();
  assert.equal(button(select).getAttribute("aria-expanded"), "false");
});

test("the controls submit, validate and reset with a form", async () => {
  const page = await show(`<form>
    <mt-select name="one" value="[b" options='["a","[b"]'></mt-select>
    <mt-select name="many" multiple required value='["a","b"]' options='["a","b"]'></mt-select>
    <mt-toggle name="on" checked required></mt-toggle>
  </form>`);
  const [one, many, toggle] = find(page, "form").children;
  const first = ["one=[b", "many=a", "many=b", "on=on"];
  assert.deepEqual([entries(page), find(page, "form").checkValidity()], [first, true]);
  one.value = "a";
  many.value = [];
  await click(button(toggle));
  assert.deepEqual(
    [entries(page), many.validationMessage, toggle.validationMessage],
    [["one=a"], "Choose an option.", "Turn this on to continue."],
  );
  find(page, "form").reset();
  await settled();
  assert.deepEqual(entries(page), first);
});

test("in a disabled fieldset the controls do nothing and send nothing", async () => {
  const page = await show(`<form><fieldset>
    <mt-select name="a" value="x" options='["x"]'></mt-select><mt-toggle name="b"></mt-toggle>
  </fieldset></form>`);
  const [select, toggle] = find(page, "fieldset").children;
  await click(button(select));
  find(page, "fieldset").disabled = true;
  await settled();
  await click(button(select));
  await click(toggle);
  assert.deepEqual([rows(select), toggle.checked, entries(page)], [[], false, []]);
});

test("model and useFormFields bind the controls both ways", async () => {
  const [fields, change, reset, form] = useFormFields({ size: 1, tags: [], isGift: false });
  const isLoud = signal(true);
  const page = await show(html`
    <mt-select .options=${[1, 2]} ${model(fields, "size")}></mt-select>
    <mt-select multiple .options=${FRUIT} ${model(fields, "tags")}></mt-select>
    <mt-toggle @change=${change("isGift")}></mt-toggle>
    <mt-toggle ${model(isLoud)}></mt-toggle>
  `);
  const [size, tags, gift, loud] = page.children;
  await press(size, "End", "Enter");
  await press(tags, "Home", "Enter", "Escape");
  await click(gift);
  await click(loud);
  assert.deepEqual([fields, isLoud.value], [{ size: 2, tags: ["Apple"], isGift: true }, false]);
  assert.isTrue(form.touched.size);
  fields.tags.push("Cherry");
  await settled();
  assert.equal(text(tags), "Apple, Cherry");
  reset();
  isLoud.value = true;
  await settled();
  assert.deepEqual([text(size), text(tags)], ["1", "Choose…"]);
  assert.equal(button(loud).getAttribute("aria-checked"), "true");
});

test("a link in a toggle's label does not turn it", async () => {
  const page = await show(`<mt-toggle><b>I accept</b> <a href="#terms">the terms</a></mt-toggle>`);
  find(page, "a").addEventListener("click", (event) => event.preventDefault());
  await click(find(page, "a"));
  assert.isFalse(page.firstChild.checked);
  await click(find(page, "b"));
  assert.isTrue(page.firstChild.checked);
});

test("labels name the controls, and the names follow their text", async () => {
  const page = await show(`
    <label for="a">Size <i aria-hidden="true">*</i></label><mt-select id="a"></mt-select>
    <label>Sound <mt-toggle>on</mt-toggle></label>
    <mt-select aria-label="Sort" aria-describedby="hint"></mt-select><p id="hint">By price</p>
    <mt-toggle aria-labelledby="hint" aria-label="Unused"></mt-toggle>`);
  const controls = [...page.querySelectorAll("mt-select,mt-toggle")];
  const all = (name) => controls.map((control) => button(control).getAttribute(name));
  assert.deepEqual(all("aria-label"), ["Size", "Sound", "Sort", "By price"]);
  find(page, "label").firstChild.data = "Taille";
  find(page, "p").textContent = "Par prix";
  controls[2].setAttribute("aria-label", "Trier");
  controls[2].setAttribute("aria-invalid", "true");
  await nextTask();
  assert.deepEqual(all("aria-label"), ["Taille", "Sound", "Trier", "Par prix"]);
  assert.deepEqual([all("aria-description")[2], all("aria-invalid")[2]], ["Par prix", "true"]);
});

test("the words follow the app's messages, and a missing one is English with no warning", async () => {
  const app = bootstrap();
  const select = await mount("mt-select", { options: FRUIT, multiple: true, required: true });
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    const translations = app.get(TranslationService);
    const mortise = { selected: { other: "{count} choisis" }, selectRequired: "Choisissez." };
    translations.setTranslate({ mortise }, "fr");
    await translations.setLanguage("fr");
    await settled();
    assert.deepEqual([text(select), select.validationMessage], ["Choose…", "Choisissez."]);
    select.value = FRUIT;
    await settled();
    assert.deepEqual([text(select), warnings], ["5 choisis", []]);
  } finally {
    console.warn = warn;
  }
});

test("a component with translations of its own has its own words", async () => {
  const island = await mount(component(
    class {
      translations = inject(TranslationService);
      beforeMount() {
        this.translations.setTranslate({ mortise: { choose: "Wählen" } }, "de");
        this.translations.setDefaultLanguage("de");
      }
      render = () => html`<mt-select></mt-select>`;
    },
    { providers: [TranslationService] },
  ));
  const outside = await mount("mt-select");
  assert.deepEqual([text(find(island, "mt-select")), text(outside)], ["Wählen", "Choose…"]);
});

browserTest("the elements render on a server, and hydrate with their nodes", async () => {
  const tag = component(
    class {
      fruit = signal(["Banana"]);
      isOn = signal(true);
      render() {
        return html`
          <label>Fruit <mt-select multiple .options=${FRUIT} ${model(
            this.fruit,
          )}></mt-select></label>
          <mt-toggle aria-label="Ripe" ${model(this.isOn)}></mt-toggle>
          <mt-list .items=${this.fruit} .row=${(item) => html`<b>${item}</b>`}>None</mt-list>
        `;
      }
    },
  );
  const strings = [`<${tag}></${tag}>`];
  const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
  bootstrap({ plugins: [hydration] });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(markup);
  const host = find(page, tag);
  const [select, toggle, list] = host.shadowRoot.querySelectorAll("mt-select,mt-toggle,mt-list");
  const nodes = () => [button(select), button(toggle), find(list, "b")];
  const before = nodes();
  assert.deepEqual(before.map(text), ["Banana", "", "Banana"]);
  assert.deepEqual([before[1].ariaChecked, before[1].ariaLabel, list.role], [
    "true",
    "Ripe",
    "list",
  ]);
  await settled();
  assert.sameOrderedMembers(nodes(), before);
  assert.equal(button(select).ariaLabel, "Fruit");
  await press(select, "Home", "Enter");
  assert.deepEqual([...list.querySelectorAll("b")].map(text), ["Banana", "Apple"]);
});

test("a select in a closed shadow root takes a click on an option, and closes on one elsewhere", async () => {
  const root = (await show("")).attachShadow({ mode: "closed" });
  const select = await mount("mt-select", { options: FRUIT }, root);
  const point = (target) => {
    target.dispatchEvent(new Event("pointerdown", { bubbles: true, composed: true }));
    return settled();
  };
  await click(button(select));
  await point(rows(select)[1]);
  await click(rows(select)[1]);
  assert.equal(select.value, "Banana");
  for (const elsewhere of [root.appendChild(document.createElement("p")), document.body]) {
    await click(button(select));
    assert.isNotEmpty(rows(select));
    await point(elsewhere);
    assert.isEmpty(rows(select));
  }
});

test("a toggle whose click is cancelled stays as it was, and one that is only stopped turns", async () => {
  const page = await show("<mt-toggle>Sound</mt-toggle>");
  const toggle = page.firstChild;
  const heard = [];
  toggle.addEventListener("change", () => heard.push(toggle.checked));
  const cases = [
    [toggle, "preventDefault"],
    [page, "preventDefault"],
    [page, "stopPropagation"],
    [page, "stopImmediatePropagation"],
  ];
  const states = [];
  for (const [target, method] of cases) {
    target.addEventListener("click", (event) => event[method](), { once: true });
    await click(button(toggle));
    await nextTask();
    states.push(toggle.checked);
  }
  assert.deepEqual([states, heard], [[false, false, true, false], [true, false]]);
});

browserTest(
  "a toggle's text in a summary turns the toggle, and leaves the details shut",
  async () => {
    const page = await show(
      "<details><summary><mt-toggle><b>On</b></mt-toggle></summary></details>",
    );
    await click(find(page, "b"));
    assert.deepEqual([find(page, "mt-toggle").checked, find(page, "details").open], [true, false]);
  },
);

test("model leaves a toggle alone between a user's click and its input event", async () => {
  const isOn = signal(false);
  const toggle = find(await show(html`<mt-toggle ${model(isOn)}></mt-toggle>`), "mt-toggle");
  isOn.value = true;
  await settled();
  // Microtasks run between the listeners of a real click.
  toggle.checked = false;
  await settled();
  assert.isFalse(toggle.checked);
});
