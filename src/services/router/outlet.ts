import { dynamic } from "../../features/app/dynamic.ts";
import { Component } from "../../core/component/component.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { currentLifecycle } from "../../core/component/lifecycle.ts";
import { AttributeText } from "../../core/component/props.ts";
import { inject } from "../../core/injection/injector.ts";
import { token } from "../../core/injection/token.ts";
import { Task } from "../../core/reactivity/scheduler.ts";
import { keyed } from "../../core/template/directives/keyed.ts";
import type { AppRouter } from "./app_router.ts";
import { Router } from "./router.ts";

const SELECTOR = "mt-outlet";

/** The nearest outlet's depth: 0 for the outermost, and -1 where there is none. */
const DEPTH = /* @__PURE__ */ token("outlet depth", () => -1);

class Outlet {
  #router = inject(Router) as AppRouter;
  #depth = inject(DEPTH);
  #lifecycle = currentLifecycle(SELECTOR);
  #props: Record<string, AttributeText> = {};

  constructor() {
    const { outlets } = this.#router;
    this.#lifecycle.register(() => {
      outlets.set(this.#lifecycle, this.#depth);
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
    return keyed(shown.keys[this.#depth], dynamic(tag, this.#props));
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

/** Defines `<mt-outlet>`, once. It has no shadow root, so the styles around it reach the page. */
export function defineOutlet(): void {
  if (definitionsByTag.get(SELECTOR)?.Class === Outlet) return;
  const useFactory = (): number => currentLifecycle(SELECTOR).outerInjector.get(DEPTH) + 1;
  Component({
    selector: SELECTOR,
    shadow: false,
    styles: ":host(:focus){outline:none}",
    providers: [{ provide: DEPTH, useFactory }],
  }, Outlet);
}
