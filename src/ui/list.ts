import { Component, dynamic, each, HostBinding, html } from "../../mod.ts";
import { type ItemAccessor, readFromItem } from "./options.ts";

/**
 * `<mt-list>`: a row for each item, from a template or a tag. Its children show while it is empty.
 *
 * @example
 * ```ts
 * import { define, html } from "@mortise/core";
 * import { MtList } from "@mortise/core/ui";
 *
 * define(MtList);
 * const users = [{ id: 1, name: "Ada" }];
 * html`<mt-list row="user-card" item-key="id" .items=${users}>No users</mt-list>`;
 * ```
 */
export class MtList<T = unknown, Props extends object = Record<string, unknown>> {
  /** The element's props. */
  static ObservedProperties: object = {
    items: Array,
    row: String,
    itemKey: String,
    itemProps: Object,
  };

  /** What to show. */
  items: readonly T[] | null | undefined = [];
  /** A function that gives a row's template, or the tag of an element that has the prop `item`. */
  row: string | ((item: T, itemProps: Props, index: number) => unknown) = (item) => item;
  /** What tells items apart, so that a row moves with a copy of its item too. */
  itemKey: ItemAccessor<T, unknown> | undefined = undefined;
  /** Given to every row. */
  itemProps: Props = {} as Props;

  /** The element's role. An empty list shows its children, which are no list items. */
  get role(): string | null {
    return this.items?.length ? "list" : null;
  }

  /** The template. */
  render(): unknown {
    const { items, itemKey, row } = this;
    if (!items?.length) return html`<slot></slot>`;
    // `each` renders a row again when its index changes, but only if the function takes one.
    const show = typeof row === "string" || takesOnlyItem(row) ? this.#row : this.#rowWithIndex;
    return itemKey ? each(items, (item) => readFromItem(item, itemKey), show) : each(items, show);
  }

  #rowWithIndex(item: T, index: number): unknown {
    const { row, itemProps } = this;
    const content = typeof row === "string"
      ? dynamic(row, { ...itemProps, item })
      : row(item, itemProps, index);
    return html`<div role="listitem">${content}</div>`;
  }

  #row(item: T): unknown {
    return this.#rowWithIndex(item, 0);
  }
}

/** `length` leaves out a parameter with a default value, so the source has to show no other. */
function takesOnlyItem(row: (...args: never) => unknown): boolean {
  return row.length < 2 && /^[^,.]*?[\w$]\s*(\)|=>)/.test(`${row}`);
}

HostBinding("attr.role")(MtList.prototype, "role");
// With no shadow root, the styles around the list reach its rows.
Component({ selector: "mt-list", register: false, shadow: false }, MtList);
