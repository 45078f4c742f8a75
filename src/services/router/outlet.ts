import { componentWith } from "../../core/component/component_with.ts";
import { assertTag, definitionsByTag } from "../../core/component/define.ts";
import { currentLifecycle } from "../../core/component/lifecycle.ts";
import { lightDomWith } from "../../core/component/light_dom.ts";
import type { LightChildren } from "../../core/component/projection.ts";
import { inject } from "../../core/injection/injector.ts";
import { resultOf } from "../../core/template/direct/lit_internals.ts";
import { keyed } from "../../core/template/directives/keyed.ts";
import { stringsForTag } from "../../features/app/tag_template.ts";
import type { AppRouter } from "./app_router.ts";
import type { PageParams } from "./page_params.ts";
import { Router } from "./router.ts";

const SELECTOR = "mt-outlet";

class Outlet {
  #router = inject(Router) as AppRouter;
  /** Known once it is in the page, which may be after its construction. */
  #depth = 0;
  #lifecycle = currentLifecycle(SELECTOR);
  #params: PageParams | undefined;

  constructor() {
    const { outlets, features: { PageParams } } = this.#router;
    this.#params = PageParams && new PageParams(this.#lifecycle);
    this.#lifecycle.register(() => {
      outlets.set(this.#lifecycle, this.#depth = this.#countOutletsAbove());
      return () => outlets.delete(this.#lifecycle);
    });
    this.#router.watchOutlet?.(this.#lifecycle);
  }

  /** Those of another router do not count, as when a widget is in a page's outlet. */
  #countOutletsAbove(): number {
    let count = 0;
    for (let at = this.#lifecycle.owner; at; at = at.owner) {
      if (at.instance instanceof Outlet && at.instance.#router === this.#router) count++;
    }
    return count;
  }

  beforeMount(): Promise<void> | undefined {
    return this.#router.firstNavigation;
  }

  render(): unknown {
    const shown = this.#router.shown.value;
    const tag = shown?.tags[this.#depth];
    if (!tag) return;
    // `dynamic` would do, but it brings `spread`, and `html` with all of its rules, into every app.
    const page = resultOf(1, stringsForTag(tag), [this.#params?.bind(shown, this.#depth)]);
    return keyed(shown.keys[this.#depth], page);
  }
}

/** An outlet renders no `<slot>`, so its children, such as a "Loading…", only have to leave the page. */
function withoutSlots(host: Element): LightChildren {
  const end = new Comment();
  const children = new DocumentFragment();
  function update(): void {
    while (end.nextSibling) children.append(end.nextSibling);
  }
  function takeChildren(): void {
    host.prepend(end);
    update();
  }
  new MutationObserver((changes) => {
    // A script that sets `textContent` means to replace the children, and takes the page with them.
    const wipe = changes.find(({ removedNodes }) => [...removedNodes].includes(end));
    if (wipe && !end.parentNode) host.prepend(...wipe.removedNodes);
    update();
  }).observe(host, { childList: true });
  return { end, children, unplaced: children, named: new Map(), takeChildren, update };
}

/** Whether a class is that of `<mt-outlet>`, under whichever tag. */
export function isOutlet(Class: unknown): boolean {
  return Class === Outlet;
}

/** Defines `<mt-outlet>`, once. It has no shadow root, so the styles around it reach the page. */
export function defineOutlet(selector: string = SELECTOR): void {
  if (definitionsByTag.get(selector)?.Class === Outlet) return;
  assertTag(selector);
  const options = { selector, shadow: false, styles: ":host(:focus){outline:none}" };
  componentWith([lightDomWith(withoutSlots)], options, Outlet);
}
