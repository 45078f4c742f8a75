// The types of a library's tags in the templates of each framework.
import { type ElementDescription, nameOf } from "../description.ts";
import { documented } from "./elements.ts";

/**
 * A member for each tag. The file has to declare `Tag`, and to import the loader as `library`.
 * A read-only prop is typed as `never`: left out, it would pass as an unknown or a native attribute.
 */
function tagsOf(components: ElementDescription[], indent: string): string {
  return components.filter((component) => !component.extends).map((component) => {
    const types = ["Element", "Props", "Attributes", "Events"].map((kind) =>
      `library.${nameOf(component)}${kind}`
    );
    const refused = component.props.filter(({ isSettable }) => !isSettable)
      .map(({ name }) => `${JSON.stringify(name)}?: never`);
    const tag = `Tag<${types.join(", ")}, { ${refused.join("; ")} }>`;
    return `${documented(component, indent)}${indent}"${component.tag}": ${tag};\n`;
  }).join("");
}

function intrinsicElements(module: string, components: ElementDescription[]): string {
  return `declare module "${module}" {
  namespace JSX {
    interface IntrinsicElements {
${tagsOf(components, "      ")}    }
  }
}
`;
}

/** Mortise's JSX works out a class's props, so each tag is put to it as a class. */
function jsx(components: ElementDescription[]): string {
  return `import type { EventEmitter } from "@mortise/core";
import type { JSX as Mortise } from "@mortise/core/jsx-runtime";
import type * as library from "./loader.js";

type Emitters<Events> = {
  [Name in keyof Events]: EventEmitter<Events[Name] extends CustomEvent<infer Detail> ? Detail : never>;
};
type Managed<T> = Mortise.LibraryManagedAttributes<{ prototype: T; new (): T }, never>;
type Replaced<Base, Own> = { [Name in keyof Base as Exclude<Name, keyof Own>]: Base[Name] } & Own;
type Tag<Element, Props, _Attributes, Events, Refused> = Replaced<
  Mortise.IntrinsicElements["span"],
  & Refused
  & Pick<Managed<Props>, keyof Props & keyof Managed<Props>>
  & Pick<
    Managed<Emitters<Events>>,
    \`on\${Capitalize<keyof Events & string>}\` & keyof Managed<Emitters<Events>>
  >
  & { ref?: ((element: Element) => unknown) | false | null | undefined }
>;

${intrinsicElements("@mortise/core/jsx-runtime", components)}`;
}

/** React 19 sets a custom element's properties, and hears `onname` as `name`. */
function react(components: ElementDescription[]): string {
  return `import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type * as library from "./loader.js";

type Tag<Element, Props, Attributes, Events, Refused> =
  & Refused
  & Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Props>
  & Partial<Props>
  & { [Name in keyof Attributes]?: Attributes[Name] | OrText<Attributes[Name]> | undefined }
  & { [Name in keyof Events & string as \`on\${Name}\`]?: (event: Events[Name]) => unknown };
type OrText<T> = T extends number | boolean ? string : never;

${intrinsicElements("react", components)}`;
}

/** Vue's checker takes a tag for a component, and puts its props and events in camel case. */
function vue(components: ElementDescription[]): string {
  return `import type { HTMLAttributes, PublicProps } from "vue";
import type * as library from "./loader.js";

type Camel<Name> = Name extends \`\${infer Start}-\${infer Rest}\` ? \`\${Start}\${Capitalize<Camel<Rest>>}\` : Name & string;
type Listeners<Events> = {
  [Name in keyof Events as \`on\${Capitalize<Camel<Name>>}\`]?: (event: Events[Name]) => unknown;
};
type Tag<Element, Props, Attributes, Events, Refused> = new () => Element & {
  $props:
    & Refused
    & Omit<HTMLAttributes, keyof Props | keyof Listeners<Events>>
    & PublicProps
    & Partial<Props>
    & { [Name in keyof Attributes as Exclude<Camel<Name>, keyof Props>]?: Attributes[Name] }
    & Listeners<Events>;
};

declare module "vue" {
  // A child names its slot by this attribute, which Vue's own types leave out.
  interface HTMLAttributes {
    slot?: string | undefined;
  }
  interface GlobalComponents {
${tagsOf(components, "    ")}  }
}
`;
}

function svelte(components: ElementDescription[]): string {
  return `import type { HTMLAttributes } from "svelte/elements";
import type * as library from "./loader.js";

type Listeners<Events> = {
  [Name in keyof Events & string as \`on\${Name}\` | \`on:\${Name}\`]?: (event: Events[Name]) => unknown;
};
type Without<T, Names> = { [Name in keyof T as Exclude<Name, Names>]: T[Name] };
type Tag<Element extends EventTarget, Props, Attributes, Events, Refused> =
  & Refused
  & Without<HTMLAttributes<Element>, keyof Props | keyof Listeners<Events>>
  & Partial<Props & Attributes>
  & Listeners<Events>;

declare module "svelte/elements" {
  interface SvelteHTMLElements {
${tagsOf(components, "    ")}  }
}
`;
}

/** By the name of the module that brings them in. */
export const FRAMEWORKS: Record<string, (components: ElementDescription[]) => string> = {
  jsx,
  react,
  vue,
  svelte,
};
