// A bound attribute does what it would have done in the markup. The browser's parser is the judge.
import { assert, browserTest, test } from "../../../support/test.ts";
import { find, show } from "../../../support/page.ts";
import { showView } from "../../../support/view.ts";
import { html, model, nothing, render, settled, signal, spread, svg } from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { repeat } from "lit-html/directives/repeat.js";

const XLINK = "http://www.w3.org/1999/xlink";
const TWO = "<option>a</option><option selected>b</option><option selected>c</option>";
const PLAIN = "<option>a</option><option>b</option>";

/** Each `[name=value]` is bound. With no value it is a Boolean attribute. */
const MARKUP = [
  `<select [multiple]>${TWO}</select>`,
  `<select [multiple]>${PLAIN}</select>`,
  `<select [size=3]>${PLAIN}</select>`,
  `<select [size=3]>${TWO}</select>`,
  `<select><option [disabled]>a</option><option>b</option></select>`,
  `<select><optgroup [disabled]><option>a</option></optgroup><option>b</option></select>`,
  `<input type="range" [max=1000] value="500">`,
  `<input type="range" [min=2] [max=10]>`,
  `<input type="range" [step=0.5] value="1.5">`,
  `<input [type=range] max="1000" value="500">`,
  `<video [muted]></video>`,
  `<audio [muted]></audio>`,
];
const BOUND = /\[(\w+)(?:=([^\]]+))?\]/g;

function templateOf(markup, wrap) {
  const values = [];
  const strings = markup.replace(BOUND, (_, name, value) => {
    values.push(wrap(value ?? true));
    return `${value ? "" : "?"}${name}=§`;
  }).split("§");
  return html(Object.assign(strings, { raw: strings }), ...values);
}

function spreadOf(markup) {
  const values = [];
  const strings = markup.replace(BOUND, (_, name, value) => {
    values.push(spread({ [name]: value ?? true }));
    return "§";
  }).split("§");
  return html(Object.assign(strings, { raw: strings }), ...values);
}

function jsxOf(element) {
  const props = [...element.attributes].map(({ name, value }) => [name, value || true]);
  const children = element.children.length ? [...element.children].map(jsxOf) : element.textContent;
  return jsx(element.localName, { ...Object.fromEntries(props), children });
}

function stateOf({ firstElementChild: { value, checked, muted, options = [] } }) {
  return { value, checked, muted, selected: [...options].map((option) => option.selected) };
}

browserTest(
  "an attribute that counts when its element is made counts when it is bound",
  async () => {
    const wrong = [];
    for (const markup of MARKUP) {
      const parsed = await show(markup.replace(BOUND, (text) => text.slice(1, -1)));
      const ways = {
        html: templateOf(markup, (value) => value),
        signal: templateOf(markup, signal),
        repeat: repeat([1], () => templateOf(markup, (value) => value)),
        spread: spreadOf(markup),
        jsx: jsxOf(parsed.firstElementChild),
      };
      for (const [way, template] of Object.entries(ways)) {
        const [got, expected] = [await show(template), parsed].map(stateOf).map(JSON.stringify);
        if (got !== expected) wrong.push(`${way} ${markup}: ${got}, not ${expected}`);
      }
    }
    assert.deepEqual(wrong, []);
  },
);

browserTest("a bound value wins over the defaults that such an attribute brings back", async () => {
  const container = await show(html`
    <select .value=${"a"} size=${3}><option>a</option><option selected>b</option></select>
    <select ${model(signal(["a"]))} ?multiple=${true}>
      <option>a</option>
      <option selected>b</option>
    </select>
    <input type="range" .value=${"700"} max=${1000} value="500">
  `);
  const [single, several, range] = container.children;
  assert.equal(single.value, "a");
  assert.deepEqual([...several.selectedOptions].map(({ value }) => value), ["a"]);
  assert.equal(range.value, "700");
});

