import { fromAttribute, typeOfValue } from "../../core/component/attributes.ts";
import type { Definition } from "../../core/component/definition.ts";
import type { Fields } from "../../core/injection/features.ts";
import { INERT } from "../../core/injection/inert.ts";
import { Injector } from "../../core/injection/injector.ts";

/** Whether each param that the component declares as a prop can be read as that prop's type. */
export function takesParams(definition: Definition, params: Record<string, string>): boolean {
  return Object.entries(params).every(([name, text]) => {
    const prop = definition.props.get(name);
    // Digits are valid as text and as a number, so the usual id needs no `initialValues`.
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

const initialValuesByDefinition = new WeakMap<Definition, Fields>();

/**
 * A prop's type follows its initial value, which only an instance has, and a route has to match
 * before its page is made. So the class is constructed once beforehand. That object never starts,
 * and gets an inert stub for each service, so that nothing in the app hears of it.
 */
export function initialValues(definition: Definition): Fields {
  if (!initialValuesByDefinition.has(definition)) {
    const { Class, deps, props } = definition;
    const injector = Object.assign(new Injector([], INERT), { get: () => INERT });
    const values: Fields = {};
    initialValuesByDefinition.set(definition, values);
    try {
      injector.run(Class, () => {
        const instance = injector.construct(Class, deps);
        for (const name of [...props.keys(), "ObservedProperties"]) {
          if (instance[name] !== INERT) values[name] = instance[name];
        }
        // Throw on purpose: a construction that fails starts none of its effects.
        throw values;
      });
    } catch {
      // If the constructor needed real services, any param matches, and the page reports a bad one.
    }
  }
  return initialValuesByDefinition.get(definition)!;
}
