// A component's first render in a page from a server: it binds to the nodes that are there, and makes
// no new ones. collect.ts picks out this component's markers, which light-DOM components mix with
// their own and move into slots. hydrate.ts then builds lit-html's parts around them.
//
// The page ends up showing the browser's render. Wrong text and attributes are corrected,
// and at any other mismatch the component renders from scratch. What the user has typed is put back.
import { untracked } from "@preact/signals-core";
import { setChildPartValue } from "lit-html/directive-helpers.js";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { adoptSheet } from "../../core/component/styles.ts";
import { DomRenderTarget } from "../../core/component/surface.ts";
import { activeQueue } from "../../core/reactivity/scheduler.ts";
import { adoption } from "../../core/template/adoption.ts";
import { LitChildPart, type LitRootPart } from "../../core/template/direct/lit_internals.ts";
import { unwrapSignal } from "../../core/template/html.ts";
import { awaitingInteraction } from "../app/written.ts";
import { adoptProjection, collectMarkers, type MarkedRegion } from "./collect.ts";
import { keepChangedProps } from "./early_use.ts";
import { releaseFormsIn } from "./held_forms.ts";
import { hydrate } from "./hydrate.ts";
import { SERVER_RENDERED, serverMarkOf, SKIP_HYDRATION } from "./markers.ts";
import { fireMissedEvents } from "./missed_events.ts";
import { isForAnotherAddress } from "./page_data.ts";
import { keepTypedInput } from "./typed_input.ts";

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
  #part: LitRootPart | undefined;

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
    const [regions, elements] = collectMarkers(this.root, id);
    const restoreProps = keepChangedProps(elements);
    const differences: string[] = [];
    const mustRerender = serverMarkOf(element)?.startsWith(SKIP_HYDRATION);
    if (id) adoptProjection(this.projection = definition.lightDom!.project(element), element, id);
    // The server's `<style>` is no longer needed, now that the root has adopted sheets.
    if (this.root.firstChild?.nodeName === "STYLE") this.root.firstChild.remove();

    if (mustRerender || !this.#adopt(result, regions, differences)) {
      this.root.replaceChildren(...this.projection ? [this.projection.end] : []);
      this.show(result);
    } else elements.forEach(fireMissedEvents);
    element.removeAttribute(SERVER_RENDERED);
    element.removeAttribute(LIGHT_HOST);
    releaseFormsIn(element.getRootNode(), this.root.getRootNode());
    this.projection?.update();
    untracked(restoreProps);
    untracked(restoreInput);
    queueMicrotask(() => elements.forEach((element) => lateElements.add(element)));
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
    setChildPartValue(this.#part, unwrapSignal(result));
    this.projection?.update();
  }

  /** Says whether the nodes could be adopted. If not, nothing of the attempt is left running. */
  #adopt(result: unknown, regions: MarkedRegion[], differences: string[]): boolean {
    const later: (() => void)[] = [];
    const followUps = Array.from(activeQueue.followUps, (level) => level?.length ?? 0);
    const outer = adoption.current;
    try {
      if (regions.length !== 1) throw new Error("its markers are gone; keep the page's comments");
      const [region] = regions;
      adoption.current = { later: (work) => later.push(work) };
      this.#part = new LitChildPart(region.start, region.end!, undefined, this.options());
      hydrate(this.#part, region, unwrapSignal(result), differences);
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
    return true;
  }
}
