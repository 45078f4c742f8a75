/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
// What the random programs import, and so cannot see into.
import { Component, html } from "@mortise/core";

export class Imported {
  static ObservedProperties = { label: String, itemCount: Number };
  label = "no label";
  itemCount = -1;
  render() {
    return html`${typeof this.label} ${typeof this.itemCount} ${`${this.label}`}<slot></slot>`;
  }
}
Component({ selector: "random-imported" }, Imported);

export function Box({ children }) {
  return <p key="same">{children}</p>;
}

export function foreign(id) {
  return <b key={id}>{id}</b>;
}
