import type { Facts, Member } from "./inspect.ts";

/** The stem of the names of a tag's types: `UserCard` for `user-card`. */
export function nameOf({ tag }: Facts): string {
  return tag.replace(/(?:^|-)([a-z])/g, (_, letter) => letter.toUpperCase())
    .replace(/[^\p{ID_Continue}]/gu, "_");
}

function documented({ description }: { description?: string }, indent = ""): string {
  return description ? `${indent}/** ${description.replaceAll("\n", `\n${indent} * `)} */\n` : "";
}

function members(list: Member[], typeOf = ({ type }: Member): string => type): string {
  return list.map((one) =>
    `${documented(one, "  ")}  ${JSON.stringify(one.name)}: ${typeOf(one)};\n`
  )
    .join("");
}

/** The declarations of one component's module. They need no other package, not even Mortise. */
export function elementDeclarations(facts: Facts): string {
  const name = nameOf(facts);
  const listen = (method: string, options: string): string =>
    `  ${method}<Name extends keyof ${name}Events>(
    name: Name,
    listener: (event: ${name}Events[Name]) => unknown,
    options?: boolean | ${options},
  ): void;\n`;
  const exports = facts.exportedAs.map((exported) => `Class as ${exported}`).join(", ");
  // A customised built-in is not made by its tag.
  const tagMap = facts.extends ? "" : `
declare global {
  interface HTMLElementTagNameMap {
    "${facts.tag}": ${name}Element;
  }
}
`;
  return `export interface ${name}Props {
${members(facts.props)}}

export interface ${name}Events {
${members(facts.events, ({ type }) => `CustomEvent<${type}>`)}}

interface Members extends ${name}Props {
${members(facts.methods)}  readonly updateComplete: Promise<boolean>;
  setProps(props: Partial<${name}Props>): void;
${listen("addEventListener", "AddEventListenerOptions")}${
    listen("removeEventListener", "EventListenerOptions")
  }}

${documented(facts)}export type ${name}Element = Members & ${
    facts.extends ? `HTMLElementTagNameMap["${facts.extends}"]` : "HTMLElement"
  };

declare const Class: new (...args: never[]) => ${name}Props;
export { ${exports} };
${tagMap}`;
}

/** Declares every tag, for a module that makes them all work. */
export function allDeclarations(components: Facts[]): string {
  return components.map((facts) => {
    const names = ["Element", "Events", "Props"].map((kind) => nameOf(facts) + kind);
    return `export type { ${names.join(", ")} } from "./${facts.tag}.js";\n`;
  }).join("");
}

function intrinsicElements(module: string, components: Facts[]): string {
  const tags = components.filter((facts) => !facts.extends).map((facts) => {
    const name = `library.${nameOf(facts)}`;
    return `      "${facts.tag}": Tag<${name}Element, ${name}Props, ${name}Events>;\n`;
  });
  return `declare module "${module}" {
  namespace JSX {
    interface IntrinsicElements {
${tags.join("")}    }
  }
}
`;
}

/** For Mortise's JSX, which works out a class's props, so each tag is put to it as a class. */
export function jsxDeclarations(components: Facts[]): string {
  return `import type { EventEmitter } from "@mortise/core";
import type { JSX as Mortise } from "@mortise/core/jsx-runtime";
import type * as library from "./loader.js";

type Emitters<Events> = {
  [Name in keyof Events]: EventEmitter<Events[Name] extends CustomEvent<infer Detail> ? Detail : never>;
};
type Managed<T> = Mortise.LibraryManagedAttributes<{ prototype: T; new (): T }, never>;
type Replaced<Base, Own> = { [Name in keyof Base as Exclude<Name, keyof Own>]: Base[Name] } & Own;
type Tag<Element, Props, Events> = Replaced<
  Mortise.IntrinsicElements["span"],
  & Pick<Managed<Props>, keyof Props & keyof Managed<Props>>
  & Pick<
    Managed<Emitters<Events>>,
    \`on\${Capitalize<keyof Events & string>}\` & keyof Managed<Emitters<Events>>
  >
  & { ref?: ((element: Element) => unknown) | false | null | undefined }
>;

${intrinsicElements("@mortise/core/jsx-runtime", components)}`;
}

/** For React 19, which sets a custom element's properties and hears `onname` as `name`. */
export function reactDeclarations(components: Facts[]): string {
  return `import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type * as library from "./loader.js";

type Tag<Element, Props, Events> =
  & Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Props>
  & Partial<Props>
  & { [Name in keyof Events & string as \`on\${Name}\`]?: (event: Events[Name]) => unknown };

${intrinsicElements("react", components)}`;
}
