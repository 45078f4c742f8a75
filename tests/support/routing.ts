// What the router's behaviour tests start with.
import { component, mount } from "./page.ts";
import { bootstrap, html, provideRouter, Router } from "@mortise/core";
import * as fc from "fast-check";

const AWKWARD = [
  ..."-~_.,/\\%+&=?#:*' \t\n\0aé😀",
  "..",
  "%2e",
  "%2C",
  "%uD800",
  "\ud83d",
  "\udc00",
];

/** Text that is mostly what addresses give a meaning to. */
export const anyText = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 }) },
  fc.string({ unit: "binary" }),
);

/** Defines a component that shows `label`, and then an outlet, and returns its tag. */
export function page(label) {
  return component(
    class {
      render = () => html`${label} <mt-outlet></mt-outlet>`;
    },
  );
}

/** Defines a page that shows its prop `data`, and then an outlet, and returns its tag. */
export function dataPage(initial = undefined) {
  return component(
    class {
      static ObservedProperties = ["data"];
      data = initial;
      render = () => html`${this.data} <mt-outlet></mt-outlet>`;
    },
  );
}

/** Defines a page for the option `error`, which shows its props, and returns its tag. */
export function errorPage() {
  return component(
    class {
      static ObservedProperties = ["status", "message"];
      render = () => html`${this.status} ${this.message}`;
    },
  );
}

/** Starts an app at `url`, with an outlet in the body. */
export async function start(url, routes, options = {}, { providers = [], ...rest } = {}) {
  history.replaceState(null, "", url);
  const app = bootstrap({ ...rest, providers: [provideRouter(routes, options), ...providers] });
  const outlet = await mount("mt-outlet");
  return { app, outlet, router: app.get(Router) };
}

/** The text in and below a node, through open shadow roots. */
export function shown(node) {
  if (node.nodeType === 3) return node.data.trim();
  return [...(node.shadowRoot ?? node).childNodes].map(shown).filter(Boolean).join(" ");
}

export function address() {
  return location.pathname + location.search + location.hash;
}

/** Resolves after the next `count` times that the browser has gone back or forward. */
export async function traversals(count = 1) {
  while (count--) await new Promise((done) => addEventListener("popstate", done, { once: true }));
}

/** A promise, with the function that resolves it. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => open = resolve), { open });
}
