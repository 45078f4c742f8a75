import { afterRender } from "../../core/reactivity/scheduler.ts";
import { settled } from "../../core/reactivity/settled.ts";
import { replacedByServer } from "./replaced.ts";
import { type Caller, keyOf, type Tag, winners } from "./tags.ts";
import { ownTitle, titles } from "./title.ts";

export const callers: Set<Caller> = /* @__PURE__ */ new Set();

/** The page's own tags, under each key that is taken. */
let replaced: Record<string, Tag[]> | undefined;
let isDue = false;

/** Brings the page's head up to date, once for all that changes together. */
export function scheduleUpdate(): void {
  if (isDue) return;
  isDue = true;
  // What a server wrote stays until every component has had its say.
  if (!replaced && Object.keys(replacedByServer()).length) settled().then(update);
  else afterRender(update);
}

function tagOf({ localName, attributes, textContent }: Element): Tag {
  const entries = Array.from(attributes, ({ name, value }) => [name, value]);
  return [localName, Object.fromEntries(entries), textContent!];
}

function elementOf([name, attributes, text]: Tag): Element {
  const element = document.createElement(name);
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  if (text) element.append(text);
  return element;
}

function update(): void {
  isDue = false;
  replaced ??= replacedByServer();
  const won = winners(callers);
  for (const key of new Set([...Object.keys(replaced), ...won.keys()])) {
    const shown = [...document.head.children].filter((element) => keyOf(tagOf(element)) === key);
    const own = replaced[key] ??= shown.map(tagOf);
    const tags = won.get(key);
    if (!tags) delete replaced[key];
    if (key === "title") {
      const covered = ownTitle();
      titles.covered = tags && covered;
      document.title = tags?.[0][2] ?? titles.route ?? covered;
      continue;
    }
    // A sheet or an icon that is put in again would load again.
    const next = (tags ?? own).map(elementOf)
      .map((element) => shown.find((other) => other.isEqualNode(element)) ?? element);
    for (const element of shown) if (!next.includes(element)) element.remove();
    document.head.append(...next.filter((element) => !element.isConnected));
  }
}
