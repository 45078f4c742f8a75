// What the tests of views start with.
import { component, find, mount } from "./page.ts";
import { settled } from "@mortise/core";
import { view } from "@mortise/core/view";

/** Mounts a component with `source` as its view, and `members` as its plain fields and methods. */
export async function showView(source, members = {}, options = {}) {
  class Subject {
    constructor() {
      Object.assign(this, members);
    }
  }
  const template = typeof source === "string" ? view(source, options) : source;
  const host = await mount(component(Subject, { template }));
  return {
    host,
    it: host.getInstance(),
    $: (selector) => find(host, selector),
    $$: (selector) => [...host.shadowRoot.querySelectorAll(selector)],
    /** Assigns fields, and renders. */
    set(changes) {
      Object.assign(host.getInstance(), changes);
      host.setProps({});
      return settled();
    },
    click(selector) {
      find(host, selector).click();
      return settled();
    },
  };
}

export function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return settled();
}
