// The core's part of `/compiled`, which is services/compiled.ts.
import { type FieldDecorator, memberDecorator } from "../injection/features.ts";
import { type ComponentFeature, declarePlainProp, type PropOptions } from "./definition.ts";

export { ClassDecorators } from "../injection/class_decorators.ts";
export { plainTemplate } from "../template/html.ts";
export { componentWith } from "./component_with.ts";
export {
  checkedStyles,
  checkedTag,
  formAssociated,
  lightDom,
  observedProperties,
  rootStyles,
} from "./options.ts";

/** `@Prop`, for a prop that is not reflected and hides no native property. */
export function plainProp(options: PropOptions = {}): FieldDecorator {
  return memberDecorator<ComponentFeature>("Prop", (name) => ({
    declare: (definition) => void declarePlainProp(definition, name, options),
  }));
}
