// linkedom writes `null` as a word, has no text for a fragment, and cannot split a text node.
import { patch, watchers } from "../base/patch.ts";
import { patchWithReactions } from "../base/reactions.ts";
import { documentOf, replaceAll } from "./splice.ts";

function textOf(parent: Node): string {
  let text = "";
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    text += child instanceof Text ? child.data : child instanceof Element ? textOf(child) : "";
  }
  return text;
}

function setText(parent: Node, value: unknown): void {
  const text = String(value ?? "");
  replaceAll(parent, text ? documentOf(parent).createTextNode(text) : null);
}

export function patchText(): void {
  const data = Object.getOwnPropertyDescriptor(CharacterData.prototype, "data")!;

  patch([CharacterData], {
    set data(value: unknown) {
      const oldValue = this.data;
      data.set!.call(this, value === null ? "" : value);
      for (const watcher of watchers.data) watcher(this, oldValue);
    },
  });
  for (const name of ["nodeValue", "textContent"]) {
    patch([CharacterData], {
      get [name](): string {
        return this.data;
      },
      set [name](value: string | null) {
        this.data = value ?? "";
      },
    });
  }

  patch([Text], {
    splitText(offset: number): Text {
      if (offset > this.length) throw new DOMException("The text is shorter", "IndexSizeError");
      const rest = this.ownerDocument.createTextNode(this.data.slice(offset));
      this.after(rest);
      this.data = this.data.slice(0, offset);
      return rest;
    },
  });

  patchWithReactions<Node>([DocumentFragment, Element], {
    get textContent(): string {
      return textOf(this);
    },
    set textContent(value: unknown) {
      setText(this, value);
    },
  });

  const innerText = Object.getOwnPropertyDescriptor(Element.prototype, "innerText")!;
  patchWithReactions([HTMLElement], {
    get innerText(): string {
      return innerText.get!.call(this);
    },
    set innerText(value: unknown) {
      setText(this, value);
    },
  });
}
