// Runs in a browser. The bundler supplies "cases:components", as written or as a build leaves it.
import { assert, takeErrors, test } from "../../../support/test.ts";
import { find, mount } from "../../../support/page.ts";
import { dynamic } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { notes } from "cases:components";
import { REFUSED } from "./cases.ts";
import { components } from "./source.ts";

const NOT_BOUND = /^(data-case|data-mortise|defer-hydration)$/;

/** An element and its errors, as a row's `expected` has them. `root` holds its text. */
function outcome(element, root, errors, { read }) {
  if (read && !errors.length) return element[read];
  const attributes = [...element.attributes].filter(({ name }) => !NOT_BOUND.test(name))
    .map(({ namespaceURI: space, name, value }) => `${space ? `{${space}}` : ""}${name}=${value}`);
  const faults = errors.map((error) =>
    /refused to bind|cannot write/.test(error) ? REFUSED : error
  );
  const text = [...root.childNodes].map((node) => node.nodeType === 3 ? node.data : "").join("");
  return [...faults, ...attributes.sort()].join(" ") + (text && `|${text}`);
}

async function inBrowser(one) {
  notes.length = 0;
  const element = find(await mount(one.selector), "[data-case]");
  if (typeof one.calls === "string") element.dispatchEvent(new Event(one.calls));
  const errors = takeErrors();
  if (notes.length !== +!!one.calls) errors.push(`${notes.length} calls`);
  return outcome(element, element.shadowRoot ?? element, errors, one);
}

async function onServer(one) {
  const errors = [];
  // Nothing is upgraded in here, and a declarative shadow root stays a <template>.
  const parsed = document.createElement("template");
  parsed.innerHTML = await renderToString(dynamic(one.selector), {
    onError: (error) => errors.push(error),
  });
  const shadowOf = (parent) => parent.querySelector("template")?.content;
  const element = shadowOf(parsed.content).querySelector("[data-case]");
  return outcome(element, shadowOf(element) ?? element, errors, one);
}

for (const [syntax, cases] of Map.groupBy(components(), ({ syntax }) => syntax)) {
  for (const [where, run] of [["in a browser", inBrowser], ["on a server", onServer]]) {
    test(`each binding gives what the table says: ${syntax}, ${where}`, async () => {
      const wrong = [];
      for (const one of cases) {
        const got = await run(one);
        if (got !== one.expected) wrong.push(`${one.label} gives "${got}", not "${one.expected}"`);
      }
      assert.deepEqual(wrong, []);
    });
  }
}
