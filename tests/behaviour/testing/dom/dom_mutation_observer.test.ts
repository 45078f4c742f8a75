import { assert, test } from "../../../support/test.ts";

function page(markup) {
  document.body.innerHTML = markup;
  return document.body.firstElementChild;
}

function observe(target, options) {
  const observer = new MutationObserver(() => {});
  observer.observe(target, options);
  return observer;
}

function summary({ target, addedNodes, removedNodes, previousSibling, nextSibling }) {
  const names = (nodes) => [...nodes].map((node) => node?.nodeName).join();
  return `${target.nodeName} +${names(addedNodes)} -${names(removedNodes)} (${
    names([previousSibling, nextSibling])
  })`;
}

test("a change of children is one record on their parent, with text and comments", () => {
  const box = page("<div><p></p></div>");
  const [deep, shallow] = [true, false].map((subtree) =>
    observe(box, { childList: true, subtree })
  );
  const p = box.firstChild;
  p.append("a", new Comment());
  box.prepend(p.firstChild);
  box.innerHTML = "<b></b>";
  const own = ["DIV +#text - (,P)", "DIV +B -#text,P (,)"];
  assert.deepEqual(deep.takeRecords().map(summary), [
    "P +#text,#comment - (,)",
    "P + -#text (,#comment)",
    ...own,
  ]);
  assert.deepEqual(shallow.takeRecords().map(summary), own);
});

test("attribute and text records follow their options", () => {
  const box = page('<div><p class="a">x</p></div>');
  const p = box.firstChild;
  const observer = observe(box, {
    subtree: true,
    attributeFilter: ["class", "style"],
    attributeOldValue: true,
    characterData: true,
  });
  const childrenOnly = observe(box, { subtree: true, childList: true });
  p.classList.add("b");
  p.id = "ignored";
  p.style.top = "0px";
  p.firstChild.data = "y";
  assert.deepEqual(
    observer.takeRecords().map((
      it,
    ) => [it.type, it.target.nodeName, it.attributeName, it.oldValue]),
    [["attributes", "P", "class", "a"], ["attributes", "P", "style", null], [
      "characterData",
      "#text",
      null,
      null,
    ]],
  );
  assert.isEmpty(childrenOnly.takeRecords());
  assert.throws(() => observe(box, { subtree: true }), TypeError);
});

test("records come in one batch a microtask later, and not from shadow roots or after disconnect", async () => {
  const box = page("<div></div>");
  const batches = [];
  const observer = new MutationObserver((records) => batches.push(records.length));
  for (const target of [box, document]) {
    observer.observe(target, { childList: true, subtree: true });
  }
  box.append("a");
  box.append("b");
  box.attachShadow({ mode: "open" }).append("c");
  assert.isEmpty(batches);
  await Promise.resolve();
  box.append("d");
  observer.disconnect();
  box.append("e");
  await Promise.resolve();
  assert.deepEqual(batches, [2]);
});

test("a removed node is still observed until the records are delivered", async () => {
  const box = page("<div><p></p></div>");
  const p = box.firstChild;
  const observer = observe(box, { childList: true, subtree: true });
  p.remove();
  p.append("a");
  assert.deepEqual(observer.takeRecords().map(summary), ["DIV + -P (,)", "P +#text - (,)"]);
  box.append("b");
  await Promise.resolve();
  p.append("c");
  assert.isEmpty(observer.takeRecords());
});
