// What the checker knows of a component without running it. For Mortise's own components that is
// listed here, since a project need not have their source. A test compares the list with them.
import type { ExportedClass } from "./instances.ts";

export interface KnownProp {
  attribute: string | false;
  /** How its attribute becomes its value. `typed` leaves that to the prop's type. */
  conversion: "typed" | "json" | "date" | "custom";
}

export interface ComponentFacts {
  /** Absent if its class cannot be named from another file. Its instance is then `any`. */
  exported?: ExportedClass;
  /** The built-in element that it customises. */
  extends?: string;
  props: Map<string, KnownProp>;
  /** For each event, the field that has its emitter, if a public one does. */
  events: Map<string, string | undefined>;
  /** The names of all the members of its class and its base classes. */
  members: Set<string>;
  /** The members that are no plain fields. A setter may take more than its getter gives. */
  accessors: Map<string, "read-only" | "settable">;
  /** The field that is its value as a form control. */
  formValue?: string;
  /** Whether it may have more than this, as with a base class that cannot be read. */
  isOpen: boolean;
}

const typed = (attribute: string | false): KnownProp => ({ attribute, conversion: "typed" });
const json = (attribute: string): KnownProp => ({ attribute, conversion: "json" });

/** By their names in `/ui`. */
export const CONTROLS: Record<
  string,
  { tag: string; props: Record<string, KnownProp>; formValue?: string }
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
      value: { attribute: "value", conversion: "custom" },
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
export function controlFacts(name?: string): ComponentFacts {
  const { props = {}, formValue } = name ? CONTROLS[name] : {};
  return {
    props: new Map(Object.entries(props)),
    events: new Map(),
    members: new Set(Object.keys(props)),
    accessors: new Map(),
    formValue,
    isOpen: false,
  };
}
