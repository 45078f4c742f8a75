// These tests run with no DOM at all.
import { Component, html } from "@mortise/core";

let count = 0;

/** Defines a component, and returns a function that gives a template of its tag. */
export function component(Class, options = {}) {
  const tag = `server-tag-${++count}`;
  Component({ selector: tag, ...options }, Class);
  const strings = [`<${tag} onbindprops=`, ">", `</${tag}>`];
  strings.raw = strings;
  return Object.assign((props, children) => html(strings, props, children), { tag });
}

/** HTML without its comments, its styles and what only hydration reads. */
export function plain(markup) {
  return markup.replace(
    /<!--.*?-->|<style(?: data-[^>]*)?>.*?<\/style>|<script type="application\/json".*?<\/script>/gs,
    "",
  )
    .replace(/ (data-(mortise|light|slot-of|named)|defer-hydration)(="[^"]*")?/g, "");
}

export function textOf(markup) {
  return plain(markup).replace(/<[^>]*>/g, "").trim();
}

export function nextTask() {
  return new Promise((resolve) => setTimeout(resolve));
}
