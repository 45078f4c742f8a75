import { effect } from "@preact/signals-core";
import { html, render } from "lit-html";
import { currentLifetime } from "../../core/component/lifetime.ts";
import { currentInjector } from "../../core/injection/injector.ts";
import type { InjectionToken } from "../../core/injection/token.ts";
import { afterRender, type Job } from "../../core/reactivity/scheduler.ts";
import { settled } from "../../core/reactivity/settled.ts";
import { originalTitle, replacedByServer, serverMeta, titles } from "./replaced.ts";
import { type Caller, effectiveTags, type Head, keyOf, kindOf, type Tag, tagsOf } from "./tags.ts";

/** Adds a caller of `head`, whose tags `refresh` recomputes. Returns what removes it. */
export type Follow = (caller: Caller, refresh: () => void, component?: Job) => () => void;

/** A server provides its own. */
export const HEAD: InjectionToken<Follow> = { name: "head()", factory: () => register };

const callers = /* @__PURE__ */ new Set<Caller>();
/** The page's own tags, for each key that a caller has taken over. */
let replaced: Record<string, Tag[]> | undefined;
let isDue = false;

/**
 * Puts a title, `<meta>` and `<link>` tags and structured data in the page's head, and follows what
 * `read` reads. It is for the construction of a component or a service. For each key the innermost
 * caller wins, and when that one unmounts, what was there before comes back.
 *
 * @example
 * ```ts
 * import { Component, head, Prop } from "@mortise/core";
 *
 * @Component({ selector: "drink-page" })
 * class DrinkPage {
 *   @Prop() name = "";
 *
 *   constructor() {
 *     head(() => ({ title: this.name, meta: { description: `All about ${this.name}` } }));
 *   }
 * }
 * ```
 */
export function head(read: () => Head | null | undefined): void {
  if (typeof read !== "function") {
    throw new TypeError("head() needs a function, such as () => ({ title })");
  }
  const { component, keep, invoke } = currentLifetime("head()");
  const follow = currentInjector!.get(HEAD);
  keep(() => {
    const caller: Caller = { depth: 0, tags: [] };
    for (let at: Job | undefined = component; at; at = at.owner) caller.depth++;
    return follow(caller, () => invoke(() => caller.tags = tagsOf(read() ?? {}), []), component);
  });
}

function register(caller: Caller, refresh: () => void): () => void {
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

/** Registers callers that ran on the server, until the returned function is called. */
export function keepServerTags(fromServer: Caller[]): () => void {
  for (const caller of fromServer) callers.add(caller);
  if (effectiveTags(fromServer).has("title")) titles.original ??= originalTitle();
  return () => {
    for (const caller of fromServer) callers.delete(caller);
    scheduleUpdate();
  };
}

function scheduleUpdate(): void {
  if (isDue) return;
  isDue = true;
  // The server's tags stay until every component has hydrated and called `head`.
  if (!replaced && serverMeta()) settled().then(update);
  else afterRender(update);
}

function toHeadTag({ localName, attributes, textContent }: Element): Tag {
  const entries = Array.from(attributes, ({ name, value }) => [name, value]);
  return [localName, Object.fromEntries(entries), textContent!];
}

function toElement([name, attributes, text]: Tag): Element {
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
  const winning = effectiveTags(callers);
  const elements = new Map<string, Element[]>();
  for (const key of new Set([...Object.keys(replaced), ...winning.keys()])) {
    const shown = [...document.head.children].filter((element) =>
      keyOf(toHeadTag(element)) === key
    );
    const own = replaced[key] ??= shown.map(toHeadTag);
    const tags = winning.get(key);
    if (!tags) delete replaced[key];
    if (key === "title") {
      const original = own[0]?.[2] ?? "";
      titles.original = tags && original;
      document.title = tags?.[0][2] ?? titles.route ?? original;
      continue;
    }
    // A sheet or an icon that is put in again would load again.
    const next = (tags ?? own).map(toElement)
      .map((element) => shown.find((other) => other.isEqualNode(element)) ?? element);
    for (const element of shown) if (!next.includes(element)) element.remove();
    if (tags) elements.set(key, next);
    else document.head.append(...next.filter((element) => !element.isConnected));
  }
  putInOrder([...winning.keys()].flatMap((key) => elements.get(key) ?? []));
}

/** Adds or moves each element that is not before the next of its kind. */
function putInOrder(elements: Element[]): void {
  const following = new Map<string, Element>();
  const end = document.head.appendChild(new Comment());
  for (const element of elements.reverse()) {
    const kind = kindOf(toHeadTag(element));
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
