import { assert, takeErrors, test } from "../../../support/test.ts";

let count = 0;

/** A fresh tag, and a class for it that writes down all that happens to its elements. */
function spy(Base = HTMLElement) {
  const log = [];
  class Spy extends Base {
    static observedAttributes = ["a", "class", "style"];
    constructor() {
      super();
      log.push(`new ${this.id}`);
    }
    connectedCallback() {
      log.push(`in ${this.id}`);
    }
    disconnectedCallback() {
      log.push(`out ${this.id}`);
    }
    attributeChangedCallback(name, old, value) {
      log.push(`${name} ${old}>${value}`);
    }
  }
  const tag = `spy-${count++}`;
  const define = (options) => customElements.define(tag, Spy, options);
  const make = (id) => Object.assign(document.createElement(tag), { id });
  return { tag, Spy, define, make, take: () => log.splice(0).join(", ") };
}

test("callbacks come once each, in shadow-including tree order", () => {
  const { define, make, take } = spy();
  define();
  const [host, inner, deepest, light] = ["host", "inner", "deepest", "light"].map(make);
  host.append(light);
  host.attachShadow({ mode: "closed" }).append(inner);
  inner.attachShadow({ mode: "open" }).append(deepest);
  take();
  document.body.append(host);
  assert.equal(take(), "in host, in inner, in deepest, in light");
  document.body.append(light);
  assert.equal(take(), "out light, in light");
  document.body.textContent = "";
  assert.equal(take(), "out host, out inner, out deepest, out light");
});

test("callbacks wait until a whole fragment is in place", () => {
  const seen = [];
  customElements.define(
    "whole-fragment",
    class extends HTMLElement {
      connectedCallback() {
        seen.push(document.body.children.length);
      }
    },
  );
  document.body.append(...[1, 2, 3].map(() => document.createElement("whole-fragment")));
  assert.deepEqual(seen, [3, 3, 3]);
});

test("200 nested shadow roots connect, pass an event up and disconnect", () => {
  let [connected, disconnected, heard] = [0, 0, 0];
  customElements.define(
    "deep-nest",
    class extends HTMLElement {
      connectedCallback() {
        connected++;
        this.addEventListener("ping", () => heard++);
      }
      disconnectedCallback() {
        disconnected++;
      }
    },
  );
  const top = document.createElement("deep-nest");
  let deepest = top;
  for (let depth = 1; depth < 200; depth++) {
    deepest.attachShadow({ mode: "open" }).innerHTML = "<p><deep-nest></deep-nest></p>";
    deepest = deepest.shadowRoot.querySelector("deep-nest");
  }
  document.body.append(top);
  deepest.dispatchEvent(new Event("ping", { composed: true }));
  document.body.replaceChildren();
  assert.deepEqual([connected, heard, disconnected], [200, 200, 200]);
});

test("a constructor runs once for each element, and never in a template", () => {
  const { tag, Spy, define, take } = spy();
  define();
  const template = document.createElement("template");
  template.innerHTML = `<p><${tag} id="x" a="1"></${tag}></p>`;
  const inert = template.content.cloneNode(true);
  assert.equal(take(), "");
  const imported = document.importNode(template.content, true);
  assert.equal(take(), "new x, a null>1");
  document.body.append(imported, inert);
  assert.equal(take(), "in x, new x, a null>1, in x");
  assert.instanceOf(document.querySelector(tag).cloneNode(), Spy);
  assert.equal(take(), "new x, a null>1");
  assert.equal(new Spy().localName, tag);
});

test("innerHTML upgrades its elements one by one, in or out of the page", () => {
  const { tag, define, take } = spy();
  define();
  const markup = `<${tag} id="x" a="1"><${tag} id="y"></${tag}></${tag}>`;
  document.createElement("div").innerHTML = markup;
  assert.equal(take(), "new x, a null>1, new y");
  document.body.innerHTML = markup;
  assert.equal(take(), "new x, a null>1, in x, new y, in y");
});

test("a late definition upgrades the page, in shadow roots too, and keeps own properties", async () => {
  const { tag, Spy, define, make, take } = spy();
  const [inPage, inserted, asked] = ["page", "inserted", "asked"].map(make);
  inPage.early = 1;
  inPage.setAttribute("class", "c");
  inPage.setAttribute("b", "unobserved");
  inPage.setAttribute("a", "1");
  document.body.appendChild(document.createElement("div")).attachShadow({ mode: "closed" }).append(
    inPage,
  );
  const defined = customElements.whenDefined(tag);
  define();
  assert.equal(take(), "new page, class null>c, a null>1, in page");
  assert.isTrue(inPage instanceof Spy && Object.hasOwn(inPage, "early"));
  document.body.append(inserted);
  customElements.upgrade(asked);
  assert.equal(take(), "new inserted, in inserted, new asked");
  assert.strictEqual(await defined, Spy);
  assert.equal(customElements.getName(Spy), tag);
});

test("every way to change an observed attribute is told once", () => {
  const { define, make, take } = spy();
  define();
  const element = make("x");
  take();
  element.className = "p";
  element.classList.add("q");
  element.removeAttribute("class");
  element.toggleAttribute("A");
  element.getAttributeNode("a").value = "1";
  assert.equal(take(), "class null>p, class p>p q, class p q>null, a null>, a >1");
  element.style.top = "0px";
  assert.equal(take(), "style null>top: 0px;");
});

test("an element's own remove and id do not get in the DOM's way", () => {
  customElements.define(
    "own-members",
    class extends HTMLElement {
      remove() {
        throw new Error("the DOM called remove");
      }
      get id() {
        throw new Error("the DOM read id");
      }
    },
  );
  const element = document.createElement("own-members");
  document.body.append(element);
  assert.isNull(document.getElementById("none"));
  document.body.replaceChildren();
  assert.isFalse(element.isConnected);
});

test("a failing constructor or callback is reported, and stops no other element", () => {
  const { tag, define, take } = spy();
  define();
  customElements.define(
    "bad-constructor",
    class extends HTMLElement {
      constructor() {
        super();
        throw new Error("constructor");
      }
      connectedCallback() {
        throw new Error("a failed element was connected");
      }
    },
  );
  customElements.define(
    "bad-callback",
    class extends HTMLElement {
      connectedCallback() {
        throw new Error("callback");
      }
    },
  );
  // A browser reports by an event on the window, and not through the `reportError` function.
  const errors = [];
  const onError = (event) => (errors.push(event.error), event.preventDefault());
  globalThis.addEventListener("error", onError);
  document.body.innerHTML =
    `<bad-constructor></bad-constructor><bad-callback></bad-callback><${tag} id="x"></${tag}>`;
  assert.instanceOf(document.createElement("bad-constructor"), HTMLUnknownElement);
  globalThis.removeEventListener("error", onError);
  const messages = [...errors, ...takeErrors()].map((error) => error.message);
  assert.deepEqual(messages, ["constructor", "callback", "constructor"]);
  assert.equal(take(), "new x, in x");
});

test("a bad name, a taken name and an undefined class are refused", () => {
  const { tag, Spy, define } = spy();
  assert.throws(() => new Spy(), TypeError);
  assert.throws(() => customElements.define("plain", Spy), DOMException);
  define();
  assert.throws(() => customElements.define(tag, class extends HTMLElement {}), DOMException);
  assert.throws(() => customElements.define("same-class", Spy), DOMException);
});
