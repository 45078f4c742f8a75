// What a library tells of its components, in its declarations, its manifest and its reference.
import type { Facts, Member, PropFacts } from "./inspect.ts";

/** What JSDoc says of anything. */
export interface Notes {
  description?: string;
  summary?: string;
  /** The reason, if one is given. */
  deprecated?: string | true;
  /** It has `@internal` or `@ignore`, so it has types and no documentation. */
  isHidden?: boolean;
}

/** A slot, a part, a custom property, a parameter, or what `@attr` and `@prop` add. */
export interface Entry extends Notes {
  name: string;
  /** Its type as the source has it. */
  text?: string;
  /** As source code. */
  default?: string;
  isOptional?: boolean;
  isRest?: boolean;
}

/** `type` needs no import. For an event it is that of the whole event. */
export interface Described extends Member, Entry {
  /** Its type in terms of `Instance`, the class, or of `Source`, its module. */
  exact?: string;
  /** A type that no member of the class has, as its module would write it. */
  inSource?: string;
}

export interface Prop extends Described, Omit<PropFacts, "default"> {
  isReadonly?: boolean;
}

export interface Method extends Described {
  parameters: Entry[];
  returns?: Omit<Entry, "name">;
}

export interface Description
  extends Notes, Pick<Facts, "tag" | "file" | "exportedAs" | "extends" | "isFormControl"> {
  props: Prop[];
  events: Described[];
  methods: Method[];
  slots: Entry[];
  cssParts: Entry[];
  cssProperties: Entry[];
  cssStates: Entry[];
  /** Those that only JSDoc tells of. */
  otherAttributes: Entry[];
  otherFields: Described[];
  /** In place of the stem of its types' names, where the library has such a name itself. */
  stem?: string;
}

/** The stem of the names of a tag's types: `UserCard` for `user-card`. */
export function nameOf({ tag, stem }: Description): string {
  return stem ?? tag.replace(/(?:^|-)([a-z])/g, (_, letter) => letter.toUpperCase())
    .replace(/[^\p{ID_Continue}]/gu, "_");
}

/** Those that are documented. */
export function shown<T extends Notes>(list: T[]): T[] {
  return list.filter(({ isHidden }) => !isHidden);
}
