import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import type { Plugin } from "../../core/component/hooks.ts";
import { Lifecycle } from "../../core/component/lifecycle.ts";
import { type Recipe, SERVICE } from "../../core/injection/injector.ts";
import type { Class } from "../../core/injection/token.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { OwnedDirective } from "../../core/template/owner.ts";

type DirectiveArguments = [Class: Class, name: string, value: unknown, owner: Lifecycle];

/**
 * A directive's object lives as a component with no view does, on an element that is not its own.
 * So hooks, `inject` and the decorators work in it as they are.
 */
class DirectiveLifecycle extends Lifecycle {
  isInPage = false;
  /** Its root is where `@Listen` looks for a selector. */
  surface = { root: this.element };

  constructor(element: HTMLElement, Class: Class, name: string, owner: Lifecycle) {
    super(element, {
      selector: `${element.localName} ${name}`,
      Class,
      deps: (Class as { [SERVICE]?: Recipe })[SERVICE]?.deps,
      shadow: false,
      props: new Map([[name, { name, attribute: false }]]),
      states: [],
      features: [],
    });
    this.owner = owner;
  }

  override get tag(): string {
    return this.definition.selector;
  }

  /** The app's plugins are for components. */
  override get plugins(): readonly Plugin[] {
    return super.plugins.filter((plugin) => !this.app.plugins.includes(plugin));
  }

  protected mayStart(): boolean {
    return true;
  }

  protected findOwner(): void {}
  protected adopt(): void {}
  protected commit(): void {}
  protected suspend(): void {}
}

class AttributeDirective extends OwnedDirective {
  #lifecycle: DirectiveLifecycle | undefined;

  render(..._values: DirectiveArguments): void {}

  override update({ element }: ElementPart, [Class, name, value, owner]: DirectiveArguments): void {
    if (!this.#lifecycle) {
      this.#lifecycle = new DirectiveLifecycle(element as HTMLElement, Class, name, owner);
      if (this.isConnected) this.reconnected();
    }
    this.#lifecycle.setProp(name, value);
    // The value may have been changed in place.
    if (runningJob?.isForced && typeof value === "object") this.#lifecycle.requestUpdate();
  }

  override disconnected(): void {
    this.#lifecycle!.isInPage = false;
    this.#lifecycle!.unmount();
  }

  override reconnected(): void {
    this.#lifecycle!.isInPage = true;
    this.#lifecycle!.schedule();
  }
}

/** Gives an element an object of `Class`, whose field `name` follows `value`. */
export const attributeDirective: (...values: DirectiveArguments) => DirectiveResult = directive(
  AttributeDirective,
);
