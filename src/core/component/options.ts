// What the options of `Component` need beyond the core, each as a feature. A feature does nothing for a
// component that does not ask for it, so it is always right to give them all, as `Component` does.
// `tooling/ahead/lean/` gives a call only those that it may need.
import { checkOptions } from "../injection/options.ts";
import { declareObserved } from "./declare_prop.ts";
import { assertTag } from "./define.ts";
import type { ComponentFeature, ComponentOptions } from "./definition.ts";
import { addFormHooks, associateWithForms } from "./form_hooks.ts";
import { lightDomWith } from "./light_dom.ts";
import { Projection } from "./projection.ts";
import { assertMayBeRoot, becomeRoot } from "./root_component.ts";
import { assertStyles } from "./styles.ts";

/** Throws for an option that does not exist, also among those of `shadow`. */
export function checkOptionNames(options: ComponentOptions): void {
  checkOptions(
    `<${options.selector}>`,
    options,
    "selector, deps, providers, template, elements, styles, shadow, root, extends, formAssociated, register",
  );
  if (typeof options.shadow !== "object") return;
  checkOptions(
    `<${options.selector}>: shadow`,
    options.shadow,
    "mode, delegatesFocus, clonable, serializable, slotAssignment, referenceTarget, customElementRegistry",
  );
}

/** For a `selector` that a build could not check. */
export const checkedTag: ComponentFeature = { declare: ({ selector }) => assertTag(selector) };

/** For `styles` that a build could not check. */
export const checkedStyles: ComponentFeature = { beforeRegister: assertStyles };

/** For a static `ObservedProperties`. */
export const observedProperties: ComponentFeature = {
  declare: (definition) => declareObserved(definition, definition.Class),
};

/** For `shadow: false` and `extends`. */
export const lightDom: ComponentFeature = /* @__PURE__ */ lightDomWith((host) =>
  new Projection(host)
);

/** For `root`. */
export const rootStyles: ComponentFeature = {
  beforeRegister: assertMayBeRoot,
  register: becomeRoot,
};

/** For `formAssociated`. `@FormValue` brings the same by itself. */
export const formAssociated: ComponentFeature = {
  declare(definition) {
    if (definition.formAssociated) associateWithForms(definition);
  },
  extendElement(prototype, definition) {
    if (definition.formAssociated) addFormHooks(prototype);
  },
};

export const OPTION_FEATURES: ComponentFeature[] = [
  checkedStyles,
  observedProperties,
  lightDom,
  rootStyles,
  formAssociated,
];
