import { type AttributePart, nothing, render, type RootPart } from "lit-html";
import { OwnedDirective } from "../core/template/owner.ts";

/** Makes nodes in a template's own document, where nothing loads and no element is upgraded. */
const INERT = { importNode: (node: Node): Node => node.cloneNode(true) };

/** A directive that renders templates outside the page, which live as long as its element does. */
export abstract class SideRender extends OwnedDirective {
  protected readonly roots: Map<DocumentFragment, RootPart> = new Map();

  render(..._args: unknown[]): unknown {
    return nothing;
  }

  protected show(view: unknown, container: DocumentFragment, { options }: AttributePart): void {
    const { isConnected } = this;
    const root = render(view, container, {
      host: options?.host,
      creationScope: INERT,
      isConnected,
    });
    this.roots.set(container, root);
  }

  override disconnected(): void {
    for (const root of this.roots.values()) root.setConnected(false);
  }

  override reconnected(): void {
    for (const root of this.roots.values()) root.setConnected(true);
  }
}
