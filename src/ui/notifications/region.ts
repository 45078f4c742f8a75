import {
  Component,
  each,
  html,
  inject,
  type ReadonlySignal,
  Renderer,
  signal,
} from "../../../mod.ts";
import { focusedElement } from "../focus.ts";
import { closeButton, icon, THEME } from "../theme.ts";
import type { Words } from "../words.ts";
import type { Notice } from "./notice.ts";
import { STYLES } from "./styles.ts";
import { containerFor, topModal, whenModalsChange } from "./top_layer.ts";

const CIRCLE = "M12 3a9 9 0 100 18 9 9 0 000-18z";

export const ICONS: Record<Notice["kind"], string> = {
  info: `${CIRCLE}M12 11v5M12 8v.01`,
  success: `${CIRCLE}M8.5 12.5l2.5 2.5 4.5-5.5`,
  warning: "M12 3.5l10 17H2zM12 10v4M12 17v.01",
  error: `${CIRCLE}M9 9l6 6M15 9l-6 6`,
};

/** A screen reader announces changes only in a live region that it has had time to notice. */
const ANNOUNCE_AFTER = 150;

/** Shows and announces the notifications. It is in the page only while there are some. */
export class NotificationRegion {
  static ObservedProperties = { notices: { attribute: false }, words: { attribute: false } };
  notices!: ReadonlySignal<Notice[]>;
  words!: Words;

  #renderer = inject(Renderer);
  /** What the live regions hold: the text alone, without the links and buttons. */
  #announcements = signal<[Notice, string][]>([]);
  #announced = new WeakSet<Notice>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #watching: AbortController | undefined;
  #focusedBefore: HTMLElement | null = null;

  mount(): void {
    this.#renderer.listen(document, "visibilitychange", () => this.#pauseWhileHidden());
    this.#renderer.subscribe(this.notices, async () => {
      await this.#renderer.updateComplete;
      if (!this.notices.value.length || !this.#renderer.host.isConnected) return;
      this.#pauseWhileHidden();
      this.#stayOnTop();
      this.#announceSoon();
    });
  }

  unmount(): void {
    this.#watching?.abort();
    this.#cancelAnnouncement();
    // The dialog that it was in has been removed.
    if (this.notices.value.length) document.body.append(this.#renderer.host);
  }

  render(): unknown {
    const notices = this.notices.value;
    const spoken = (isUrgent: boolean): unknown =>
      each(
        this.#announcements.value.filter(([notice]) =>
          notices.includes(notice) && /warning|error/.test(notice.kind) === isUrgent
        ),
        ([notice]) => notice,
        ([, text]) => html`<div>${text}</div>`,
      );
    return html`
      <section part="region" popover="manual" aria-label=${this.words("notifications")}>
        ${each(notices, (notice) => notice, this.#row)}
        <div class="unseen" role="status" aria-atomic="false">${spoken(false)}</div>
        <div class="unseen" role="alert" aria-atomic="false">${spoken(true)}</div>
      </section>
    `;
  }

  #row(notice: Notice): unknown {
    const { kind, message } = notice;
    return html`
      <div
        part="notification ${kind}"
        @pointerenter=${() => notice.setPaused("pointer", true)}
        @pointerleave=${() => notice.setPaused("pointer", false)}
        @focusin=${() => notice.setPaused("focus", true)}
        @focusout=${() => notice.setPaused("focus", false)}
      >
        ${icon(ICONS[kind])}
        <div part="message"><span class="unseen">${this.words(kind)}: </span>${message}</div>
        ${closeButton(this.words("dismiss"), () => this.#dismiss(notice))}
      </div>
    `;
  }

  #dismiss(notice: Notice): void {
    // The focus would be lost with the button.
    if (this.#renderer.shadowRoot!.activeElement) {
      this.#focusedBefore?.focus({ preventScroll: true });
    }
    notice.close();
  }

  #pauseWhileHidden(): void {
    for (const notice of this.notices.value) notice.setPaused("hidden", document.hidden);
  }

  #stayOnTop(): void {
    const { host, shadowRoot } = this.#renderer;
    if (!this.notices.value.length) return;
    if (!shadowRoot!.activeElement) this.#focusedBefore = focusedElement();
    const dialog = topModal();
    const container = containerFor(dialog);
    if (host.parentNode !== container) {
      // An alert that enters the page is read out again.
      this.#announcements.value = [];
      this.#renderer.update();
      container.append(host);
      // An element that is moved gets no `pointerleave` or `focusout`.
      for (const notice of this.notices.value) {
        for (const reason of ["pointer", "focus"]) notice.setPaused(reason, false);
      }
      this.#cancelAnnouncement();
      this.#announceSoon();
    }
    // The headless DOM has no popovers.
    shadowRoot!.querySelector("section")!.togglePopover?.(true);
    this.#watching?.abort();
    this.#watching = new AbortController();
    whenModalsChange(dialog, () => this.#stayOnTop(), this.#watching.signal);
  }

  #announceSoon(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const rows = this.#renderer.shadowRoot!.querySelectorAll("[part=message]");
      const notices = this.notices.value;
      const spoken = this.#announcements.value.filter(([notice]) => notices.includes(notice));
      notices.forEach((notice, at) => {
        if (!this.#announced.has(notice)) spoken.push([notice, rows[at].textContent!]);
        this.#announced.add(notice);
      });
      this.#announcements.value = spoken;
    }, ANNOUNCE_AFTER);
  }

  #cancelAnnouncement(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

Component(
  { selector: "mt-notifications", register: false, styles: [THEME, STYLES] },
  NotificationRegion,
);
