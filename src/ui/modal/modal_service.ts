import {
  define,
  dynamic,
  inject,
  Injectable,
  IS_SERVER,
  type ReadonlySignal,
  signal,
  type TemplateResult,
  untracked,
} from "../../../mod.ts";
import { focusedElement, focusFirst } from "../focus.ts";
import { assertNoUnknownOptions } from "../options.ts";
import { injectWords } from "../words.ts";
import { ModalContent, ModalFrame, type ModalState } from "./frame.ts";

/** An open modal. */
export interface Modal<Result = unknown> {
  /** What it was closed with, or `undefined` if it was dismissed. */
  readonly result: Promise<Result | undefined>;
  /** Closes it. Only the first call counts. It may be passed around unbound. */
  readonly close: (result?: Result) => void;
}

/** The options of {@linkcode ModalService.open}. Give `content` or `component`. */
export interface ModalOptions<Result = unknown> {
  /** The heading, which also names the dialog. */
  title: string | TemplateResult | ReadonlySignal<string>;
  /** Text, a template, or a function that gives one and runs again when what it read changes. */
  content?: string | TemplateResult | ((modal: Modal<Result>) => unknown);
  /** A component's class or tag. It closes the modal with `emitEvent("close-modal", result)`. */
  component?: string | (new (...args: never) => object);
  /** The props of `component`. */
  props?: object;
  /** `false` takes away the close button, Escape and the click outside. */
  dismissible?: boolean;
  /** Where it goes in place of `<body>`, such as a widget's root, whose styles and services it then has. */
  container?: Element | ShadowRoot;
}

/**
 * Opens modal dialogs.
 *
 * @example
 * ```ts
 * import { bootstrap, html } from "@mortise/core";
 * import { ModalService } from "@mortise/core/ui";
 *
 * const isSure = await bootstrap().get(ModalService).open<boolean>({
 *   title: "Empty the basket?",
 *   content: ({ close }) => html`<button @click=${() => close(true)}>Empty it</button>`,
 * }).result;
 * ```
 */
export class ModalService {
  #isOnServer = inject(IS_SERVER);
  #words = injectWords();
  #stack = signal<ModalState[]>([]);
  #unlockScrolling: (() => void) | undefined;

  /** Opens a modal, above any that are open. On a server it counts as dismissed at once. */
  open<Result = unknown>(options: ModalOptions<Result>): Modal<Result> {
    const { title, content, component, props, container, dismissible = true, ...unknown } = options;
    assertNoUnknownOptions("ModalService.open()", unknown);
    if (!title || (content === undefined) === (component === undefined)) {
      throw new TypeError("ModalService.open(): give a title, and either content or a component");
    }
    const shown = component ? dynamic(component, props) : content;
    if (this.#isOnServer) return { result: Promise.resolve(undefined), close() {} };

    if (container !== undefined && !container?.isConnected) {
      throw new TypeError(
        "ModalService.open(): container must be an element or a shadow root in the page",
      );
    }
    const frame = document.createElement(ownTag(ModalFrame, "mt-modal"));
    const listening = new AbortController();
    let resolve: (result: Result | undefined) => void;
    const modal: Modal<Result> = {
      result: new Promise((settle) => resolve = settle),
      close: (result) => {
        resolve(result);
        listening.abort();
        untracked(() => this.#remove(state, frame));
      },
    };
    const stack = this.#stack.peek();
    const state: ModalState = {
      title,
      isDismissible: dismissible,
      words: this.#words,
      // The modal below may be gone, with the button that opened this one, by the time this closes.
      openers: [focusedElement(), ...stack.at(-1)?.openers ?? []],
      content: () => typeof shown === "function" ? shown(modal) : shown,
      isOnTop: () => this.#stack.value.at(-1) === state,
      close: modal.close as ModalState["close"],
    };
    frame.append(
      Object.assign(document.createElement(ownTag(ModalContent, "mt-modal-content")), { state }),
    );
    Object.assign(frame, { state });
    if (container) {
      // First, since a render may clear all from its own nodes to the end of their parent.
      ((container as Element).shadowRoot ?? container).prepend(frame);
      // In someone else's page, `rem` may be any size. A test's DOM has no computed styles.
      frame.style.setProperty("--_rem", globalThis.getComputedStyle?.(frame).fontSize ?? "");
    } else document.body.append(frame);
    onPageLeave(frame, () => this.#closeFrom(state), listening.signal);
    if (!stack.length) this.#unlockScrolling = lockScrolling();
    this.#stack.value = [...stack, state];
    return modal;
  }

  /** Dismisses every open modal. That also happens when the router leaves a page. */
  closeAll(): void {
    this.#closeFrom(this.#stack.peek()[0]);
  }

  /** Dismisses every open modal. The app calls it when it ends. */
  dispose(): void {
    this.closeAll();
  }

  /** Dismisses a modal and those above it, from the top, so that the focus goes back step by step. */
  #closeFrom(first: ModalState): void {
    const stack = this.#stack.peek();
    for (const modal of stack.slice(stack.indexOf(first)).reverse()) modal.close();
  }

  #remove(entry: ModalState, frame: HTMLElement): void {
    const stack = this.#stack.value;
    if (!stack.includes(entry)) return;
    this.#stack.value = stack.filter((other) => other !== entry);
    frame.remove();
    if (stack.length === 1) this.#unlockScrolling!();
    if (stack.at(-1) === entry) focusFirst(entry.openers);
  }
}

Injectable({}, ModalService);

const tags = new Map<object, string>();

/** Defines a class under `tag`, or under a numbered one if another copy of Mortise has taken that. */
function ownTag(Class: new () => object, tag: string): string {
  if (!tags.has(Class)) {
    let free = tag;
    for (let count = 2; customElements.get(free); count++) free = `${tag}-${count}`;
    tags.set(Class, free);
  }
  define(Class, tags.get(Class));
  return tags.get(Class)!;
}

/** Listens for the page's router, and for that of the widget that `frame` is in. */
function onPageLeave(frame: Element, listener: () => void, signal: AbortSignal): void {
  document.addEventListener("mt-page-leave", listener, { signal });
  const root = frame.getRootNode();
  const widget = root === document ? frame.parentNode! : root;
  // A widget's router fires the event at its outlet, from where it does not bubble.
  if (widget !== document.body) {
    widget.addEventListener("mt-page-leave", listener, { signal, capture: true });
  }
}

/** Keeps the page from scrolling, which a modal dialog does not. Returns what undoes that. */
function lockScrolling(): () => void {
  const { style, clientWidth } = document.documentElement;
  const { overflow, scrollbarGutter } = style;
  // The page would jump sideways into the room that its scroll bar leaves.
  if (globalThis.innerWidth > clientWidth) style.scrollbarGutter = "stable";
  style.overflow = "hidden";
  return () => void Object.assign(style, { overflow, scrollbarGutter });
}
