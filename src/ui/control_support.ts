import { inject, Renderer, signal } from "../../mod.ts";

/** What the element that has the focus should tell a screen reader. */
interface Aria {
  label?: string;
  description?: string;
  invalid?: string;
}

const ATTRIBUTES = ["id", "aria-label", "aria-labelledby", "aria-describedby", "aria-invalid"];

/**
 * What `<mt-select>` and `<mt-toggle>` share. Their focus is on an element in the shadow root,
 * which the page's labels and ids cannot reach, so their text is copied in and kept up to date.
 */
export class ControlSupport {
  #renderer = inject(Renderer);
  #aria = signal<Aria | undefined>(undefined);
  #observer: MutationObserver | undefined;

  constructor() {
    // A label that is added later is picked up on focus, when a screen reader needs it.
    this.#renderer.listen(this.#renderer.host, "focusin", () => this.#read());
    this.#renderer.addController({
      hostUpdated: () => this.#read(),
      hostDisconnected: () => this.#observer?.disconnect(),
    });
  }

  /** Until the first render is over it has only `aria-label`, to match a server's HTML. */
  get aria(): Aria {
    return this.#aria.value ?? { label: this.#attribute("aria-label") };
  }

  /** Fires `input` and `change`, as a built-in control does after a user's edit. */
  dispatchEdit(): void {
    const { host } = this.#renderer;
    host.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    host.dispatchEvent(new Event("change", { bubbles: true }));
  }

  #read(): void {
    const { host, internals } = this.#renderer;
    const labels = [...internals.labels] as Element[];
    const naming = this.#referredBy("aria-labelledby");
    const describing = this.#referredBy("aria-describedby");
    const ownLabel = this.#textOf(naming) ?? this.#attribute("aria-label");
    // ARIA forbids a name on an element that has no role.
    if (ownLabel && !host.hasAttribute("role")) host.setAttribute("role", "group");
    const aria = {
      label: ownLabel ?? this.#textOf(labels),
      description: this.#textOf(describing),
      invalid: this.#attribute("aria-invalid"),
    };
    if (JSON.stringify(aria) !== JSON.stringify(this.aria)) this.#aria.value = aria;

    const observer = this.#observer ??= new MutationObserver(() => this.#read());
    observer.disconnect();
    observer.observe(host, { attributeFilter: ATTRIBUTES });
    for (const source of [...labels, ...naming, ...describing]) {
      if (source === host) continue;
      observer.observe(source, { subtree: true, childList: true, characterData: true });
    }
  }

  #attribute(name: string): string | undefined {
    return this.#renderer.host.getAttribute(name) || undefined;
  }

  #referredBy(attribute: string): Element[] {
    const root = this.#renderer.host.getRootNode() as Partial<Document>;
    const ids = this.#attribute(attribute)?.split(/\s+/) ?? [];
    return ids.flatMap((id) => root.getElementById?.(id) ?? []);
  }

  #textOf(sources: Element[]): string | undefined {
    const textIn = (node: Element): string => {
      if (node.nodeType === Node.TEXT_NODE) return node.nodeValue!;
      // `instanceof` knows only the elements that this window made.
      if (node.nodeType !== Node.ELEMENT_NODE || node === this.#renderer.host) return "";
      if (!sources.includes(node) && node.matches("[hidden],[aria-hidden=true]")) return "";
      const shown = (node as HTMLSlotElement).assignedNodes?.({ flatten: true }) ??
        (node.shadowRoot ?? node).childNodes;
      return node.getAttribute("aria-label") ?? node.getAttribute("alt") ??
        ([...shown] as Element[]).map(textIn).join("");
    };
    return sources.map(textIn).join(" ").replace(/\s+/g, " ").trim() || undefined;
  }
}
