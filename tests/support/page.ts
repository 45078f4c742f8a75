// What most behaviour tests start with.
import "./test.ts";
import { Component, render, settled } from "@mortise/core";

let count = 0;

/** A tag that no other test has used. */
export function freshTag() {
  return `test-tag-${++count}`;
}

/** Defines `Class` as a component under a fresh tag, and returns the tag. */
export function component(Class, options = {}) {
  const selector = freshTag();
  Component({ selector, ...options }, Class);
  return selector;
}

/** Adds an element to the page, and waits for it. */
export async function mount(tag, props = {}, parent = document.body) {
  const element = Object.assign(document.createElement(tag), props);
  parent.append(element);
  await settled();
  return element;
}

/** Shows a template, or markup, in a new container in the page, and returns the container. */
export async function show(view) {
  const container = document.body.appendChild(document.createElement("div"));
  if (typeof view === "string") container.innerHTML = view;
  else render(view, container);
  await settled();
  return container;
}

/** The text of an element's view, with its white space folded. */
export function text(element) {
  const nodes = [...(element.shadowRoot ?? element).childNodes];
  return nodes.map((node) =>
    node.nodeType === 8 || node.localName === "style" ? "" : node.textContent
  ).join("")
    .replace(/\s+/g, " ").trim();
}

/** The first match of `selector` in an element's view. */
export function find(element, selector) {
  return (element.shadowRoot ?? element).querySelector(selector);
}

export function nextTask() {
  return new Promise((resolve) => setTimeout(resolve));
}
