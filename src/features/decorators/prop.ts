import { declareProp } from "../../core/component/declare_prop.ts";
import type { ComponentFeature, PropOptions } from "../../core/component/definition.ts";
import { type FieldDecorator, memberDecorator } from "../../core/injection/features.ts";
import { checkArguments } from "../../core/injection/options.ts";

/** No decorator may return such an object, so it fails to compile, and the error shows the advice. */
type AskForType<T> = [T] extends [boolean | number] ? void
  : [T] extends [null | undefined] ? void
  : [T] extends [boolean | null | undefined]
    ? { error: "its attribute would be read as text; write @Prop({ type: Boolean })" }
  : { error: "its attribute would be read as text; write @Prop({ type: Number })" };

/** Refuses a Boolean or a number that may start out empty, as nothing tells its type at run time. */
interface UntypedPropDecorator {
  /** The form that standard decorators call. */
  <T extends boolean | number | null | undefined>(
    value: unknown,
    context: { kind: "field" | "accessor"; access: { get(instance: never): T } },
  ): AskForType<T>;
  /** The form that `experimentalDecorators` calls. */
  <Name extends string, C extends { [_ in Name]?: boolean | number | null }>(
    prototype: C,
    name: Name,
  ): AskForType<C[Name]>;
}

/**
 * Makes a field a property and an attribute of the element. Whatever reads it follows it.
 *
 * @example
 * ```ts
 * import { Component, Prop } from "@mortise/core";
 *
 * @Component({ selector: "price-tag" })
 * class PriceTag {
 *   @Prop() amount = 0;
 *   @Prop({ reflect: true }) onSale = false; // <price-tag on-sale>
 * }
 * ```
 */
export function Prop(
  options?: PropOptions & { type?: undefined; attribute?: string | true },
): UntypedPropDecorator & FieldDecorator;
/** Makes a field a property of the element, with a `type` for its attribute, or with no attribute. */
export function Prop(options: PropOptions): FieldDecorator;
export function Prop(options: PropOptions = {}): FieldDecorator {
  checkArguments("@Prop() or @Prop(options)", arguments, "object|undefined");
  return memberDecorator<ComponentFeature>("Prop", (name) => ({
    declare: (definition) => declareProp(definition, name, options),
  }));
}
