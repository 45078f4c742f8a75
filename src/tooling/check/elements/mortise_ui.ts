// Mortise's own elements, whose source a project need not have. A test compares this with them.
import type { ComponentFacts, PropFacts } from "./facts.ts";

const typed = (attribute: string | false): PropFacts => ({ attribute, reading: "typed" });
const json = (attribute: string): PropFacts => ({ attribute, reading: "json" });

/** By their names in `/ui`. */
export const CONTROLS: Record<
  string,
  { tag: string; props: Record<string, PropFacts>; formValue?: string }
> = {
  MtList: {
    tag: "mt-list",
    props: {
      items: json("items"),
      row: typed("row"),
      itemKey: typed("item-key"),
      itemProps: json("item-props"),
    },
  },
  MtSelect: {
    tag: "mt-select",
    formValue: "value",
    props: {
      value: { attribute: "value", reading: "custom" },
      options: json("options"),
      multiple: typed("multiple"),
      filter: typed("filter"),
      required: typed("required"),
      placeholder: typed("placeholder"),
      optionValue: typed("option-value"),
      optionLabel: typed("option-label"),
      optionTemplate: typed(false),
      buttonLabel: typed(false),
    },
  },
  MtToggle: {
    tag: "mt-toggle",
    formValue: "checked",
    props: { checked: typed("checked"), required: typed("required") },
  },
};

/** The router defines it. */
export const OUTLET = "mt-outlet";

/** The facts of the control that `/ui` exports as `name`, or else of a component with no props. */
export function controlFacts(name: string | undefined, instance: string): ComponentFacts {
  const { props = {}, formValue } = name && Object.hasOwn(CONTROLS, name) ? CONTROLS[name] : {};
  return {
    instance,
    props: new Map(Object.entries(props)),
    events: new Map(),
    members: new Set(Object.keys(props)),
    formValue,
    isOpen: false,
  };
}
