import { effect } from "@preact/signals-core";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { currentHost } from "../../core/component/lifetime.ts";
import {
  type Fields,
  memberDecorator,
  type MethodDecorator,
} from "../../core/injection/features.ts";
import { checkArguments } from "../../core/injection/options.ts";
import { afterRender } from "../../core/reactivity/scheduler.ts";
import { watchedMember } from "./watch.ts";

/** One decorated method, and the fields that it names. */
class BeforeRenderMethod {
  readonly readers = new Map<string, () => unknown>();
  /** The fields' values as the last call left them. */
  #values: Map<string, unknown> | undefined;

  constructor(readonly host: Lifecycle, readonly name: string) {}

  /** The former value of each field that differs. Before the first call, all count. */
  changed(): Map<string, unknown> {
    const before = this.#values;
    const changed = new Map<string, unknown>();
    for (const [field, value] of this.#read()) {
      if (!before || !Object.is(value, before.get(field))) changed.set(field, before?.get(field));
    }
    return changed;
  }

  /** Makes a change of one of the fields render the component, even if `render` does not read it. */
  follow(): () => void {
    return effect(() => {
      if (this.changed().size && this.#values) this.host.schedule();
    });
  }

  call(): void {
    this.host.invoke(this.host.instance![this.name], [this.changed()]);
    this.#values = this.#read();
  }

  /** A getter that throws counts as `undefined`, since it may need the first render. */
  #read(): Map<string, unknown> {
    const values = new Map<string, unknown>();
    for (const [field, read] of this.readers) {
      try {
        values.set(field, read());
      } catch {
        values.set(field, undefined);
      }
    }
    return values;
  }
}

const methodsByInstance = new WeakMap<object, BeforeRenderMethod[]>();

/** Calls each method that is due, once. One may make another due, whatever their order. */
function callDue(host: Lifecycle, methods: BeforeRenderMethod[]): void {
  const isDue = (method: BeforeRenderMethod): boolean => method.changed().size > 0;
  const left = [...methods];
  for (let at; (at = left.findIndex(isDue)) >= 0;) left.splice(at, 1)[0].call();
  // One that has had its turn has to hear of what a later one wrote.
  if (methods.some(isDue)) afterRender(() => host.schedule());
}

function methodFor(host: Lifecycle, instance: Fields, name: string): BeforeRenderMethod {
  const methods = methodsByInstance.get(instance) ?? [];
  const known = methods.find((method) => method.name === name);
  if (known) return known;
  const method = new BeforeRenderMethod(host, name);
  methods.push(method);
  methodsByInstance.set(instance, methods);
  host.beforeRender = () => callDue(host, methods);
  host.register(() => method.follow());
  return method;
}

/**
 * Calls the method before the first render, and once before each later one if any of `fields` has
 * changed. All props are in place by then, and what the method writes is part of that render.
 * It gets a map from each of those fields that changed to its former value.
 *
 * @example
 * ```ts
 * import { BeforeRender, Component, Prop } from "@mortise/core";
 *
 * @Component({ selector: "level-meter" })
 * class LevelMeter {
 *   @Prop() max = 100;
 *   @Prop() value = 0;
 *
 *   @BeforeRender("max", "value")
 *   clamp() {
 *     this.value = Math.min(this.max, this.value);
 *   }
 * }
 * ```
 */
export function BeforeRender(...fields: [string, ...string[]]): MethodDecorator {
  const types = fields.map(() => "string");
  checkArguments('@BeforeRender("field", "other")', arguments, "string", ...types.slice(1));
  return memberDecorator("BeforeRender", (name) => ({
    start(instance) {
      const host = currentHost("@BeforeRender");
      if (instance.constructor !== host.definition.Class) {
        throw new TypeError(
          `${instance.constructor.name} is a service and does not render; use @Watch for ${name}()`,
        );
      }
      const { readers } = methodFor(host, instance, name);
      for (const field of fields) {
        readers.set(field, watchedMember("@BeforeRender", instance, field, host));
      }
    },
  }));
}
