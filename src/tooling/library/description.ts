// What a library tells of its components, in its declarations, its manifest and its reference.
import type { InspectedComponent, InspectedProp } from "./inspect.ts";

/** What JSDoc says of anything. */
export interface DocNotes {
  description?: string;
  summary?: string;
  /** The reason, if one is given. */
  deprecated?: string | true;
  /** It has `@internal` or `@ignore`, so it has types and no documentation. */
  isHidden?: boolean;
}

/** A slot, a part, a custom property, a parameter, or what `@attr` and `@prop` add. */
export interface DocEntry extends DocNotes {
  name: string;
  /** Its type as the source has it. */
  text?: string;
  /** As source code. */
  default?: string;
  isOptional?: boolean;
  isRest?: boolean;
}

export interface DescribedMember extends DocEntry {
  /** It needs no import. For an event it is that of the whole event. */
  type: string;
  /** Its type in terms of `Instance`, the class, or of `Source`, its module. */
  exact?: string;
  /** A type that no member of the class has, as its module would write it. */
  inSource?: string;
}

export interface DescribedProp extends DescribedMember, Omit<InspectedProp, "default"> {
  isReadonly?: boolean;
}

export interface DescribedMethod extends DescribedMember {
  parameters: DocEntry[];
  returns?: Omit<DocEntry, "name">;
}

export interface ElementDescription
  extends DocNotes, Omit<InspectedComponent, "props" | "events" | "methods"> {
  props: DescribedProp[];
  events: DescribedMember[];
  methods: DescribedMethod[];
  slots: DocEntry[];
  cssParts: DocEntry[];
  cssProperties: DocEntry[];
  cssStates: DocEntry[];
  /** The attributes and fields that only JSDoc lists. */
  otherAttributes: DocEntry[];
  otherFields: DescribedMember[];
  /** In place of the stem of its types' names, where the library has such a name itself. */
  stem?: string;
}

/** The stem of the names of a tag's types: `UserCard` for `user-card`. */
export function nameOf({ tag, stem }: ElementDescription): string {
  return stem ?? tag.replace(/(?:^|-)([a-z])/g, (_, letter) => letter.toUpperCase())
    .replace(/[^\p{ID_Continue}]/gu, "_");
}

/** The props that have an attribute. Of several that share one, the first stands for it. */
export function withAttributes(props: DescribedProp[]): DescribedProp[] {
  return props.filter((prop) =>
    prop.attribute && prop === props.find(({ attribute }) => attribute === prop.attribute)
  );
}

/** The items that appear in the manifest and the reference. */
export function shown<T extends DocNotes>(list: T[]): T[] {
  return list.filter(({ isHidden }) => !isHidden);
}
