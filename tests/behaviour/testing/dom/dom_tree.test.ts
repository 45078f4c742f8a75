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

const PARSED = {
  "a bogus comment": ["a<!x>b", "a<!--x-->b"],
  "a marker's look-alike in an attribute": ['<p title="<?a>"></p>', '<p title="&lt;?a&gt;"></p>'],
  "a marker's look-alike in raw text": ["<style><?a>&amp;</style>"],
  "references": ['<p title="a&amp;b&quot;">&lt;&nbsp;&amp;</p>'],
  "names in capitals": ['<P ID="a" id="b" Hidden>x</P>', '<p id="a" hidden="">x</p>'],
  "void elements": ["<br/><input disabled>x", '<br><input disabled="">x'],
  "an implied tbody": [
    "<table><tr><td>1<tr><td>2</table>",
    "<table><tbody><tr><td>1</td></tr><tr><td>2</td></tr></tbody></table>",
  ],
  "a first line break": [
    "<pre>\na</pre><textarea>\n&lt;<b></textarea>",
    "<pre>a</pre><textarea>&lt;&lt;b&gt;</textarea>",
  ],
  "SVG's names": [
    '<svg viewbox="0 0 1 1"><lineargradient/></svg>',
    '<svg viewBox="0 0 1 1"><linearGradient></linearGradient></svg>',
  ],
  "nested templates": ["<template><p>a</p><template>b</template></template>"],
  "a body tag": ["<body><p>a</p></body>", "<p>a</p>"],
  "three dots": ["..."],
};

for (const [name, [markup, expected = markup]] of Object.entries(PARSED)) {
  test(`markup with ${name} is read and written as in a browser`, () => {
    page(markup);
    assert.equal(document.body.innerHTML, expected);
  });
}

test("text with references is one node", () => {
  assert.lengthOf(page("<p>a &amp; b</p>").childNodes, 1);
});

test("elements have the class and the namespace of their tag", () => {
  const box = page("<div><form></form><svg><foreignObject><p></p></foreignObject></svg></div>");
  const image = box.lastChild;
  image.insertAdjacentHTML("beforeend", "<g/><g/>");
  assert.instanceOf(box.firstChild, HTMLFormElement);
  assert.instanceOf(box.querySelector("p"), HTMLParagraphElement);
  assert.instanceOf(box, EventTarget);
  assert.deepEqual([...image.children].map((it) => it.tagName), ["foreignObject", "g", "g"]);
  assert.strictEqual(image.lastChild.ownerSVGElement, image);
  assert.equal(`${document.createElement("DIV")}`, "[object HTMLDivElement]");
  assert.equal(nameOfError(() => document.createElement("a b")), "InvalidCharacterError");
});

test("a template keeps its content apart, and a clone has its own", () => {
  const template = page("<template><p>a</p></template>");
  const copy = template.cloneNode(true);
  copy.content.firstChild.append("b");
  assert.isNull(template.firstChild);
  assert.deepEqual([template.innerHTML, copy.innerHTML], ["<p>a</p>", "<p>ab</p>"]);
  assert.notStrictEqual(template.content.ownerDocument, document);
  assert.strictEqual(document.body.appendChild(copy.content.firstChild).ownerDocument, document);
});

test("a node can be replaced by its own children, and be placed beside itself", () => {
  const box = page("<div><p>a<b>b</b></p><i></i></div>");
  const [p, i] = box.children;
  p.replaceWith(...p.childNodes);
  i.before(i, "c");
  i.after("d", i);
  i.replaceWith(1, i);
  box.prepend(box.lastChild, null);
  assert.equal(box.innerHTML, "cnulla<b>b</b>d1<i></i>");
});

test("an impossible insertion throws and changes nothing", () => {
  const box = page("<div><p></p></div>");
  assert.equal(nameOfError(() => box.firstChild.append(box)), "HierarchyRequestError");
  assert.equal(nameOfError(() => box.insertBefore(new Text(), document.head)), "NotFoundError");
  assert.equal(nameOfError(() => box.removeChild(document.head)), "NotFoundError");
  assert.equal(nameOfError(() => box.appendChild("text")), "TypeError");
  assert.equal(document.body.innerHTML, "<div><p></p></div>");
});

test("outerHTML and the insertAdjacent methods put nodes in their places", () => {
  const box = page("<div><p></p></div>");
  const p = box.firstChild;
  p.insertAdjacentHTML("beforebegin", "<i>1</i>");
  p.insertAdjacentText("afterend", "<");
  p.insertAdjacentElement("afterbegin", document.createElement("b"));
  box.firstChild.outerHTML = "2<u></u>";
  assert.equal(box.innerHTML, "2<u></u><p><b></b></p>&lt;");
});

test("text can be made from any value, split and joined", () => {
  const fragment = new DocumentFragment();
  fragment.append(document.createTextNode(12), document.createTextNode(null), new Comment("c"));
  assert.equal(fragment.textContent, "12null");
  fragment.childNodes[1].data = null;
  assert.equal(fragment.firstChild.splitText(1).data, "2");
  fragment.normalize();
  assert.deepEqual([...fragment.childNodes].map((node) => node.data), ["12", "c"]);
  const p = page("<p>a</p>");
  p.innerText = "<b>";
  assert.equal(p.innerHTML, "&lt;b&gt;");
});

