import { render, settled } from "@mortise/core";
import { show } from "../../support/page.ts";

/** Shows `view(...args)`. Returns the container, and a function that shows it for other arguments. */
export async function showLive(view, ...args) {
  const box = await show(view(...args));
  return [box, (...args) => (render(view(...args), box), settled())];
}

/** An element's markup, without lit-html's comments. */
export function markup(element) {
  return element.innerHTML.replace(/<!--.*?-->/g, "");
}
