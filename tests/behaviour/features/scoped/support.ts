import { component, find } from "../../../support/page.ts";
import { Component, html, scoped } from "@mortise/core";

/** Whether the page has scoped registries, the browser's or the polyfill's. */
export const canScope = "customElementRegistry" in document || "importNode" in ShadowRoot.prototype;

/** A template with a tag that is known only as the test runs. */
export function markup(...strings) {
  Object.assign(strings, { raw: strings });
  return (...values) => html(strings, ...values);
}

/** Makes `Class` a component that is not registered. */
export function unregistered(selector, Class, options = {}) {
  return Component({ selector, register: false, ...options }, Class);
}

/** An unregistered component that shows `word`, and then its prop `value`. */
export function saying(selector, word, options) {
  class Saying {
    static ObservedProperties = { value: String };
    value = "";
    render() {
      return html`${word}${this.value}`;
    }
  }
  return unregistered(selector, Saying, options);
}

/** Defines a component that has `elements` and shows what `render` gives, and returns its tag. */
export function holder(elements, render, options = {}) {
  return component(
    class {
      render = render;
    },
    { elements: scoped(elements), ...options },
  );
}

/** The words in an element's view, through shadow roots. */
export function words(node) {
  if (node.nodeType === 3) return node.data.trim();
  if (node.localName === "style") return "";
  return [...(node.shadowRoot ?? node).childNodes].map(words).filter(Boolean).join(" ");
}

/** Follows selectors down through shadow roots. */
export function deep(element, ...selectors) {
  return selectors.reduce(find, element);
}
