import { afterRender } from "../reactivity/scheduler.ts";

/** The changes after which a select or a range may show another value than it was given. */
export const REFITS: MutationObserverInit = {
  attributeFilter: ["value", "min", "max", "step"],
  characterData: true,
  childList: true,
  subtree: true,
};

/** Takes the value that is bound, each time. With `isNew` the control is about to be given it. */
export type Keeper = (value: unknown, isNew: boolean) => void;

/**
 * A select drops a value that it has no option for, and a range one that is past its limits. This
 * sets the property `name` again once those are rendered, and whenever they change. What the user
 * chooses lasts until the next value.
 */
export function valueKeeper(element: Element, name: string): Keeper {
  const control = element as HTMLSelectElement & Record<string, unknown>;
  const observer = new MutationObserver(restore);
  let given: unknown;
  let chosen: unknown;
  function restore(): void {
    if (given == null || !/select|range/.test(control.type)) return;
    control[name] = chosen;
    if (control.selectedIndex < 0) control[name] = given;
    observer.observe(control, REFITS);
  }
  control.addEventListener("input", () => chosen = control[name]);
  return (value, isNew) => {
    // A script's choice fires no event, and the options are about to be rendered again.
    if (control.selectedIndex >= 0) chosen = control[name];
    if (!isNew) return;
    given = chosen = value;
    afterRender(restore);
  };
}
