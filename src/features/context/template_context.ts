import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { type ChildPart, type ElementPart, noChange, nothing } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { hostOf } from "../../core/component/lifetime.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { afterRender, runningJob, Task } from "../../core/reactivity/scheduler.ts";
import { adoption } from "../../core/template/adoption.ts";
import { unwrapSignal } from "../../core/template/html.ts";
import { OwnedDirective } from "../../core/template/owner.ts";
import { consume } from "./consumer.ts";
import { announce, type ContextKey, request } from "./protocol.ts";
import { provide } from "./provider.ts";

export class WithContext extends OwnedDirective {
  #element!: Element;
  #key: unknown;
  #given = signal<unknown>(undefined);
  #stop: (() => void) | undefined;

  render(_key: unknown, _value: unknown): unknown {
    return nothing;
  }

  override update({ element, type }: ElementPart, [key, value]: [unknown, unknown]): unknown {
    if (type !== 6) {
      throw new TypeError("withContext() belongs inside a tag, as in <div ${withContext(…)}>");
    }
    this.#given.value = value;
    this.#element = element;
    if (key !== this.#key) {
      this.disconnected();
      this.#key = key;
      if (this.isConnected) this.reconnected();
    }
    return nothing;
  }

  override disconnected(): void {
    this.#stop?.();
    this.#stop = undefined;
  }

  override reconnected(): void {
    const source = computed(() => valueOf(this.#given.value));
    this.#stop = provide(this.#element, this.#key, source, this.owner);
    // On a first render the element is not in the page yet, so the page did not hear of it.
    if (!this.#element.isConnected) afterRender(() => announce(this.#element, this.#key));
  }
}

type RenderValue = (value: unknown) => unknown;

/** What `fromContext` shows at `node` now, with `host` as the template's `this`. */
export function resultWithContext(
  node: Node,
  key: unknown,
  template: RenderValue,
  host: unknown,
): unknown {
  let value: unknown;
  request(node, key, (answer) => value = answer, false);
  return unwrapSignal(template.call(host, value));
}

export class FromContext extends OwnedDirective {
  #part!: ChildPart;
  #key: unknown;
  #template!: RenderValue;
  #value = signal<unknown>(undefined);
  #stop: (() => void) | undefined;
  #job = new Task(() => this.#show(), this.owner);

  render(_key: unknown, _template: RenderValue): unknown {
    return nothing;
  }

  override update(part: ChildPart, [key, template]: [unknown, RenderValue]): unknown {
    if (!part.startNode) throw new TypeError("fromContext() belongs between tags, not inside one");
    if (key !== this.#key) this.disconnected();
    this.#part = part;
    this.#key = key;
    this.#template = template;
    if (adoption.current) {
      adoption.current.later(() => this.#show());
      return resultWithContext(
        part.startNode,
        key,
        template,
        part.options?.host,
      );
    }
    // A request has to wait until the nodes are in the page. Later renders can go ahead at once.
    this.#job.isForced = !!runningJob?.isForced;
    if (this.#stop) this.#show();
    else if (this.isConnected) this.#job.schedule();
    return noChange;
  }

  override disconnected(): void {
    this.#stop?.();
    this.#stop = undefined;
    this.#job.stop();
  }

  override reconnected(): void {
    this.#job.schedule();
  }

  #show(): void {
    const receive = (value?: unknown): void => void (this.#value.value = value);
    this.#stop ??= consume(this.#part.startNode!, this.#key, hostOf(this.#job), receive, receive);
    this.#job.track(() => {
      const result = this.#template.call(this.#part.options?.host, this.#value.value);
      this.setValue(unwrapSignal(result));
    });
    this.#job.isForced = false;
  }
}

/**
 * On an element, offers a value to everything inside it. The value may be a signal.
 *
 * @example
 * ```ts
 * import { createContext, fromContext, html, withContext } from "@mortise/core";
 *
 * const THEME = createContext<string>("theme");
 * html`<div ${withContext(THEME, "dark")}>${fromContext(THEME, (theme) => html`<b>${theme}</b>`)}</div>`;
 * ```
 */
export const withContext: <T>(
  key: ContextKey<T>,
  value: NoInfer<T | ReadonlySignal<T>>,
) => DirectiveResult = /* @__PURE__ */ directive(WithContext);

/** Between tags, shows a template of a context's value, which is `undefined` while nothing provides it. */
export const fromContext = /* @__PURE__ */ directive(FromContext) as <T = unknown>(
  key: ContextKey<T>,
  template: (value: T | undefined) => unknown,
) => DirectiveResult;
