// The declarations of a library's elements.
import {
  type DescribedMember,
  type DocNotes,
  type ElementDescription,
  nameOf,
  withAttributes,
} from "../description.ts";

/** Where a component's own declarations are, from those of its element. */
export interface SourceDeclarations {
  specifier: string;
  /** The type of its instance. */
  instance: string;
  /** Whether the source itself puts the tag in `HTMLElementTagNameMap`. */
  hasTag?: boolean;
}

/** What `@FormValue` gives an element. */
const CONTROL_MEMBERS = [
  ...["name", "disabled", "form", "labels", "validity", "validationMessage", "willValidate"],
  ...["checkValidity", "reportValidity", "setCustomValidity"],
];

/** What every component's element has, unless a prop or a method of its own has that name. */
const HOST_MEMBERS = {
  updateComplete: "readonly updateComplete: Promise<boolean>",
  hasUpdated: "readonly hasUpdated: boolean",
  requestUpdate: "requestUpdate(): void",
  addController: "addController(controller: Controller): void",
  removeController: "removeController(controller: Controller): void",
};

/** The names of the types that a tag has. */
export function typeNamesOf(component: ElementDescription): string[] {
  return ["Attributes", "Element", "Events", "Props"].map((kind) => nameOf(component) + kind);
}

export function documented({ description, deprecated }: DocNotes, indent = ""): string {
  const reason = deprecated && `@deprecated${deprecated === true ? "" : ` ${deprecated}`}`;
  const text = [description, reason].filter(Boolean).join("\n");
  return text && `${indent}/** ${text.replaceAll("\n", `\n${indent} * `)} */\n`;
}

/** With no `origin` they need no other package, not even Mortise, and a named type is lost. */
export function elementDeclarations(
  component: ElementDescription,
  origin?: SourceDeclarations,
): string {
  const { tag, props, events, methods, exportedAs } = component;
  const name = nameOf(component);
  const settable = props.filter(({ isSettable }) => isSettable);
  const readOnly = props.filter(({ isSettable }) => !isSettable);
  const host = Object.entries(HOST_MEMBERS)
    .filter(([member]) => ![...props, ...methods].some((own) => own.name === member))
    .map(([, declaration]) => `  ${declaration};\n`).join("");
  const members = (list: DescribedMember[], mark = "", modifier = ""): string =>
    list.map((one) =>
      `${documented(one, "  ")}  ${modifier}${JSON.stringify(one.name)}${mark}: ${
        origin && one.exact || one.type
      };\n`
    ).join("");
  const control = component.isFormControl
    ? CONTROL_MEMBERS.filter((member) => !props.some((prop) => prop.name === member))
    : [];
  const listen = (method: string, options: string): string =>
    `  ${method}<Name extends keyof ${name}Events>(
    name: Name,
    listener: (event: ${name}Events[Name]) => unknown,
    options?: boolean | ${options},
  ): void;\n`;
  const base = component.extends ? `HTMLElementTagNameMap["${component.extends}"]` : "HTMLElement";
  // A customised built-in is not made by its tag.
  const tagMap = component.extends || origin?.hasTag ? "" : `
declare global {
  interface HTMLElementTagNameMap {
    "${tag}": ${name}Element;
  }
}
`;
  return `${origin ? sourceTypes(origin) : ""}export interface ${name}Props {
${members(settable)}${members(component.otherFields, "?")}}

interface ReadOnlyProps {
${members(readOnly, "", "readonly ")}}

/** The attributes that are not spelt as a prop is. */
export interface ${name}Attributes {
${members(attributesOf(component, control))}}

export interface ${name}Events {
${members(events)}}

type AsAttribute<T> = T extends number ? T | \`\${T}\` : T extends string ? T : T extends boolean ? T | "" : string;

type Controller = { [Hook in "hostConnected" | "hostDisconnected" | "hostUpdate" | "hostUpdated"]?: () => void };

interface Members extends ${name}Props, ReadOnlyProps${
    control.length
      ? `, Pick<HTMLInputElement, ${control.map((one) => `"${one}"`).join(" | ")}>`
      : ""
  } {
${
    members(methods)
  }  /** Is not there at run time. It tells a checker of templates what the events are. */
  readonly "~events"?: ${name}Events;
${host}  setProps(props: Partial<${name}Props>): void;
${listen("addEventListener", "AddEventListenerOptions")}${
    listen("removeEventListener", "EventListenerOptions")
  }}

${documented(component)}export type ${name}Element = Members & ${base};

${
    origin
      ? `export { ${exportedAs.join(", ")} } from ${JSON.stringify(origin.specifier)};`
      : `declare const Class: new (...args: never[]) => ${name}Props & ReadOnlyProps;
export { ${exportedAs.map((exported) => `Class as ${exported}`).join(", ")} };`
  }
${tagMap}`;
}

/** A framework sets these as attributes, since the element has no property of that name. */
function attributesOf(component: ElementDescription, control: string[]): DescribedMember[] {
  const { props, otherAttributes } = component;
  const renamed = withAttributes(props).filter(({ attribute }) =>
    !props.some(({ name }) => name === attribute)
  );
  return [
    ...renamed.map(({ description, deprecated, name, attribute }) => ({
      description,
      deprecated,
      name: attribute as string,
      type: `AsAttribute<${nameOf(component)}Props[${JSON.stringify(name)}]>`,
    })),
    ...otherAttributes.map((attribute) => ({ ...attribute, type: "string | number | boolean" })),
    ...control.filter((name) =>
      /^(name|disabled)$/.test(name) && !otherAttributes.some((one) => one.name === name)
    )
      .map((name) => ({ name, type: `HTMLInputElement["${name}"]` })),
  ];
}

function sourceTypes({ specifier, instance }: SourceDeclarations): string {
  const from = JSON.stringify(specifier);
  return `import type * as Source from ${from};
export type * from ${from};

type Instance = ${instance};
type Inherited<Name, Otherwise> = Name extends keyof Instance ? Instance[Name] : Otherwise;

`;
}

/** Declares every tag, for a module that makes them all work. */
export function allDeclarations(components: ElementDescription[]): string {
  return components.map((component) =>
    `export type { ${typeNamesOf(component).join(", ")} } from "./${component.tag}.js";\n`
  ).join("");
}
