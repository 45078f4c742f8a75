// What a navigation does to the pages in the outlets, in a whole page and in a widget alike.
import { type ComponentRef, unmountRemoved } from "../../../core/component/host.ts";
import type { AppRouter } from "../app_router.ts";
import { countKeptPages, type Destination } from "../destination.ts";

/**
 * Removes the pages that `to` does not keep, after telling `scope`. Left to the next render, they
 * would unmount only after their effects and resources had run for the new address.
 */
export function removePages(
  { shown, outlets }: AppRouter,
  from: Destination,
  to: Destination,
  scope: EventTarget | undefined,
): void {
  const depth = countKeptPages(from, to);
  if (depth === from.keys.length) return;
  scope?.dispatchEvent(new Event("mt-page-leave", { composed: true }));
  shown.value = { ...from, tags: from.tags.slice(0, depth) };
  for (const [outlet, at] of [...outlets]) if (at === depth) outlet.update();
  unmountRemoved();
}

/** With no route and no error page, the outlets are empty, and nothing else would say why. */
export function warnIfUnmatched({ routes, failure, location }: Destination): void {
  if (routes.length || failure) return;
  console.warn(`Router: no route matches ${location.url}; add one for "*", or an error page`);
}

export async function whenPagesRendered({ outlets }: AppRouter): Promise<void> {
  // A page that renders adds its own outlet to the map, and so to this loop.
  for (const outlet of outlets.keys()) {
    await outlet.whenUpdated();
    await (outlet.element.firstElementChild as ComponentRef | null)?.updateComplete;
  }
}

/**
 * Moves the focus to the outermost outlet whose page is new, or else to the innermost. The page's
 * `autofocus` element comes first, and a page that has the focus already keeps it.
 */
export function focusOutlet({ outlets }: AppRouter, from: Destination, to: Destination): void {
  const depth = Math.min(countKeptPages(from, to), to.keys.length - 1);
  const outlet = [...outlets].find(([, at]) => at === depth)?.[0].element;
  if (!outlet) return;
  const { activeElement = null } = outlet.getRootNode() as Partial<Document>;
  if (activeElement !== outlet && outlet.contains(activeElement)) return;
  const root = outlet.firstElementChild?.shadowRoot ?? outlet;
  moveFocus(root.querySelector<HTMLElement>("[autofocus]") ?? outlet);
}

/** Gives any element the focus, so that reading and the Tab key go on from there. */
export function moveFocus(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.setAttribute("tabindex", "-1");
    // Left in place, it would make every click on the page's text focus the element.
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
}
