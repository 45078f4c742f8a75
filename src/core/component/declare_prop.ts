// Adds a prop to a definition, with all that its name and its options may mean.
import { checkOptions } from "../injection/options.ts";
import { type AttributeConverter, isPropType } from "./attributes.ts";
import { declarePlainProp, type Definition, type PropOptions } from "./definition.ts";
import type { ElementLifecycle } from "./host.ts";
import { nativeAttribute, nativeSample, nativeText, wordForFalse } from "./native_props.ts";
import { propText, reflect } from "./reflection.ts";

export function declareProp(definition: Definition, name: string, options: PropOptions): void {
  const what = `<${definition.selector}>: the prop ${name}`;
  checkOptions(what, options, "type, attribute, reflect");
  const prop = declarePlainProp(definition, name, options);
  const { type } = options;
  if (type && !isPropType(type)) {
    throw new TypeError(
      `${what} has an unknown type; give String, Number, Boolean, Object, Array, Date ` +
        `or { fromAttribute, toAttribute }`,
    );
  }
  if (!prop.attribute) return;
  const native = nativeAttribute(name, !!definition.extends);
  if (native && typeof options.attribute !== "string") prop.attribute = native;
  const { attribute } = prop;
  const isNative = attribute === native && !(type as AttributeConverter)?.toAttribute;
  if (isNative) prop.sample = nativeSample(attribute);
  prop.falseText = wordForFalse(attribute);
  if (!(prop.reflect = options.reflect ?? attribute === native)) return;
  definition.reflects = true;
  prop.writeAttribute = (host: ElementLifecycle) =>
    host.attempt(() => {
      const text = isNative
        ? nativeText(attribute, host.props.get(name), host.element.getAttribute(attribute))
        : propText(host.props, name);
      reflect(host, attribute, text);
    });
}

/** Declares what the static `ObservedProperties` of `Class` and of its base classes list. */
export function declareObserved(definition: Definition, Class: object | null): void {
  if (!Class) return;
  declareObserved(definition, Object.getPrototypeOf(Class));
  const observed = (Class as { ObservedProperties?: object }).ObservedProperties ?? {};
  for (const [name, entry] of Object.entries(observed)) {
    const isType = typeof entry !== "object" || isPropType(entry);
    if (Array.isArray(observed)) declareProp(definition, entry, {});
    else declareProp(definition, name, isType ? { type: entry } : entry);
  }
}
