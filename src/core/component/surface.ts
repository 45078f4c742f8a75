import { Region } from "../template/direct/region.ts";
import { unwrapSignal } from "../template/html.ts";
import type { PartOptions } from "../template/owner.ts";
import { directiveHost } from "./directive_host.ts";
import { type Lifecycle, rootWatchers } from "./lifecycle.ts";
import type { LightChildren } from "./projection.ts";
import { shadowSheets, sheetsFor } from "./styles.ts";

/** Where a component's render results go: into new nodes, a server's nodes, or a server's HTML. */
export interface Surface {
  /** The shadow root, or the element if it has none. */
  readonly root: ShadowRoot | HTMLElement;
  show(result: unknown): void;
  /** Disconnects the rendered bindings, once the element has left the page. */
  suspend(): void;
}

/** Renders into the DOM. It doubles as lit-html's render options, which saves an object for each. */
export class DomRenderTarget implements Surface, PartOptions {
  readonly root: ShadowRoot | HTMLElement;
  declare creationScope: PartOptions["creationScope"];
  protected projection: LightChildren | undefined;
  #region: Region | undefined;

  /** Attaches the shadow root, unless it is given one that is there already. */
  constructor(readonly component: Lifecycle, existing?: ShadowRoot | null) {
    const { element, definition } = component;
    const { shadow } = definition;
    this.root = element;
    if (!shadow) return;
    // Cloning an element with a `clonable` root copies the root, with nodes that nothing updates.
    if (!existing && (existing = element.shadowRoot)) existing.replaceChildren();
    const root = existing ?? element.attachShadow(shadow === true ? { mode: "open" } : shadow);
    root.adoptedStyleSheets = sheetsFor(root, shadowSheets(definition));
    for (const watch of rootWatchers) watch(root);
    this.root = root;
  }

  /** A getter, so that a component pays for this only once a listener or a directive asks. */
  get host(): object {
    return directiveHost(this.component);
  }

  show(result: unknown): void {
    // The region is made first, so that it can be suspended even if this commit throws.
    const region = this.#region ??= this.#createRegion();
    region.setConnected(true);
    region.set(unwrapSignal(result));
    this.projection?.update();
  }

  suspend(): void {
    this.#region?.setConnected(false);
  }

  #createRegion(): Region {
    const { root, component: { element, definition } } = this;
    if (root !== element) return new Region(this.options(), root);
    if (!this.projection) (this.projection = definition.lightDom!.project(element)).takeChildren();
    const { end } = this.projection;
    return new Region(this.options()).between(root.insertBefore(new Comment(), end), end);
  }

  /** Fills in the options late, since a root may be attached before its scoped elements are known. */
  protected options(): PartOptions {
    const { elements } = this.component;
    if (elements) this.creationScope = elements;
    return this;
  }
}
