/**
 * What a view imports once `mortise build` or the Vite plugin has compiled it. This is for those
 * compilers alone: any release may change it, so never import it yourself.
 *
 * @module
 */

export { valueOf } from "../core/reactivity/live_field.ts";
export { controlValue } from "../core/template/control_value.ts";
export { convert } from "../core/template/convert.ts";
export { html, svg } from "../core/template/html.ts";
export { inlineStyle } from "../core/template/inline_style.ts";
export { nothing } from "../core/template/lit.ts";
export { model } from "../core/template/model.ts";
export { pipes } from "../services/pipes/pipes.ts";
export { attributeDirective } from "./directives/attribute_directive.ts";
export { cssValue } from "./directives/css_value.ts";
export { elementSignals, reference } from "./directives/reference.ts";
export { streamItems } from "./directives/stream_items.ts";
export { classText, sharedClasses, styleProperty } from "./runtime/appearance.ts";
export { noListener, pending, respond, twoWay } from "./runtime/events.ts";
export { failAt } from "./runtime/errors.ts";
export { compiledView } from "./runtime/feature.ts";
export { loop } from "./runtime/loop.ts";
export {
  asyncPipe,
  ownEntry,
  pipeOf,
  refuseMember,
  requireMembers,
  requirePipe,
} from "./runtime/names.ts";
export { callable, localTarget, memberTarget } from "./runtime/operands.ts";
export { shown } from "./runtime/text.ts";
