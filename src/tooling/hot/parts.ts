// Decides which parts of a module can be replaced while the rest of it lives on.
import type { Component, Module } from "../compiler/module.ts";
import { type Imports, mortiseCall } from "../compiler/imports.ts";
import {
  type ClassNode,
  decoratorsOf,
  is,
  isMember,
  keyOf,
  type MaybeNode,
  nameOf,
  namesIn,
  type Node,
  walk,
} from "../compiler/syntax.ts";

/** A component that can take new code. */
export interface SwappableComponent extends Component {
  class: ClassNode;
  /** The specifier that `Component` is imported from. */
  from: string;
}

/** A component's method or option, or a helper: a top-level name that only such parts use. */
export interface SwappablePart {
  kind: "method" | "get" | "set" | "option" | "helper";
  name: string;
  node: Node;
  isDecorated?: boolean;
  /** The index of its component among those of the module. */
  owner?: number;
}

/** Another library's decorator may have wrapped what it decorates, and a swap would undo that. */
function hasForeignDecorator(decorators: Node[], imports: Imports): boolean {
  return decorators.some((decorator) => !mortiseCall(decorator, imports));
}

/** The components that the module makes once, by a `Component` that is known to be Mortise's. */
export function swappableIn({ components, imports }: Module): SwappableComponent[] {
  const found = new Map<Node, SwappableComponent>();
  for (const component of components) {
    const { class: Class, call, isTopLevel } = component;
    const from = mortiseCall(call, imports)?.from;
    if (!Class || !from || !isTopLevel || hasForeignDecorator(decoratorsOf(Class), imports)) {
      continue;
    }
    found.set(Class, { ...component, class: Class, from });
  }
  return [...found.values()];
}

/** These hooks have run already, or undo what those did, so an edit of one needs a reload. */
const ONCE = ["beforeMount", "mount", "beforeUnmount", "unmount"];

const FUNCTION = /^(ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/;
const PLAIN = /^((String|Numeric|Boolean|Null)Literal|Identifier|Template\w+|TS\w+Expression)$/;
const OPERATION = /^(Binary|Logical|Conditional|Unary|Member)Expression$/;

/** Whether evaluating `node` again has no effect, and gives a value that holds no state. */
function isStateless(node: Node, imports: Imports): boolean {
  let isSafe = true;
  walk(node, (inner) => {
    const isTemplate = /^(css|html|svg|view)$/.test(mortiseCall(inner, imports)?.name ?? "");
    if (isTemplate || FUNCTION.test(inner.type)) return false;
    isSafe &&= PLAIN.test(inner.type) || OPERATION.test(inner.type);
  });
  return isSafe;
}

/** Whether `node` is `import.meta.env`, which a module hands to its patches as a variable. */
export function isEnv(node: Node): boolean {
  return isMember(node) && isImportMeta(node.object) && keyOf(node) === "env";
}

function isImportMeta(node: Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}

/** A patch is not bundled, so it cannot have what a bundler resolves. */
function needsBundler({ node }: SwappablePart): boolean {
  let isNeeded = namesIn(node).has("process");
  walk(node, (inner) => {
    if (isEnv(inner)) return false;
    isNeeded ||= inner.type === "ImportExpression" || isImportMeta(inner);
  });
  return isNeeded;
}

function helpersOf({ program, imports }: Module): SwappablePart[] {
  return program.body.flatMap((node) => {
    const [only, second] = is(node, "VariableDeclaration") && node.kind === "const"
      ? node.declarations
      : [];
    const name = node.type === "FunctionDeclaration"
      ? nameOf(node.id)
      : only?.init && !second && isStateless(only.init, imports) && nameOf(only.id);
    return name ? { kind: "helper", name, node } : [];
  });
}

function methodsOf(component: SwappableComponent, imports: Imports): SwappablePart[] {
  return component.members.flatMap(({ name, kind, isStatic, node, decorators }) =>
    kind === "field" || kind === "constructor" || isStatic || ONCE.includes(name) ||
      hasForeignDecorator(decorators, imports)
      ? []
      : { kind, name, node, isDecorated: decorators.length > 0 }
  );
}

function optionsOf({ options }: SwappableComponent, { program, imports }: Module): SwappablePart[] {
  // Only `view` counts: `viewFrom` fetches its markup before the first render, which is over.
  const isViewCall = (node: MaybeNode): boolean =>
    !!node && mortiseCall(node, imports)?.name === "view";
  const views = program.body.flatMap((one) => "declarations" in one ? one.declarations : [])
    .filter(({ init }) => isViewCall(init)).flatMap(({ id }) => nameOf(id) ?? []);
  const isView = (node: Node): boolean => isViewCall(node) || views.includes(nameOf(node) ?? "");
  return ("properties" in options ? options.properties : []).flatMap((property) => {
    if (property.type !== "ObjectProperty") return [];
    const name = keyOf(property);
    const isSwappable = name === "styles" || (name === "template" && isView(property.value));
    return isSwappable ? { kind: "option", name, node: property.value } : [];
  });
}

/** The methods that a class calls on `this` outside of `skipped`, and not in a callback. */
function methodsCalled(body: Node, skipped: Set<Node>): Set<string | undefined> {
  const names = new Set<string | undefined>();
  walk(body, (node) => {
    if (skipped.has(node) || FUNCTION.test(node.type)) return false;
    const callee = "callee" in node ? node.callee : undefined;
    if (isMember(callee) && callee.object.type === "ThisExpression") names.add(keyOf(callee));
  });
  return names;
}

/** The parts that can be swapped. What the rest of the module relies on is not among them. */
export function findParts(module: Module, components: SwappableComponent[]): SwappablePart[] {
  let parts = [
    ...helpersOf(module),
    ...components.flatMap((component, owner) =>
      [...optionsOf(component, module), ...methodsOf(component, module.imports)]
        .map((part) => ({ ...part, owner }))
    ),
  ].filter((part) => !needsBundler(part));

  // A part that must stay may rely on others, which then must stay too.
  for (let count = -1; count !== parts.length;) {
    count = parts.length;
    const skipped = new Set(parts.map(({ node }) => node));
    const used = namesKept(module.program, parts);
    const called = components.map((component) => methodsCalled(component.class.body, skipped));
    parts = parts.filter(({ kind, name, owner }) =>
      kind === "helper" ? !used.has(name) : kind !== "method" || !called[owner!].has(name)
    );
  }
  return parts.sort((a, b) => a.node.start - b.node.start);
}

/** The variables that the module uses outside of `parts`. A method's decorators are outside. */
export function namesKept(program: Node, parts: SwappablePart[]): Set<string> {
  const nodes = parts.map(({ node }) => node);
  const decorators = nodes.flatMap(decoratorsOf);
  return new Set([program, ...decorators].flatMap((node) => [...namesIn(node, new Set(nodes))]));
}
