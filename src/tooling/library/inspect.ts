// Learns a library's tags, props, defaults and events by running it: it loads each module, and makes
// one instance of each component. This file runs in a worker, bundled with the library.
import { typeOfValue } from "../../core/component/attributes.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import {
  type Definition,
  definitions,
  type PropDefinition,
} from "../../core/component/definition.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { EventEmitter } from "../../features/decorators/event_emitter.ts";
import { featuresOf } from "../../core/injection/features.ts";
import { INERT } from "../../core/injection/inert.ts";
import type { Class } from "../../core/injection/token.ts";
import { peek } from "../../core/reactivity/live_field.ts";
import type { ServerLifecycle } from "../../server/server_lifecycle.ts";
import { Session } from "../../server/session.ts";
import { createHost } from "../../server/write_component.ts";
import { isOutlet } from "../../services/router/outlet.ts";

export interface InspectedProp {
  name: string;
  /** In TypeScript. */
  type: string;
  /** The field that holds it, if that has another name. */
  field?: string;
  attribute: string | false;
  reflect: boolean;
  /** False for a getter with no setter. A field that is `readonly` in TypeScript can still be set. */
  isSettable: boolean;
  /** As source code. */
  default: string | undefined;
}

/** What running a component tells of it. */
export interface InspectedComponent {
  tag: string;
  /** The module that declares it, from the project's root. */
  file: string;
  /** The names under which that module exports the class. */
  exportedAs: string[];
  extends: string | undefined;
  isFormControl: boolean;
  props: InspectedProp[];
  events: { name: string; field: string }[];
  methods: string[];
  /** Why there was no instance to learn from. */
  problem: string | undefined;
}

const TYPES = new Map<unknown, string>([
  [String, "string"],
  [Number, "number"],
  [Boolean, "boolean"],
  [Date, "Date"],
  [Array, "unknown[]"],
  [Object, "object"],
]);

const seen = new Set<string>();
const found = new Map<string, [file: string, Definition]>();

/** Is called before and, with its name, after the body of each of the library's modules. */
export function mark(file?: string): void {
  for (const [tag, definition] of definitionsByTag) {
    if (file && !seen.has(tag) && !isOutlet(definition.Class)) found.set(tag, [file, definition]);
    seen.add(tag);
  }
}

/** Loads the modules, and describes the components that they define or export. */
export async function inspect(
  loaders: Record<string, () => Promise<object>>,
): Promise<InspectedComponent[]> {
  // A component is made only to be looked at, so its resources must not go out for data.
  globalThis.fetch = () => new Promise(() => {});
  const modules = new Map<string, object>();
  for (const file in loaders) modules.set(file, await loaders[file]());
  const registered = new Set(definitionsByTag.values());
  for (const [file, module] of modules) {
    for (const exported of Object.values(module)) {
      const definition = definitions.get(exported);
      if (!definition || registered.has(definition) || found.has(definition.selector)) continue;
      found.set(definition.selector, [file, definition]);
    }
  }
  return [...found].map(([tag, [file, definition]]) => ({
    tag,
    file,
    exportedAs: Object.entries(modules.get(file)!)
      .filter(([, value]) => value === definition.Class).map(([name]) => name),
    extends: definition.extends,
    isFormControl: membersWith("FormValue", definition.Class).length > 0,
    methods: membersWith("Method", definition.Class),
    ...examine(tag, definition),
  }));
}

function membersWith(decorator: string, Class: Class): string[] {
  return [...featuresOf(Class).keys()].filter((id) => id.startsWith(`${decorator} `))
    .map((id) => id.slice(decorator.length + 1));
}

/** Only an instance knows its initial values, and the names of its events. It does not render. */
function examine(
  tag: string,
  definition: Definition,
): Pick<InspectedComponent, "props" | "events" | "problem"> {
  let problem: string | undefined;
  const session = new Session({ onError: (error) => problem ??= (error as Error)?.message });
  const host = Object.assign(createHost(tag, definition), { localName: tag });
  const lifecycle = (host as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle;
  const { injector } = lifecycle;
  const provided = injector.get.bind(injector);
  // There is no app and no parent here, so a service such as the router is replaced by a dummy.
  injector.get = (key) => {
    try {
      return provided(key);
    } catch {
      return INERT;
    }
  };
  lifecycle.start(
    { app: session.app, copy: session.copy, isOver: true, blocker: () => undefined, keep() {} },
    undefined,
  );
  const instance = lifecycle.ensureInstance() as Record<string, unknown> | undefined;
  host.dispatchEvent = () => true;
  // A getter may need the rendered DOM. One with a setter is tried, since it may tell the default.
  const read = (name: string): unknown =>
    definition.props.get(name)?.accessor === "read-only" ? undefined : peek(instance ?? {}, name);
  const events = Object.keys(instance ?? {}).flatMap((field) => {
    const value = read(field);
    return value instanceof EventEmitter ? { field, name: value.emit(null).type } : [];
  });
  const props = [...definition.props.values()].map((prop) => {
    const value = read(prop.name);
    return propFacts(prop, value === INERT ? undefined : value);
  });
  const [formField] = membersWith("FormValue", definition.Class);
  if (formField && !definition.props.has("value")) {
    props.push({
      ...props.find(({ name }) => name === formField)!,
      name: "value",
      field: formField,
      attribute: false,
    });
  }
  session.end();
  return { props, events, problem: instance ? undefined : problem };
}

function propFacts(
  { name, attribute, reflect, type, accessor }: PropDefinition,
  value: unknown,
): InspectedProp {
  const known = TYPES.get(type) ?? (value == null ? undefined : TYPES.get(typeOfValue(value)));
  const literal = value === null || /^(number|boolean)$/.test(typeof value)
    ? `${value}`
    : undefined;
  return {
    name,
    attribute,
    reflect: !!reflect,
    isSettable: accessor !== "read-only",
    type: known && value == null ? `${known} | ${value}` : known ?? "unknown",
    default: typeof value === "string" ? JSON.stringify(value) : literal,
  };
}
