import { fromAttribute, typeOfValue } from "../../core/component/attributes.ts";
import type { Definition } from "../../core/component/definition.ts";
import type { Fields } from "../../core/injection/features.ts";
import { INERT } from "../../core/injection/inert.ts";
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
    const injector = Object.assign(new Injector([], INERT), { get: () => INERT });
    const sample: Fields = {};
    samples.set(definition, sample);
    try {
      injector.run(Class, () => {
        const instance = injector.construct(Class, deps);
        for (const name of props.keys()) {
          if (instance[name] !== INERT) sample[name] = instance[name];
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
