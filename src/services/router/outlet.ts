import { componentWith } from "../../core/component/component_with.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { currentLifecycle, type Lifecycle } from "../../core/component/lifecycle.ts";
import { lightDomWith } from "../../core/component/light_dom.ts";
import type { LightChildren } from "../../core/component/projection.ts";
import { AttributeText } from "../../core/component/props.ts";
import { inject } from "../../core/injection/injector.ts";
import { Task } from "../../core/reactivity/scheduler.ts";
import { keyed } from "../../core/template/directives/keyed.ts";
import type { AppRouter } from "./app_router.ts";
import { type PageProps, pageTemplate } from "./page.ts";
import { Router } from "./router.ts";

const SELECTOR = "mt-outlet";

/** How many outlets are above a component. */
function outletsAbove({ owner }: Lifecycle): number {
  let count = 0;
  for (let at = owner; at; at = at.owner) if (at.definition.Class === Outlet) count++;
  return count;
}

class Outlet {
  #router = inject(Router) as AppRouter;
  /** Known once it is in the page, which may be after its construction. */
  #depth = 0;
  #lifecycle = currentLifecycle(SELECTOR);
  #props: PageProps = {};

  constructor() {
    const { outlets } = this.#router;
    this.#lifecycle.register(() => {
      outlets.set(this.#lifecycle, this.#depth = outletsAbove(this.#lifecycle));
      return () => outlets.delete(this.#lifecycle);
    });
  }

  beforeMount(): Promise<void> | undefined {
    return this.#router.firstNavigation;
  }

  render(): unknown {
    const shown = this.#router.shown.value;
    const tag = shown?.tags[this.#depth];
    if (!tag) return;
    const declared = definitionsByTag.get(tag)?.props;
    const previous = this.#props;
    const undeclared: string[] = [];
    this.#props = {};
    for (const [name, text] of Object.entries(shown.location.params)) {
      // Reuse the object, or the same text would be converted to a new Date or array, a change.
      const value = previous[name]?.text === text ? previous[name] : new AttributeText(text);
      if (declared?.has(name)) this.#props[name] = value;
      else undeclared.push(name);
    }
    if (undeclared.length) new Task(() => this.#passLateProps(undeclared)).schedule();
    return keyed(shown.keys[this.#depth], pageTemplate(tag, this.#props));
  }

  /**
   * An `ObservedProperties` list may be a field, which only an instance shows. So make the page's
   * instance before its first render, and render again if it declares any of these params.
   */
  #passLateProps(names: string[]): void {
    const page = (this.#lifecycle.element?.firstElementChild as MaybeHost | null)?.[LIFECYCLE];
    if (!page || page.instance) return;
    page.instantiateNow();
    if (names.some((name) => page.props.declared.has(name))) this.#lifecycle.update();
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
  new MutationObserver(update).observe(host, { childList: true });
  return { end, children, unplaced: children, named: new Map(), takeChildren, update };
}

/** Defines `<mt-outlet>`, once. It has no shadow root, so the styles around it reach the page. */
export function defineOutlet(): void {
  if (definitionsByTag.get(SELECTOR)?.Class === Outlet) return;
  const options = { selector: SELECTOR, shadow: false, styles: ":host(:focus){outline:none}" };
  componentWith([lightDomWith(withoutSlots)], options, Outlet);
}
