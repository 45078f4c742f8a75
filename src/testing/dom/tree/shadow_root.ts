// linkedom's shadow root has no mode, goes on any element, and is out of reach once closed.
import { classes } from "../base/classes.ts";
import { mend } from "../base/mend.ts";
import { shadowRoots } from "../base/walk.ts";
import { isCustomName } from "../custom/registry.ts";

const HOSTS = /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

/** Mends `attachShadow` and `shadowRoot`. */
export function mendShadowRoots(): void {
  mend([Element], {
    attachShadow({ mode, delegatesFocus, slotAssignment = "named" }: ShadowRootInit): ShadowRoot {
      const tag = this.localName;
      if (mode !== "open" && mode !== "closed") {
        throw new TypeError(`<${tag}>: a shadow root's mode must be "open" or "closed"`);
      }
      if (shadowRoots.has(this) || !(HOSTS.test(tag) || isCustomName(tag))) {
        const reason = shadowRoots.has(this) ? "already has" : "cannot have";
        throw new DOMException(`<${tag}> ${reason} a shadow root`, "NotSupportedError");
      }
      const root = new classes.ShadowRoot(this);
      shadowRoots.set(this, root);
      return Object.assign(root, { mode, delegatesFocus: !!delegatesFocus, slotAssignment });
    },
    get shadowRoot(): ShadowRoot | null {
      const root = shadowRoots.get(this);
      return root?.mode === "open" ? root : null;
    },
  });
}
