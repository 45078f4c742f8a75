import {
  type ComponentFeature,
  declareProp,
  type PropOptions,
} from "../../core/component/definition.ts";
import { type FieldDecorator, memberDecorator } from "../../core/injection/features.ts";
import { checkArguments } from "../../core/injection/options.ts";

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
export function Prop(options: PropOptions = {}): FieldDecorator {
  checkArguments("@Prop() or @Prop(options)", arguments, "object|undefined");
  return memberDecorator<ComponentFeature>("Prop", (name) => ({
    declare: (definition) => declareProp(definition, name, options),
  }));
}
