// The declarations of a library's elements.
import { type Described, type Description, nameOf, type Notes } from "../description.ts";

/** Where a component's own declarations are, from those of its element. */
export interface Origin {
  specifier: string;
  /** The type of its instance. */
  instance: string;
}

/** The names of the types that a tag has. */
export function typeNamesOf(component: Description): string[] {
  return ["Attributes", "Element", "Events", "Props"].map((kind) => nameOf(component) + kind);
}

export function documented({ description, deprecated }: Notes, indent = ""): string {
  const reason = deprecated && `@deprecated${deprecated === true ? "" : ` ${deprecated}`}`;
  const text = [description, reason].filter(Boolean).join("\n");
  return text && `${indent}/** ${text.replaceAll("\n", `\n${indent} * `)} */\n`;
}

/** With no `origin` they need no other package, not even Mortise, and a named type is lost. */
export function elementDeclarations(component: Description, origin?: Origin): string {
  const { tag, props, events, methods, exportedAs } = component;
  const name = nameOf(component);
  const members = (list: Described[]): string =>
    list.map((one) =>
      `${documented(one, "  ")}  ${JSON.stringify(one.name)}: ${origin && one.exact || one.type};\n`
    ).join("");
  const attributes = props.filter(({ attribute }) => attribute && attribute.includes("-")).map((
    prop,
  ) => ({
    ...prop,
    name: prop.attribute as string,
    type: `AsAttribute<${name}Props[${JSON.stringify(prop.name)}]>`,
    exact: undefined,
  }));
  const listen = (method: string, options: string): string =>
    `  ${method}<Name extends keyof ${name}Events>(
    name: Name,
    listener: (event: ${name}Events[Name]) => unknown,
    options?: boolean | ${options},
  ): void;\n`;
  const base = component.extends ? `HTMLElementTagNameMap["${component.extends}"]` : "HTMLElement";
  // A customised built-in is not made by its tag.
  const tagMap = component.extends ? "" : `
declare global {
  interface HTMLElementTagNameMap {
    "${tag}": ${name}Element;
  }
}
`;
  return `${origin ? sourceTypes(origin) : ""}export interface ${name}Props {
${members(props)}}

/** The attributes that are spelt otherwise than their props. Frameworks set them as text. */
export interface ${name}Attributes {
${members(attributes)}}

export interface ${name}Events {
${members(events)}}

type AsAttribute<T> = T extends number ? T | \`\${T}\` : T extends string ? T : T extends boolean ? T | "" : string;

interface Members extends ${name}Props {
${members(methods)}  readonly updateComplete: Promise<boolean>;
  setProps(props: Partial<${name}Props>): void;
${listen("addEventListener", "AddEventListenerOptions")}${
    listen("removeEventListener", "EventListenerOptions")
  }}

${documented(component)}export type ${name}Element = Members & ${base};

${
    origin
      ? `export { ${exportedAs.join(", ")} } from ${JSON.stringify(origin.specifier)};`
      : `declare const Class: new (...args: never[]) => ${name}Props;
export { ${exportedAs.map((exported) => `Class as ${exported}`).join(", ")} };`
  }
${tagMap}`;
}

function sourceTypes({ specifier, instance }: Origin): string {
  const from = JSON.stringify(specifier);
  return `import type * as Source from ${from};
export type * from ${from};

type Instance = ${instance};

`;
}

/** Declares every tag, for a module that makes them all work. */
export function allDeclarations(components: Description[]): string {
  return components.map((component) =>
    `export type { ${typeNamesOf(component).join(", ")} } from "./${component.tag}.js";\n`
  ).join("");
}