test("a disabled placeholder stays chosen, however it was chosen", async () => {
  const options = () => [
    jsx("option", { value: "", disabled: true, selected: true }),
    jsx("option", { children: "a" }),
  ];
  const container = await show(html`
    <select
      .value=${""}><option value="" ?disabled=${true}></option><option>a</option></select>
    <select ${model(
      signal(""),
    )}><option value="" ?disabled=${true}></option><option>a</option></select>
    <select><option .selected=${true} ?disabled=${true}></option><option>a</option></select>
    <select><option ?disabled=${true} ?selected=${true}></option><option>a</option></select>
    <select><option ${spread({
      selected: true,
      disabled: true,
    })}></option><option>a</option></select>
    ${jsx("select", { children: options() })}
  `);
  assert.deepEqual([...container.children].map((select) => select.selectedIndex), Array(6).fill(0));
});

test("options still follow their `selected` attributes afterwards", async () => {
  const isOn = signal(false);
  const container = await show(
    html`<select ?multiple=${true}><option ?selected=${isOn}>a</option><option>b</option></select>`,
  );
  assert.isFalse(find(container, "option").selected);
  isOn.value = true;
  await settled();
  assert.isTrue(find(container, "option").selected);
});

browserTest("a later render leaves what the user has done to such an element", async () => {
  const player = (muted) => html`<video ?muted=${muted}></video>`;
  const container = await show(player(true));
  assert.isTrue(container.firstElementChild.muted);
  container.firstElementChild.muted = false;
  render(player(true), container);
  assert.isFalse(container.firstElementChild.muted);
});

browserTest("xlink:href is in its namespace, however it is bound", async () => {
  const id = signal("a");
  const inView = async (use) => (await showView(`<svg>${use}</svg>`, { id: "a" })).host;
  const containers = [
    await show(html`
      <svg>
        <use xlink:href="#${id}"></use>
      </svg>
    `),
    await show(html`<svg>${svg`<use xlink:href=${"#a"}></use>`}</svg>`),
    await show(repeat([1], () =>
      html`
        <svg>
          <use xlink:href=${"#a"}></use>
        </svg>
      `)),
    await show(html`
      <svg>
        <use ${spread({ "xlink:href": "#a" })}></use>
      </svg>
    `),
    await show(jsx("svg", { children: jsx("use", { "xlink:href": "#a" }) })),
    await inView('<use xlink:href="#{{ id }}"></use>'),
    await inView(`<use [attr.xlink:href]="'#' + id"></use>`),
  ];
  for (const container of containers) assert.equal(find(container, "use").href.baseVal, "#a");
  const late = await show(jsx("svg", { children: jsx("use", {}) }));
  render(jsx("svg", { children: jsx("use", { "xlink:href": "#a" }) }), late);
  assert.equal(find(late, "use").href.baseVal, "#a");
});

test("an attribute with a namespace goes with `nothing`, and comes back in it", async () => {
  const [file, id] = [signal("icons.svg"), signal("a")];
  const use = find(
    await show(html`
      <svg>
        <use xlink:href="${file}#${id}"></use>
      </svg>
    `),
    "use",
  );
  id.value = nothing;
  await settled();
  file.value = "other.svg";
  await settled();
  assert.deepEqual(use.getAttributeNames(), []);
  id.value = "b";
  await settled();
  assert.equal(use.getAttributeNS(XLINK, "href"), "other.svg#b");
});

browserTest("a prefix gives a namespace only where the parser gives one", async () => {
  const namespaces = (container) =>
    [...container.querySelectorAll("*")].flatMap(({ attributes }) =>
      [...attributes].map(({ name, namespaceURI }) => `${name} ${namespaceURI}`)
    );
  const bound = await show(html`
    <svg xmlns:xlink=${XLINK} xml:lang=${"de"} xml:space=${"preserve"} my:own=${"x"}></svg>
    <p xml:lang=${"de"}></p>
  `);
  assert.deepEqual(namespaces(bound), namespaces(await show(bound.innerHTML)));
});

test("`is` cannot be bound, and the error says what to use", () => {
  assert.throws(() => html`<button is=${"my-button"}></button>`, /<button>.* is.*dynamic\(/);
  assert.doesNotThrow(() => html`<my-list is=${"empty"}></my-list>`);
});
