/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, mount, show } from "../../support/page.ts";
import { computed, each, html, render, settled, signal, svg } from "@mortise/core";
import { markup, showLive } from "./live.ts";

function svgFlags(box) {
  return [...box.querySelectorAll("[id]")]
    .map((node) => `${node.id}:${node.namespaceURI.endsWith("svg")}`).join(" ");
}

test("Booleans and empty values show nothing, and zero shows", async () => {
  const box = await show(<p>{true}{false}{null}{undefined}{0}{[false, ["a", true], 1]}</p>);
  assert.equal(markup(box), "<p>0a1</p>");
});

test("a signal among the children may hold text, a condition or JSX", async () => {
  const count = signal(0);
  const note = computed(() => count.value > 0 && <b>some</b>);
  const box = await show(<p>{[count]}{note}</p>);
  assert.equal(markup(box), "<p>0</p>");
  count.value++;
  await settled();
  assert.equal(markup(box), "<p>1<b>some</b></p>");
});

test("JSX and html nest in each other", async () => {
  const box = await show(html`<p>${<b>{html`<i>x</i>`}</b>}</p>`);
  assert.equal(markup(box), "<p><b><i>x</i></b></p>");
});

test("void elements and an iframe come out empty, and once", async () => {
  const box = await show(
    <p>
      a<br />b<input />
      <iframe></iframe>c
    </p>,
  );
  assert.equal(markup(box), "<p>a<br>b<input><iframe></iframe>c</p>");
});

test("a textarea, a style and a title take text, and follow it", async () => {
  const [box, update] = await showLive(
    (text) => (
      <>
        <textarea>{text}</textarea>
        <style>{"a > b {"}{text}{"}"}</style>
        <title>{text}</title>
      </>
    ),
    "<i>",
  );
  const shown =
    () => [box.children[0].value, box.children[1].textContent, box.children[2].textContent];
  assert.deepEqual(shown(), ["<i>", "a > b {<i>}", "<i>"]);
  await update("</style>");
  assert.deepEqual(shown(), ["</style>", "a > b {</style>}", "</style>"]);
});

test("the parts of a table stay where they are written", async () => {
  const Cell = ({ children }) => <td colSpan={2}>{children}</td>;
  const box = await show(
    <table>
      <caption>c</caption>
      <colgroup>
        <col />
      </colgroup>
      <tbody>
        {[1, 2].map((n) => (
          <tr key={n}>
            <th>h</th>
            <Cell>{n}</Cell>
          </tr>
        ))}
      </tbody>
    </table>,
  );
  const row = (n) => `<tr><th>h</th><td colspan="2">${n}</td></tr>`;
  assert.equal(
    markup(box),
    `<table><caption>c</caption><colgroup><col></colgroup><tbody>${row(1)}${
      row(2)
    }</tbody></table>`,
  );
});

test("a template's children are its content, which is inert and stays up to date", async () => {
  const Tag = component(class {});
  const name = signal("a");
  const box = await show(
    <template id="t">
      <b>{name}</b>
      <Tag />
    </template>,
  );
  const { content, children } = box.firstElementChild;
  assert.equal(children.length, 0);
  assert.notProperty(content.querySelector(Tag), "setProps");
  name.value = "b";
  await settled();
  assert.equal(content.cloneNode(true).textContent, "b");
  render(null, box);
  name.value = "c";
  await settled();
  assert.equal(content.textContent, "b");
});

test("an element takes the namespace of the place where it lands", async () => {
  const Link = ({ id }) => <a id={id} />;
  const late = signal(null);
  const box = await show(
    <div>
      <Link id="a" />
      <svg id="b">
        <Link id="c" />
        <title id="d">t</title>
        <style id="e">{"a {}"}</style>
        <script id="f" />
        {each([1], (n) => n, () => <Link id="g" />)}
        {svg`<g>${<Link id="h" />}</g>`}
        {late}
        <foreignObject id="j">
          <Link id="k" />
          <svg>
            <Link id="l" />
          </svg>
        </foreignObject>
      </svg>
    </div>,
  );
  late.value = <Link id="i" />;
  await settled();
  assert.equal(
    svgFlags(box),
    "a:false b:true c:true d:true e:true f:true g:true h:true i:true j:true k:false l:true",
  );
});

browserTest("SVG keeps the letter case of its names, and draws", async () => {
  const box = await show(
    <svg viewBox="0 0 8 8">
      <linearGradient />
      <image />
      <rect width={4} height={2} stroke-width={1} />
    </svg>,
  );
  assert.equal(box.querySelector("svg").viewBox.baseVal.width, 8);
  assert.instanceOf(box.querySelector("svg").children[0], SVGLinearGradientElement);
  assert.instanceOf(box.querySelector("svg").children[1], SVGImageElement);
  assert.equal(box.querySelector("rect").getBBox().width, 4);
});

test("MathML is an error that says to use html, and not HTML of the same names", async () => {
  await mount(component(
    class {
      render() {
        return (
          <math>
            <mi>x</mi>
          </math>
        );
      }
    },
  ));
  assert.match(takeErrors()[0]?.message ?? "no error", /JSX cannot make MathML; write .* html/);
});
