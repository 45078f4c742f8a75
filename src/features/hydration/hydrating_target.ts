// A component's first render in a page from a server: it binds to the nodes that are there, and makes
// no new ones. @lit-labs/ssr-client's `hydrate` builds lit-html's parts from the server's markers.
//
// Calling `hydrate` on the root is not enough. It reads every comment below the root in document
// order, but light-DOM components mix their markers with their parent's, and move children into
// slots. So collect.ts picks out this component's markers, in the order of its template. Nor does
// `hydrate` compare the page with the values, so verify.ts does that afterwards.
//
// Either way the page ends up showing the browser's render. Wrong text and attributes are corrected,
// and at any other mismatch the component renders from scratch. What the user has typed is put back.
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
import { awaitingInteraction } from "../app/written.ts";
import { adoptProjection, collectMarkers, type HydrationMarker } from "./collect.ts";
import { keepChangedProps } from "./early_use.ts";
import { releaseFormsIn } from "./held_forms.ts";
import { SERVER_RENDERED, serverMarkOf, SKIP_HYDRATION } from "./markers.ts";
import { fireMissedEvents } from "./missed_events.ts";
import { isForAnotherAddress } from "./page_data.ts";
import { keepTypedInput } from "./typed_input.ts";
import { verify } from "./verify.ts";

/** Passes a value on, and reports its part, which is needed to clean up if `hydrate` throws. */
class WithPart extends AsyncDirective {
  render(result: unknown, _onPart?: (part: ChildPart) => void): unknown {
    return result;
  }

  override update(part: ChildPart, [result, onPart]: Parameters<this["render"]>): unknown {
    onPart?.(part);
    return result;
  }
}

const withPart = /* @__PURE__ */ directive(WithPart);

/** Elements whose parent hydrated in an earlier microtask, and may have changed their props since. */
const lateElements = new WeakSet<Element>();

/** Whether it or an ancestor hydrates on demand. The app has run since, so a mismatch is no error. */
function wasDeferred(component: Lifecycle | undefined): boolean {
  return !!component &&
    (awaitingInteraction.has(component.element) || wasDeferred(component.owner));
}

export class HydratingRenderTarget extends DomRenderTarget {
  #isFirst = true;
  /** Holds the adopted nodes, which lit-html goes on to update. */
  #part: RootPart | undefined;

  constructor(component: Lifecycle, root: ShadowRoot | null) {
    // Light components in the root have put their sheets there already.
    const sheets = [...root?.adoptedStyleSheets ?? []];
    super(component, root);
    for (const sheet of sheets) adoptSheet(root!, sheet);
  }

  override show(result: unknown): void {
    if (!this.#isFirst) return this.#update(result);
    this.#isFirst = false;
    const { element, tag, definition } = this.component;
    const id = element.getAttribute(LIGHT_HOST) ?? "";
    // Its state may rightly differ from the server's by now, so a mismatch is not reported.
    const isLate = lateElements.has(element) || wasDeferred(this.component);
    const restoreInput = keepTypedInput(this.root);
    const markers = collectMarkers(this.root, id);
    const restoreProps = keepChangedProps(markers.flatMap(({ element }) => element ?? []));
    const differences: string[] = [];
    const mustRerender = serverMarkOf(element)?.startsWith(SKIP_HYDRATION);
    if (id) adoptProjection(this.projection = definition.lightDom!.project(element), element, id);
    // The server's `<style>` is no longer needed, now that the root has adopted sheets.
    if (this.root.firstChild?.nodeName === "STYLE") this.root.firstChild.remove();

    if (mustRerender || !this.#adopt(result, markers, differences)) {
      this.root.replaceChildren(...this.projection ? [this.projection.end] : []);
      this.show(result);
    }
    element.removeAttribute(SERVER_RENDERED);
    element.removeAttribute(LIGHT_HOST);
    releaseFormsIn(element.getRootNode(), this.root.getRootNode());
    this.projection?.update();
    untracked(restoreProps);
    untracked(restoreInput);
    queueMicrotask(() => markers.forEach(({ element }) => element && lateElements.add(element)));
    if (differences.length && !isLate && !isForAnotherAddress()) {
      const problem = `<${tag}>: its first render differs from the server's: ${differences[0]}`;
      this.component.fail(new Error(problem));
    }
  }

  override suspend(): void {
    this.#part?.setConnected(false);
    super.suspend();
  }

  #update(result: unknown): void {
    if (!this.#part) return super.show(result);
    this.#part.setConnected(true);
    setChildPartValue(this.#part, withPart(unwrapSignal(result)));
    this.projection?.update();
  }

  /** Says whether the nodes could be adopted. If not, nothing of the attempt is left running. */
  #adopt(result: unknown, markers: HydrationMarker[], differences: string[]): boolean {
    // `hydrate` gets a fragment with a comment in its own format for each marker. Once it has made its
    // parts around those, they replace the markers in the page.
    const copies = new DocumentFragment();
    const originals = new Map<Node, Comment>();
    for (const { comment, text, element } of markers) {
      const copy = copies.appendChild(new Comment(text));
      // This is how `hydrate` finds the element for attribute bindings.
      if (element) Object.defineProperty(copy, "nextElementSibling", { value: element });
      originals.set(copy, comment);
    }
    const empty = showParentsOfEmptyParts(originals);
    const later: (() => void)[] = [];
    const followUps = Array.from(activeQueue.followUps, (level) => level?.length ?? 0);
    const outer = adoption.current;
    try {
      if (!markers.length) throw new Error("its markers are gone; keep the page's comments");
      adoption.current = {
        later: (work) => later.push(work),
        placeOf: (node) => originals.get(node)!,
      };
      const root = withPart(unwrapSignal(result), (part) => this.#part = part as RootPart);
      hydrate(root, copies, this.options());
      for (const copy of empty) Reflect.deleteProperty(copy, "parentNode");
      for (const [copy, marker] of originals) {
        if (copy.nodeValue!.startsWith("lit-node")) marker.remove();
        else marker.replaceWith(Object.assign(copy, { data: "" }));
      }
      verify(this.#part!, differences);
    } catch (error) {
      differences.unshift((error as Error).message);
      this.#part?.setConnected(false);
      this.#part = undefined;
      // Drop the follow-ups that the attempt queued, such as a `ref` to a node that is about to go.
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

/**
 * A directive that a server wrote nothing for may set itself up on its parent, as a virtual list does,
 * and would find the fragment there. So these copies give the parent in the page. Returns them.
 */
function showParentsOfEmptyParts(originals: Map<Node, Comment>): Node[] {
  const starts: Node[] = [];
  let previous: Node | undefined;
  originals.forEach((marker, copy) => {
    if (previous && marker.previousSibling === originals.get(previous)) {
      Object.defineProperty(previous, "parentNode", {
        value: marker.parentNode,
        configurable: true,
      });
      starts.push(previous);
    }
    previous = copy.nodeValue === "lit-part" ? copy : undefined;
  });
  return starts;
}
