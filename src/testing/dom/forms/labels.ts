// linkedom's labels know nothing of their controls.
import { elementsIn } from "../base/linked_list.ts";
import { htmlInterfaces, listOf, patchGetters } from "../base/patch.ts";
import { findById, rootOf, treeOf } from "../base/walk.ts";
import { activators, click } from "../events/dispatch.ts";
import { isCustomControl } from "../custom/disabled.ts";
import { CONTROLS, formOf } from "./owner.ts";

function isLabelable(element: Element): boolean {
  if (element instanceof HTMLInputElement) return element.type !== "hidden";
  return /^(BUTTON|METER|OUTPUT|PROGRESS|SELECT|TEXTAREA)$/.test(element.nodeName) ||
    isCustomControl(element);
}

function controlOf(label: Element): Element | null {
  const id = label.getAttribute("for");
  const candidates = id === null ? elementsIn(label) : [findById(rootOf(label), id)];
  return candidates.find((element) => element && isLabelable(element)) ?? null;
}

/** The labels of a control. */
export function labelsOf(control: Element): Element[] {
  const labels = treeOf(rootOf(control)).filter((node) => node instanceof HTMLLabelElement);
  return listOf(labels.filter((label) => controlOf(label) === control));
}

/** Ties labels and controls together, and passes a label's clicks on. */
export function patchLabels(): void {
  patchGetters([HTMLLabelElement], {
    control: controlOf,
    form: (label) => controlOf(label) && formOf(controlOf(label)!),
  });
  const labelable = htmlInterfaces(CONTROLS).filter((Class) => Class !== HTMLFieldSetElement);
  patchGetters(labelable, { labels: labelsOf });

  activators.push((label, _event, path) => {
    const control = label instanceof HTMLLabelElement && controlOf(label);
    if (!control) return;
    // A click on a control inside the label is that control's own.
    const below = path.slice(0, path.indexOf(label));
    if (below.some((node) => node instanceof Element && isLabelable(node))) return;
    return { finish: () => click(control) };
  });
}
