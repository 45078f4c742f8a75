// linkedom's shadow root has no mode, goes on any element, and is out of reach once closed. Its
// slots count comments and fallback content as assigned, and never fire `slotchange`.
import { patch, watchers } from "../base/patch.ts";
import { assignedTo, manualNodes, rootOf, shadowRoots, slotOf, slotsIn } from "../base/walk.ts";
import { dispatch } from "../events/dispatch.ts";
import { classes } from "../base/classes.ts";
import { isCustomName } from "../custom/registry.ts";

const lastAssigned = new WeakMap<HTMLSlotElement, Node[]>();
const changedRoots = new Set<ShadowRoot>();

function flatten(slot: HTMLSlotElement): Node[] {
  if (!(rootOf(slot) instanceof ShadowRoot)) return [];
  const assigned = assignedTo(slot);
  const shown = assigned.length ? assigned : [...slot.childNodes];
  return shown.filter((node) => !(node instanceof Comment)).flatMap((node) =>
    node instanceof HTMLSlotElement && rootOf(node) instanceof ShadowRoot ? flatten(node) : node
  );
}

function noteChange(root: Node | null | undefined): void {
  if (!(root instanceof ShadowRoot)) return;
  if (!changedRoots.size) queueMicrotask(fireSlotChanges);
  changedRoots.add(root);
}

function fireSlotChanges(): void {
  const slots = [...changedRoots].flatMap(slotsIn);
  changedRoots.clear();
  for (const slot of slots) {
    const [before, now] = [lastAssigned.get(slot) ?? [], assignedTo(slot)];
    if (before.length === now.length && before.every((node, at) => node === now[at])) continue;
    lastAssigned.set(slot, now);
    dispatch(slot, new Event("slotchange", { bubbles: true }));
  }
}

const HOSTS = /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

export function patchShadowDom(): void {
  patch([Element], {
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

  patch([HTMLSlotElement], {
    assignedNodes(options?: AssignedNodesOptions): Node[] {
      return options?.flatten ? flatten(this) : assignedTo(this);
    },
    assignedElements(options?: AssignedNodesOptions): Node[] {
      return this.assignedNodes(options).filter((node) => node instanceof Element);
    },
    assign(...nodes: Node[]): void {
      for (const node of nodes) {
        const old = slotOf(node);
        if (old) manualNodes.set(old, assignedTo(old).filter((other) => other !== node));
      }
      manualNodes.set(this, [...new Set(nodes)]);
      noteChange(rootOf(this));
    },
  });

  patch<Node>([Element, Text], {
    get assignedSlot(): HTMLSlotElement | null {
      const slot = slotOf(this);
      return slot && (rootOf(slot) as ShadowRoot).mode === "open" ? slot : null;
    },
  });

  watchers.children.push(({ parent }) => {
    noteChange(shadowRoots.get(parent));
    noteChange(rootOf(parent));
  });
  watchers.attribute.push(({ element, name }) => {
    if (name === "slot" && element.parentNode) noteChange(shadowRoots.get(element.parentNode));
    if (name === "name" && element instanceof HTMLSlotElement) noteChange(rootOf(element));
  });
}
