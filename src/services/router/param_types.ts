import { fromAttribute, typeOfValue } from "../../core/component/attributes.ts";
import type { Definition } from "../../core/component/definition.ts";
import type { Fields } from "../../core/injection/features.ts";
import { Injector } from "../../core/injection/injector.ts";

/** Whether each of the params that a component declares as a prop reads as that prop's type. */
export function takesParams(definition: Definition, params: Record<string, string>): boolean {
  return Object.entries(params).every(([name, text]) => {
    const prop = definition.props.get(name);
    // Digits are a text and a number alike, so the usual id needs no look at the initial value.
    if (!prop || (!prop.type && /^\d+$/.test(text))) return true;
    const type = prop.type ?? typeOfValue(initialValues(definition)[name]);
    try {
      fromAttribute(type, text);
      return true;
    } catch {
      return false;
    }
  });
}

const samples = new WeakMap<Definition, Fields>();

/**
 * A prop's type follows its initial value, which only an instance has, and a route has to match
 * before its page is made. So the class is constructed once beforehand. That object never starts,
 * and gets a stand-in for each service, so that nothing in the app hears of it.
 */
function initialValues(definition: Definition): Fields {
  if (!samples.has(definition)) {
    const { Class, deps, props } = definition;
    // It has every member, takes every call, and is empty as text or as a list.
    const inert: never = new Proxy(function () {}, {
      get: (_, key) =>
        key === Symbol.toPrimitive ? () => "" : key === Symbol.iterator ? () => [].values() : inert,
      set: () => true,
      apply: () => inert,
    }) as never;
    const injector = Object.assign(new Injector([], inert), { get: () => inert });
    const sample: Fields = {};
    samples.set(definition, sample);
    try {
      injector.run(Class, () => {
        const instance = injector.construct(Class, deps);
        for (const name of props.keys()) {
          if (instance[name] !== inert) sample[name] = instance[name];
        }
        // A construction that fails starts none of its effects.
        throw sample;
      });
    } catch {
      // If it failed sooner, for want of real services, its page reports a param that it cannot read.
    }
  }
  return samples.get(definition)!;
}
