import type { ComponentFeature } from "../../core/component/definition.ts";
import { currentHost } from "../../core/component/lifetime.ts";
import { rootOf } from "../../core/component/roots.ts";
import { type FieldDecorator, memberDecorator } from "../../core/injection/features.ts";
import { checkArguments } from "../../core/injection/options.ts";

function query(label: string, find: (root: ParentNode) => unknown): FieldDecorator {
  return memberDecorator<ComponentFeature>(label, (name) => ({
    readOnlyField: name,
    attach(instance) {
      const host = currentHost(`@${label}`);
      const get = (): unknown => find(rootOf(host));
      const accessor = { configurable: true, enumerable: false, get, set: undefined };
      Object.defineProperty(instance, name, accessor);
    },
  }));
}

/**
 * Makes the field give the first rendered element that matches `selector` now, or `null`.
 *
 * @example
 * ```ts
 * import { Component, html, ViewChild } from "@mortise/core";
 *
 * @Component({ selector: "search-box" })
 * class SearchBox {
 *   @ViewChild("input") input!: HTMLInputElement;
 *
 *   mount() {
 *     this.input.focus();
 *   }
 *
 *   render() {
 *     return html`<input type="search">`;
 *   }
 * }
 * ```
 */
export function ViewChild(selector: string): FieldDecorator {
  checkArguments('@ViewChild("selector")', arguments, "string");
  return query("ViewChild", (root) => root.querySelector(selector));
}

/** Makes the field give an array of all the rendered elements that match `selector` now. */
export function ViewChildren(selector: string): FieldDecorator {
  checkArguments('@ViewChildren("selector")', arguments, "string");
  return query("ViewChildren", (root) => [...root.querySelectorAll(selector)]);
}
