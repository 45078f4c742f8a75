import { assert, test } from "../../../support/test.ts";

function page(markup) {
  document.body.innerHTML = markup;
  return document.body.firstElementChild;
}

function nameOfError(action) {
  try {
    action();
  } catch (error) {
    return error.name;
  }
}

test("HTML attribute names ignore case and keep their order", () => {
  const p = page('<p b="1"></p>');
  p.setAttribute("userName", 2);
  p.setAttribute("A", null);
  p.setAttribute("B", "3");
  assert.deepEqual(p.getAttributeNames(), ["b", "username", "a"]);
  assert.deepEqual([...p.attributes].map(({ value }) => value), ["3", "2", "null"]);
  p.removeAttribute("USERNAME");
  assert.equal(p.cloneNode().outerHTML, '<p b="3" a="null"></p>');
  assert.equal(nameOfError(() => p.setAttribute("a b", "")), "InvalidCharacterError");
});

test("SVG attribute names keep their case and their prefix", () => {
  const image = page("<svg></svg>");
  const xlink = "http://www.w3.org/1999/xlink";
  image.setAttribute("viewBox", "0 0 1 1");
  image.setAttributeNS(xlink, "xlink:href", "#a");
  assert.deepEqual(image.getAttributeNames(), ["viewBox", "xlink:href"]);
  assert.deepEqual([image.getAttribute("viewbox"), image.getAttributeNS(xlink, "href")], [
    null,
    "#a",
  ]);
});

test("toggleAttribute takes undefined for no force, and keeps a value", () => {
  const p = page('<p a="1"></p>');
  assert.deepEqual([p.toggleAttribute("A", true), p.toggleAttribute("B", undefined)], [true, true]);
  assert.equal(p.outerHTML, '<p a="1" b=""></p>');
  assert.deepEqual([p.toggleAttribute("a"), p.toggleAttribute("c", false)], [false, false]);
  assert.equal(p.outerHTML, '<p b=""></p>');
});

test("class is an attribute like any other, and classList follows it", () => {
  const p = page("<p></p>");
  const list = p.classList;
  list.remove("a");
  assert.isNull(p.getAttribute("class"));
  p.setAttribute("class", " a  b a");
  assert.deepEqual([p.className, [...list], list[1], list.length], [" a  b a", ["a", "b"], "b", 2]);
  list.toggle("a");
  list.add("c");
  list.replace("b", "d");
  assert.equal(p.getAttribute("class"), "d c");
  assert.strictEqual(document.getElementsByClassName("c d")[0], p);
  assert.equal(nameOfError(() => list.add("e f")), "InvalidCharacterError");
});

test("dataset follows the attributes", () => {
  const p = page('<p data-a="1"></p>');
  const { dataset } = p;
  p.setAttribute("data-user-id", "2");
  dataset.fooBar = 3;
  delete dataset.a;
  assert.deepEqual({ ...dataset }, { userId: "2", fooBar: "3" });
  assert.equal(p.getAttribute("data-foo-bar"), "3");
});

test("style and its attribute follow each other", () => {
  const p = page(`<p style='color:red;background-image:url("data:a;b")'></p>`);
  assert.equal(p.style.backgroundImage, 'url("data:a;b")');
  p.style.backgroundImage = "";
  p.style.fontSize = "2px";
  p.style.width = "1px; height: 1px";
  p.style.setProperty("--myGap", "1", "important");
  assert.equal(p.getAttribute("style"), "color: red; font-size: 2px; --myGap: 1 !important;");
  assert.equal(p.style.getPropertyPriority("--myGap"), "important");
  p.style = "top:0px";
  assert.deepEqual([[...p.style], p.style.color], [["top"], ""]);
});

test("properties mirror their attributes, with a browser's defaults", () => {
  const [input, button, label] =
    page('<p><input><button></button><label tabindex="0"></label></p>').children;
  assert.deepEqual([input.name, input.maxLength, input.role, button.type, label.tabIndex], [
    "",
    -1,
    null,
    "submit",
    0,
  ]);
  Object.assign(input, { readOnly: true, placeholder: "p", ariaLabel: "l", autofocus: false });
  label.htmlFor = "x";
  assert.equal(input.outerHTML, '<input readonly="" placeholder="p" aria-label="l">');
  assert.equal(label.getAttribute("for"), "x");
});

test("selectors see state as well as attributes", () => {
  const form = page(
    '<form><input id="a" type="checkbox" title=":checked"><fieldset disabled><input id="b"></fieldset><input id="c" required><no-such id="d"></no-such></form>',
  );
  const ids = (selector) => [...form.querySelectorAll(selector)].map((it) => it.id).join();
  assert.equal(ids(":checked"), "");
  form.querySelector("#a").checked = true;
  form.querySelector("#c").focus();
  const selectors = [
    ":checked",
    '[title=":checked"]',
    "input:disabled",
    ":enabled",
    ":invalid",
    ":focus",
    ":not(:defined)",
  ];
  assert.deepEqual(selectors.map(ids), ["a", "a", "b", "a,c", "c", "c", "d"]);
  assert.isTrue(form.matches(":focus-within:invalid"));
  assert.equal(nameOfError(() => form.querySelector("[")), "SyntaxError");
});

test("style sheets are parsed, and documents and shadow roots adopt them", () => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(":host{color:red}@media print{p{top:0px}}");
  assert.lengthOf(sheet.cssRules, 2);
  assert.equal(sheet.cssRules[0].cssText, ":host { color: red; }");
  for (const root of [document, page("<p></p>").attachShadow({ mode: "open" })]) {
    root.adoptedStyleSheets.push(sheet);
    assert.strictEqual(root.adoptedStyleSheets[0], sheet);
    assert.throws(() => root.adoptedStyleSheets = ["p {}"], TypeError);
    root.adoptedStyleSheets = [];
    assert.lengthOf(root.adoptedStyleSheets, 0);
  }
});

test("a <style>'s sheet follows its text", () => {
  const style = page("<style>a{top:0px}</style>");
  assert.lengthOf(style.sheet.cssRules, 1);
  style.firstChild.data += "b{top:0px}";
  assert.lengthOf(style.sheet.cssRules, 2);
});
