import { untracked } from "@preact/signals-core";
import { hydrate } from "@lit-labs/ssr-client";
import type { ChildPart, RootPart } from "lit-html";
import { AsyncDirective, directive } from "lit-html/async-directive.js";
import { setChildPartValue } from "lit-html/directive-helpers.js";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { adoptSheet } from "../../core/component/styles.ts";
import { DomRenderTarget } from "../../core/component/surface.ts";
import { activeQueue } from "../../core/reactivity/scheduler.ts";
import { adoption } from "../../core/template/adoption.ts";
import { unwrapSignal } from "../../core/template/html.ts";
import { sleepers } from "../app/written.ts";
import { collectMarkers, type Found } from "./collect.ts";
import { releaseFormsIn } from "./held_forms.ts";
import { adoptProjection } from "./light_view.ts";
import { AFRESH, WRITTEN, writtenOf } from "./markers.ts";
import { fireMissedEvents } from "./missed_events.ts";
import { isForAnotherAddress } from "./page_data.ts";
import { keepTypedInput } from "./typed_input.ts";
import { verify } from "./verify.ts";

/** Passes a view on, and tells of its part. `hydrate` does not return that when it throws. */
class WithPart extends AsyncDirective {
  render(view: unknown, _tell?: (part: ChildPart) => void): unknown {
    return view;
  }

  override update(part: ChildPart, [view, tell]: Parameters<this["render"]>): unknown {
    tell?.(part);
    return view;
  }
}

const withPart = /* @__PURE__ */ directive(WithPart);

/** Elements whose parent hydrated in an earlier microtask, and may have changed their props since. */
const latecomers = new WeakSet<Element>();

/** The app has gone on while such a component slept, so its state may well differ from the server's. */
function hasSlept(component: Lifecycle | undefined): boolean {
  return !!component && (sleepers.has(component.element) || hasSlept(component.owner));
}

/** Shows a component's first view by adopting the nodes that a server wrote. */
export class HydratingSurface extends DomRenderTarget {
  #isFirst = true;
  #isLate: boolean;
  /** Holds the adopted nodes, which lit-html goes on to update. */
  #part: RootPart | undefined;

  constructor(component: Lifecycle, root: ShadowRoot | null) {
    // Light components in the root have put their sheets there already.
    const sheets = [...root?.adoptedStyleSheets ?? []];
    super(component, root);
    for (const sheet of sheets) adoptSheet(root!, sheet);
    this.#isLate = latecomers.has(component.element) || hasSlept(component);
  }

  override show(view: unknown): void {
    if (!this.#isFirst) return this.#showAgain(view);
    this.#isFirst = false;
    const { element, tag } = this.component;
    const id = element.getAttribute(LIGHT_HOST) ?? "";
    const restoreInput = keepTypedInput(this.root);
    const markers = collectMarkers(this.root, id);
    const differences: string[] = [];
    const isAfresh = writtenOf(element)?.startsWith(AFRESH);
    if (id) this.projection = adoptProjection(element, id);
    // The adopted sheets have taken over.
    if (this.root.firstChild?.nodeName === "STYLE") this.root.firstChild.remove();

    if (
      isAfresh || !this.#adopt(view, markers, differences)
    ) {
      this.root.replaceChildren(...this.projection ? [this.projection.end] : []);
      this.show(view);
    }
    element.removeAttribute(WRITTEN);
    element.removeAttribute(LIGHT_HOST);
    releaseFormsIn(element.getRootNode(), this.root.getRootNode());
    this.projection?.update();
    untracked(restoreInput);
    queueMicrotask(() => markers.forEach(({ element }) => element && latecomers.add(element)));
    if (differences.length && !this.#isLate && !isForAnotherAddress()) {
      const problem = `<${tag}>: its first render differs from the server's: ${differences[0]}`;
      this.component.fail(new Error(problem));
    }
  }

  override suspend(): void {
    this.#part?.setConnected(false);
    super.suspend();
  }

  #showAgain(view: unknown): void {
    if (!this.#part) return super.show(view);
    this.#part.setConnected(true);
    setChildPartValue(this.#part, withPart(unwrapSignal(view)));
    this.projection?.update();
  }

  /** Says whether the nodes could be adopted. If not, nothing of the attempt is left running. */
  #adopt(view: unknown, markers: Found[], differences: string[]): boolean {
    // `hydrate` reads every comment under a node, in order. So it gets stand-ins, in a fragment of
    // their own, which then take the markers' places.
    const standIns = new DocumentFragment();
    const places = new Map<Node, Comment>();
    for (const { comment, text, element } of markers) {
      const standIn = standIns.appendChild(new Comment(text));
      if (element) Object.defineProperty(standIn, "nextElementSibling", { value: element });
      places.set(standIn, comment);
    }
    const later: (() => void)[] = [];
    const followUps = Array.from(activeQueue.followUps, (level) => level?.length ?? 0);
    const outer = adoption.current;
    try {
      if (!markers.length) throw new Error("its markers are gone; keep the page's comments");
      adoption.current = {
        later: (work) => later.push(work),
        placeOf: (node) => places.get(node)!,
      };
      const root = withPart(unwrapSignal(view), (part) => this.#part = part as RootPart);
      hydrate(root, standIns, this.options());
      for (const [standIn, marker] of places) {
        if (standIn.nodeValue!.startsWith("lit-node")) marker.remove();
        else marker.replaceWith(Object.assign(standIn, { data: "" }));
      }
      verify(this.#part!, differences);
    } catch (error) {
      differences.unshift((error as Error).message);
      this.#part?.setConnected(false);
      this.#part = undefined;
      // Such as a `ref` to a node that is about to go.
      activeQueue.followUps.forEach((level, depth) => level.length = followUps[depth] ?? 0);
      return false;
    } finally {
      adoption.current = outer;
    }
    for (const work of later) work();
    for (const { element } of markers) if (element) fireMissedEvents(element);
    return true;
  }
}

/** The shadow root that the page's parser attached to a component's element, even a closed one. */
export function declaredRoot(
  component: Lifecycle & { internals: ElementInternals },
): ShadowRoot | null {
  const { shadow } = component.definition;
  const isClosed = typeof shadow === "object" && shadow.mode === "closed";
  return isClosed ? component.internals.shadowRoot : component.element.shadowRoot;
}
