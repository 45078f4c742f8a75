/** How a prop's attribute becomes its value. `typed` leaves that to the prop's type. */
export type Reading = "typed" | "json" | "date" | "custom";

export interface PropFacts {
  attribute: string | false;
  reading: Reading;
  /** Whether it is written through a setter, which may take more than the getter gives. */
  hasSetter?: boolean;
}

/** What is known of a Mortise component without running it. */
export interface ComponentFacts {
  /** Code that has the type of its instance. */
  instance: string;
  /** The built-in element that it customises. */
  extends?: string;
  props: Map<string, PropFacts>;
  /** For each event, the field that has its emitter, if a public one does. */
  events: Map<string, string | undefined>;
  /** All that its classes declare. */
  members: Set<string>;
  /** The field that is its value as a form control. */
  formValue?: string;
  /** Whether it may have more than this, as with a base class that cannot be read. */
  isOpen: boolean;
}

/** What a package's custom-elements.json says of an element. */
export interface ManifestFacts {
  /** The package's name. */
  from: string;
  /** The type of each public field, as written. */
  fields: Map<string, string | undefined>;
  /** For each attribute, its field. */
  attributes: Map<string, string | undefined>;
  events: Set<string>;
  /** Whether it may inherit what the manifest does not list. */
  isOpen: boolean;
}
