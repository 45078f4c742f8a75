// Scope analysis: which declaration each variable in a module refers to. The build's passes use it
// to be sure that a name means what it seems to, so where it is in doubt it reports no value.
import { cached } from "../project/maps.ts";
import { importedName } from "./imports.ts";
import {
  bare,
  declarationOf,
  declaratorsOf,
  type FunctionNode,
  is,
  isFunction,
  type MaybeNode,
  nameOf,
  type Node,
  walk,
} from "./syntax.ts";

/** A variable, or a member of a class. */
export interface Variable {
  /** Its value, if that never changes: a function, a class, or a constant's expression. */
  value?: Node;
  /** For an import, the module and the name that it exports. */
  imported?: { from: string; name: string };
  /** Everything in the module that may read it. */
  references: Node[];
  /** Whether code outside the module may be meant to read it. */
  isExposed: boolean;
  /** The function that declares it, if one does. */
  declaredIn?: FunctionNode;
}

/** The variable that each identifier refers to. */
export type Variables = Map<Node, Variable>;

const SCOPE =
  /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|CatchClause|ClassExpression|For\w*Statement)$/;

/** The identifiers, or in an assignment also the members, that a pattern writes to. */
export function targetsOf(pattern: MaybeNode): Node[] {
  const node = pattern && bare(pattern);
  switch (node?.type) {
    case "Identifier":
    case "MemberExpression":
      return [node];
    case "ArrayPattern":
      return node.elements.flatMap(targetsOf);
    case "ObjectPattern":
      return node.properties.flatMap(targetsOf);
    case "ObjectProperty":
      return targetsOf(node.value);
    case "AssignmentPattern":
      return targetsOf(node.left);
    case "RestElement":
      return targetsOf(node.argument);
    case "TSParameterProperty":
      return targetsOf(node.parameter);
    default:
      return [];
  }
}

/** What a node assigns to, leaving out what it declares. */
export function assignedBy(node: Node): Node[] {
  return is(node, "AssignmentExpression", "ForInStatement", "ForOfStatement")
    ? targetsOf(node.left)
    : [];
}

/** The names that a statement declares, exported or not. */
export function namesDeclaredBy(statement: Node): string[] {
  const node = declarationOf(statement);
  const ids = "id" in node ? [node.id] : declaratorsOf(node).map(({ id }) => id);
  return ids.flatMap(targetsOf).flatMap((target) => nameOf(target) ?? []);
}

export function variablesOf(program: Node): Variables {
  const scopes = new Map<Node, Map<string, Variable>>();
  const namesOf = (scope: Node): Map<string, Variable> => cached(scopes, scope, () => new Map());
  const declared = new Set<Node>();
  const uses = new Map<Node<"Identifier" | "JSXIdentifier">, Node[]>();
  const assigned: Node[] = [];
  const namespaces: Node<"TSModuleBlock">[] = [];

  walk(program, (node, ancestors) => {
    const parent = ancestors.at(-1)!;
    const declaredIn = ancestors.findLast(isFunction);
    const block = (): Node => ancestors.findLast(({ type }) => SCOPE.test(type))!;
    const isExposed = !!parent?.type.startsWith("Export");
    function declare(scope: Node, id: Node, known: Partial<Variable> = {}): void {
      if (id.type !== "Identifier") return;
      const names = namesOf(scope);
      // Of a name that is declared twice, nothing is certain.
      const facts = names.has(id.name) ? {} : known;
      names.set(id.name, { references: [], isExposed, declaredIn, ...facts });
      declared.add(id);
    }

    if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) {
        const imported = { from: node.source.value, name: importedName(specifier) };
        declare(program, specifier.local, { imported });
      }
      return false;
    }
    if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        const value = node.kind === "const" && id.type === "Identifier" && init && bare(init);
        const scope = node.kind === "var" ? declaredIn?.body ?? program : block();
        for (const target of targetsOf(id)) declare(scope, target, value ? { value } : {});
      }
    } else if (
      "id" in node && node.id?.type === "Identifier" && node.type !== "VariableDeclarator"
    ) {
      // A function or class expression can be reached without its name, so that has no `value`.
      const isOwnName = node.type.endsWith("Expression");
      if (node.type === "PrivateName" || node.type === "TSEnumMember") declared.add(node.id);
      else declare(isOwnName ? node : block(), node.id, isOwnName ? {} : { value: node });
    }
    const caught = node.type === "CatchClause" ? targetsOf(node.param) : [];
    for (const id of isFunction(node) ? node.params.flatMap(targetsOf) : caught) declare(node, id);

    assigned.push(...assignedBy(node));
    if (node.type === "TSModuleBlock") namespaces.push(node);
    const isTag = node.type === "JSXIdentifier" && parent.type !== "JSXAttribute" &&
      (parent.type === "JSXMemberExpression" && parent.object === node ||
        !/^[a-z]|-/.test(node.name));
    if (isTag || node.type === "Identifier") uses.set(node, [...ancestors]);
    return !is(node, "JSXClosingElement", "JSXNamespacedName");
  });

  // The blocks of one namespace see each other's exports. To be safe, all blocks count as one.
  const shared = namespaces.flatMap(exportsOf);
  for (const block of namespaces) {
    for (const name of shared) {
      if (!namesOf(block).has(name)) namesOf(block).set(name, { references: [], isExposed: true });
    }
  }

  const variables: Variables = new Map();
  for (const [use, ancestors] of uses) {
    const scope = ancestors.findLast((one) => scopes.get(one)?.has(use.name));
    if (!scope || declared.has(use)) continue;
    const variable = scopes.get(scope)!.get(use.name)!;
    variable.references.push(use);
    variables.set(use, variable);
  }
  for (const target of assigned) delete variables.get(target)?.value;
  return variables;
}

function exportsOf({ body }: Node<"TSModuleBlock">): string[] {
  return body.filter((one) => "declaration" in one || "isExport" in one && one.isExport)
    .flatMap(namesDeclaredBy);
}
