import {
  define,
  inject,
  Injectable,
  IS_SERVER,
  signal,
  type TemplateResult,
} from "../../../mod.ts";
import { assertNoUnknownOptions } from "../options.ts";
import { injectWords } from "../words.ts";
import { Notice, type NotificationOptions } from "./notice.ts";
import { ICONS, NotificationRegion } from "./region.ts";

/**
 * Shows short messages in a corner of the page, and has screen readers announce them.
 *
 * @example
 * ```ts
 * import { bootstrap } from "@mortise/core";
 * import { NotificationService } from "@mortise/core/ui";
 *
 * bootstrap().get(NotificationService).show("Saved", { kind: "success" });
 * ```
 */
export class NotificationService {
  #isOnServer = inject(IS_SERVER);
  #words = injectWords();
  #notices = signal<Notice[]>([]);
  #region: HTMLElement | undefined;

  /** Shows a message, and returns a function that takes it away. On a server it does nothing. */
  show(message: string | TemplateResult, options: NotificationOptions = {}): () => void {
    const { kind = "info", duration = kind === "error" ? 0 : 5000, ...unknown } = options;
    assertNoUnknownOptions("NotificationService.show()", unknown);
    if (!Object.hasOwn(ICONS, kind)) {
      const kinds = Object.keys(ICONS).join(", ");
      throw new RangeError(`NotificationService.show(): "${kind}" is no kind; use one of ${kinds}`);
    }
    if (!(duration >= 0)) {
      throw new RangeError(
        `NotificationService.show(): ${duration} is no duration; give milliseconds, or 0 to stay`,
      );
    }
    if (this.#isOnServer) return () => {};

    const notice: Notice = new Notice(message, kind, duration, () => this.#remove(notice));
    this.#notices.value = [...this.#notices.peek(), notice];
    if (!this.#region) {
      define(NotificationRegion);
      const props = { notices: this.#notices, words: this.#words };
      this.#region = Object.assign(document.createElement("mt-notifications"), props);
    }
    if (!this.#region.isConnected) document.body.append(this.#region);
    return notice.close;
  }

  /** Takes every notification away. */
  clear(): void {
    for (const notice of this.#notices.peek()) notice.close();
  }

  /** Takes every notification away. The app calls it when it ends. */
  dispose(): void {
    this.clear();
  }

  #remove(notice: Notice): void {
    notice.setPaused("closed", true);
    const others = this.#notices.value = this.#notices.peek().filter((other) => other !== notice);
    if (!others.length) this.#region?.remove();
  }
}

Injectable({}, NotificationService);
