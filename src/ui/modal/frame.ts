import { Component, html, inject, nothing, Renderer } from "../../../mod.ts";
import { focusFirst } from "../focus.ts";
import { closeButton, THEME } from "../theme.ts";
import type { Words } from "../words.ts";
import { STYLES } from "./styles.ts";

/** One open modal, which the service passes to its two elements. */
export interface ModalState {
  title: unknown;
  isDismissible: boolean;
  words: Words;
  /** Where the focus goes back to: the first of these that can still take it. */
  openers: (HTMLElement | null)[];
  content(): unknown;
  isOnTop(): boolean;
  close(result?: unknown): void;
}

/** The elements in `parent` and in its open shadow roots. */
function elementsIn(parent: Element): HTMLElement[] {
  const children = [...parent.shadowRoot?.children ?? [], ...parent.children] as HTMLElement[];
  return children.flatMap((child) => [child, ...elementsIn(child)]);
}

/** The dialog around a modal's content. */
export class ModalFrame {
  static ObservedProperties = { state: { attribute: false } };
  state!: ModalState;

  #renderer = inject(Renderer);
  #wasPressedOutside = false;

  constructor() {
    const renderer = this.#renderer;
    renderer.listen(renderer.host, "close-modal", (event: CustomEvent) => {
      this.state.close(event.detail ?? undefined);
    });
    // The browser does this only for a form that is the dialog's own descendant.
    renderer.listen(renderer.host, "submit", (event: SubmitEvent) => {
      const method = event.submitter?.getAttribute("formmethod") ??
        (event.target as Element).getAttribute("method");
      if (event.defaultPrevented || method?.toLowerCase() !== "dialog") return;
      event.preventDefault();
      this.state.close(event.submitter?.getAttribute("value") ?? undefined);
    });
  }

  mount(): void {
    const { host, shadowRoot } = this.#renderer;
    shadowRoot!.querySelector("dialog")!.showModal();
    // Browsers differ in whether they look into slots and shadow roots for what to focus.
    const body = shadowRoot!.querySelector<HTMLElement>("[part=body]")!;
    const elements = elementsIn(host.firstElementChild!);
    // A control at the end of a long text would scroll the start of it away.
    const isLong = body.scrollHeight > body.clientHeight;
    if (isLong) body.tabIndex = 0;
    focusFirst([
      ...elements.filter((element) => element.hasAttribute("autofocus")),
      ...isLong ? [body] : elements.filter((element) => element.tabIndex >= 0),
    ]);
  }

  /** Something else has taken the element out of the page. */
  unmount(): void {
    this.state.close();
  }

  // One Escape closes all the dialogs that were opened without a click between them, unless
  // `closedby` keeps those below out of it.
  render(): unknown {
    const { title, isDismissible, isOnTop, words, close } = this.state;
    return html`
      <dialog
        part="dialog"
        aria-labelledby="title"
        closedby=${isDismissible && isOnTop() ? "closerequest" : "none"}
        @cancel=${(event: Event) => isDismissible || !isOwn(event) || event.preventDefault()}
        @close=${this.#onClose}
        @pointerdown=${(event: Event) => this.#wasPressedOutside = isOwn(event)}
        @click=${this.#onClick}
      >
        <h2 part="title" id="title">${title}</h2>
        <div part="body"><slot></slot></div>
        ${isDismissible ? closeButton(words("close"), () => close()) : nothing}
      </dialog>
    `;
  }

  #onClose(event: Event): void {
    if (!isOwn(event)) return;
    if (this.state.isDismissible) this.state.close();
    // A browser without `closedby` lets a second Escape through.
    else if (this.#renderer.host.isConnected) (event.target as HTMLDialogElement).showModal();
  }

  #onClick(event: Event): void {
    // Selecting text may end on the backdrop, and that is a click there too.
    if (this.state.isDismissible && this.#wasPressedOutside && isOwn(event)) this.state.close();
  }
}

/**
 * Whether an event is the dialog's, and has not bubbled from its content. Its children fill it, so a
 * pointer's event is its own only on the backdrop.
 */
function isOwn(event: Event): boolean {
  return event.target === event.currentTarget;
}

/** A modal's content. It has no shadow root, so the page's styles reach it. */
export class ModalContent {
  static ObservedProperties = { state: { attribute: false } };
  state!: ModalState;

  render(): unknown {
    return this.state.content();
  }
}

Component({ selector: "mt-modal", register: false, styles: [THEME, STYLES] }, ModalFrame);
Component({ selector: "mt-modal-content", register: false, shadow: false }, ModalContent);
