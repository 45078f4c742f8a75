import { effect } from "@preact/signals-core";
import { html, render } from "lit-html";
import type { InjectionToken } from "../../core/injection/token.ts";
import { afterRender, type Job } from "../../core/reactivity/scheduler.ts";
import { settled } from "../../core/reactivity/settled.ts";
import { replacedByServer, serverNote } from "./replaced.ts";
import { type Caller, keyOf, kindOf, type Tag, winners } from "./tags.ts";
import { ownTitle, titles } from "./title.ts";

/** Takes a caller of `head`, and what brings its tags up to date. It returns what ends that. */
export type Follow = (caller: Caller, refresh: () => void, component?: Job) => () => void;

/** A server provides its own. */
export const HEAD: InjectionToken<Follow> = { name: "head()", factory: () => follow };

const callers = /* @__PURE__ */ new Set<Caller>();
/** The page's own tags, under each key that is taken. */
let replaced: Record<string, Tag[]> | undefined;
let isDue = false;

function follow(caller: Caller, refresh: () => void): () => void {
  callers.add(caller);
  const stop = effect(() => {
    refresh();
    scheduleUpdate();
  });
  return () => {
    stop();
    callers.delete(caller);
    scheduleUpdate();
  };
}

/** Counts callers whose tags a server has written already, until the function that it gives is called. */
export function keepWritten(written: Caller[]): () => void {
  for (const caller of written) callers.add(caller);
  if (winners(written).has("title")) titles.covered ??= ownTitle();
  return () => {
    for (const caller of written) callers.delete(caller);
    scheduleUpdate();
  };
}

function scheduleUpdate(): void {
  if (isDue) return;
  isDue = true;
  // What a server wrote stays until every component has had its say.
  if (!replaced && serverNote()) settled().then(update);
  else afterRender(update);
}

function tagOf({ localName, attributes, textContent }: Element): Tag {
  const entries = Array.from(attributes, ({ name, value }) => [name, value]);
  return [localName, Object.fromEntries(entries), textContent!];
}

function elementOf([name, attributes, text]: Tag): Element {
  let element = document.createElement(name);
  if (name === "script") {
    // Trusted Types let only a script that came from markup, and so can never run, be given text.
    render(html`<script>`, element);
    element = element.firstElementChild as HTMLElement;
  }
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  if (text) element.append(text);
  return element;
}

function update(): void {
  isDue = false;
  replaced ??= replacedByServer();
  const won = winners(callers);
  const elements = new Map<string, Element[]>();
  for (const key of new Set([...Object.keys(replaced), ...won.keys()])) {
    const shown = [...document.head.children].filter((element) => keyOf(tagOf(element)) === key);
    const own = replaced[key] ??= shown.map(tagOf);
    const tags = won.get(key);
    if (!tags) delete replaced[key];
    if (key === "title") {
      const covered = own[0]?.[2] ?? "";
      titles.covered = tags && covered;
      document.title = tags?.[0][2] ?? titles.route ?? covered;
      continue;
    }
    // A sheet or an icon that is put in again would load again.
    const next = (tags ?? own).map(elementOf)
      .map((element) => shown.find((other) => other.isEqualNode(element)) ?? element);
    for (const element of shown) if (!next.includes(element)) element.remove();
    if (tags) elements.set(key, next);
    else document.head.append(...next.filter((element) => !element.isConnected));
  }
  putInOrder([...won.keys()].flatMap((key) => elements.get(key) ?? []));
}

/** Adds or moves each element that is not before the next of its kind. */
function putInOrder(elements: Element[]): void {
  const following = new Map<string, Element>();
  const end = document.head.appendChild(new Comment());
  for (const element of elements.reverse()) {
    const kind = kindOf(tagOf(element));
    const next = following.get(kind);
    const children = [...document.head.children];
    if (!element.isConnected && !next) end.after(element);
    else if (next && !children.slice(0, children.indexOf(next)).includes(element)) {
      next.before(element);
    }
    following.set(kind, element);
  }
  end.remove();
}
