// Decides which parts of a module can be replaced while the rest of it lives on.
import { type Imports, mortiseCall } from "../compiler/imports.ts";
import { keyOf, namesIn, type Node, walk } from "../compiler/syntax.ts";
import { hasForeignDecorator, type Swappable } from "./swappable.ts";

/** A component's method or option, or a top-level name that only such parts use. */
export interface Part {
  kind: "method" | "get" | "set" | "option" | "binding";
  name: string;
  node: Node;
  /** The place of its component among those of the module. */
  owner?: number;
}

/** These have run, or undo what has run, so a new version would do nothing or the wrong thing. */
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
export function isEnv({ object, property, computed }: Node): boolean {
  return object?.meta?.name === "import" && !computed && property.name === "env";
}

/** A patch is not bundled, so it cannot have what a bundler resolves. */
function needsBundler({ node }: Part): boolean {
  let isNeeded = namesIn(node).has("process");
  walk(node, (inner) => {
    if (isEnv(inner)) return false;
    isNeeded ||= inner.type === "ImportExpression" || inner.meta?.name === "import";
  });
  return isNeeded;
}

function bindingsOf(program: Node, imports: Imports): Part[] {
  return program.body.flatMap((node: Node) => {
    const [only, second] = node.kind === "const" ? node.declarations : [];
    const name = node.type === "FunctionDeclaration"
      ? node.id.name
      : only?.init && !second && isStateless(only.init, imports) && only.id.name;
    return name ? { kind: "binding", name, node } : [];
  });
}

function methodsOf(component: Swappable, imports: Imports): Part[] {
  return component.members.flatMap(({ name, kind, isStatic, node }) =>
    kind === "field" || kind === "constructor" || isStatic || ONCE.includes(name) ||
      hasForeignDecorator(node, imports)
      ? []
      : { kind, name, node }
  );
}

function optionsOf(
  component: Swappable,
  program: Node,
  imports: Imports,
): Part[] {
  // `viewFrom` fetches its markup before the first render, which is over.
  const isViewCall = (node?: Node): boolean =>
    !!node && mortiseCall(node, imports)?.name === "view";
  const views = program.body.flatMap(({ declarations = [] }: Node) => declarations)
    .filter(({ init }: Node) => isViewCall(init)).map(({ id }: Node) => id.name);
  const isView = (node: Node): boolean => isViewCall(node) || views.includes(node.name);
  return (component.options.properties ?? []).flatMap((property: Node) => {
    const name = property.value && keyOf(property);
    const isSwappable = name === "styles" || (name === "template" && isView(property.value));
    return isSwappable ? { kind: "option", name, node: property.value } : [];
  });
}

/** The methods that a class calls on `this` outside of `skipped`, and not in a callback. */
function methodsCalled(body: Node, skipped: Set<Node>): Set<string | undefined> {
  const names = new Set<string | undefined>();
  walk(body, (node) => {
    if (skipped.has(node) || FUNCTION.test(node.type)) return false;
    if (node.callee?.object?.type !== "ThisExpression") return;
    names.add(keyOf({ ...node.callee, key: node.callee.property }));
  });
  return names;
}

/** The parts that can be swapped. What the rest of the module relies on is not among them. */
export function findParts(
  program: Node,
  imports: Imports,
  components: Swappable[],
): Part[] {
  let parts = [
    ...bindingsOf(program, imports),
    ...components.flatMap((component, owner) =>
      [...optionsOf(component, program, imports), ...methodsOf(component, imports)]
        .map((part) => ({ ...part, owner }))
    ),
  ].filter((part) => !needsBundler(part));

  for (let count = -1; count !== parts.length;) {
    count = parts.length;
    const skipped = new Set(parts.map(({ node }) => node));
    const used = namesKept(program, parts);
    const called = components.map((component) => methodsCalled(component.class.body, skipped));
    parts = parts.filter(({ kind, name, owner }) =>
      kind === "binding" ? !used.has(name) : kind !== "method" || !called[owner!].has(name)
    );
  }
  return parts.sort((a, b) => a.node.start - b.node.start);
}

/** The variables that the module uses outside of `parts`. A method's decorators are outside. */
export function namesKept(program: Node, parts: Part[]): Set<string> {
  const nodes = parts.map(({ node }) => node);
  const decorators = nodes.flatMap((node) => node.decorators ?? []);
  return new Set([program, ...decorators].flatMap((node) => [...namesIn(node, new Set(nodes))]));
}