test("nodes compare by position and by content", () => {
  const box = page('<div><p><b id="a" lang="x"></b></p><b lang="x" id="a"></b></div>');
  const [deep, late] = box.getElementsByTagName("B");
  assert.equal(deep.compareDocumentPosition(late), Node.DOCUMENT_POSITION_FOLLOWING);
  assert.equal(late.compareDocumentPosition(deep), Node.DOCUMENT_POSITION_PRECEDING);
  assert.deepEqual([box.compareDocumentPosition(deep), deep.compareDocumentPosition(box)], [
    20,
    10,
  ]);
  assert.deepEqual([deep.isEqualNode(late), deep.isEqualNode(box)], [true, false]);
});

test("a tree walker follows currentNode and its filter, both ways", () => {
  const box = page("<div><a><b></b></a><s><u></u></s><q><i></i></q></div>");
  const verdicts = { s: NodeFilter.FILTER_REJECT, q: NodeFilter.FILTER_SKIP };
  const filter = (node) => verdicts[node.localName] ?? NodeFilter.FILTER_ACCEPT;
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_ELEMENT, filter);
  walker.currentNode = box;
  const moves =
    "nextNode nextNode nextNode nextNode previousNode parentNode nextSibling parentNode lastChild";
  assert.equal(
    moves.split(" ").map((move) => walker[move]()?.localName).join(),
    "a,b,i,,b,a,i,div,i",
  );
});

test("a range copies, extracts and deletes what lies between its ends", () => {
  const box = page("<div><p>ab</p><i></i><p>cd</p></div>");
  const range = document.createRange();
  range.setStart(box.firstChild.firstChild, 1);
  range.setEnd(box.lastChild.firstChild, 1);
  assert.equal(range.toString(), "bc");
  const holder = document.createElement("div");
  holder.append(range.extractContents());
  assert.deepEqual([holder.innerHTML, box.innerHTML], [
    "<p>b</p><i></i><p>c</p>",
    "<p>a</p><p>d</p>",
  ]);
  range.insertNode(range.createContextualFragment("<b></b><u></u>"));
  assert.equal(box.innerHTML, "<p>a</p><b></b><u></u><p>d</p>");
  range.setStartAfter(box.firstChild);
  range.setEndBefore(box.lastChild);
  range.deleteContents();
  assert.deepEqual([box.innerHTML, range.collapsed], ["<p>a</p><p>d</p>", true]);
});

test("a shadow root knows its mode, its host and whether it is connected", () => {
  const host = document.createElement("div");
  const root = host.attachShadow({ mode: "closed" });
  root.innerHTML = '<a id="x" href="/"><b></b></a>';
  const b = root.querySelector("b");
  assert.deepEqual([root.mode, host.shadowRoot, root.isConnected, b.isConnected], [
    "closed",
    null,
    false,
    false,
  ]);
  document.body.append(host);
  assert.isTrue(root.isConnected && b.isConnected && root instanceof DocumentFragment);
  assert.strictEqual(b.getRootNode(), root);
  assert.strictEqual(b.getRootNode({ composed: true }), document);
  assert.strictEqual(root.getElementById("x"), b.parentNode);
  assert.equal(nameOfError(() => host.attachShadow({ mode: "open" })), "NotSupportedError");
  assert.equal(nameOfError(() => b.attachShadow({ mode: "open" })), "NotSupportedError");
});

test("slots show the children that name them, and tell of changes", async () => {
  const host = page('<div>a<!--c--><b slot="x"></b></div>');
  const root = host.attachShadow({ mode: "open" });
  root.innerHTML = '<slot></slot><slot name="x"><i></i></slot>';
  const [main, named] = root.children;
  const names = (nodes) => nodes.map((node) => node.nodeName).join();
  assert.deepEqual([names(main.assignedNodes()), names(named.assignedElements())], ["#text", "B"]);
  assert.strictEqual(host.lastChild.assignedSlot, named);
  await Promise.resolve();
  const changed = [];
  root.addEventListener("slotchange", (event) => changed.push(event.target.name));
  host.lastChild.remove();
  await Promise.resolve();
  assert.deepEqual(changed, ["x"]);
  assert.deepEqual([names(named.assignedNodes()), names(named.assignedNodes({ flatten: true }))], [
    "",
    "I",
  ]);
});

test("a slot can be filled by hand", () => {
  const host = page("<div><b></b><i></i></div>");
  const root = host.attachShadow({ mode: "open", slotAssignment: "manual" });
  root.innerHTML = "<slot></slot>";
  root.firstChild.assign(host.lastChild);
  assert.deepEqual(root.firstChild.assignedNodes(), [host.lastChild]);
  assert.isNull(host.firstChild.assignedSlot);
});

test("DOMParser gives a document with a head and a body", () => {
  const parse = (markup) => new DOMParser().parseFromString(markup, "text/html");
  const bare = parse("<title>T</title><p>a");
  assert.deepEqual([bare.title, bare.body.innerHTML], ["T", "<p>a</p>"]);
  const full =
    '<html lang="fr"><head><title>T</title></head><body id="b"><style></style>a</body></html>';
  assert.equal(parse(`<!doctype html>${full}`).documentElement.outerHTML, full);
});

test("the page has loaded, and the global object is its window", () => {
  assert.equal(document.readyState, "complete");
  assert.strictEqual(document.defaultView, globalThis);
  assert.strictEqual(globalThis.window, globalThis);
});
