// Which declaration each variable in a module refers to.
import { bare, type Node, walk } from "./syntax.ts";

/** A variable, or a member of a class. */
export interface Definition {
  /** What it holds for good: a function, a class, or a constant's expression. */
  value?: Node;
  /** For an import, the module and the name that it exports. */
  imported?: { from: string; name: string };
  /** Everything in the module that may read it. */
  references: Node[];
  /** Whether code outside the module may be meant to read it. */
  isExposed: boolean;
  /** The function that declares it, if one does. */
  home?: Node;
}

/** By the node that refers to it. */
export type Definitions = Map<Node, Definition>;

const SCOPE =
  /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|CatchClause|ClassExpression|For\w*Statement)$/;

export function isFunction(node: Node | undefined): boolean {
  return !!node?.params && !!node.body;
}

/** Like `walk`, and also gives the nodes around each, the innermost last. */
export function walkDown(root: Node, visit: (node: Node, around: Node[]) => boolean | void): void {
  const around: Node[] = [];
  function enter(node: Node): void {
    if (visit(node, around) === false) return;
    around.push(node);
    walk(node, (inner) => inner === node || (enter(inner), false));
    around.pop();
  }
  enter(root);
}

/** The identifiers, or in an assignment also the members, that a pattern writes to. */
export function targetsOf(pattern: Node | null | undefined): Node[] {
  if (!pattern) return [];
  const node = bare(pattern);
  if (/^(Identifier|MemberExpression)$/.test(node.type)) return [node];
  const inner = node.elements ?? node.properties ??
    [node.left ?? node.value ?? node.argument ?? node.parameter];
  return inner.flatMap(targetsOf);
}

/** What a node assigns to, leaving out what it declares. */
export function assignedBy(node: Node): Node[] {
  const isLoop = /^For(In|Of)Statement$/.test(node.type) && !node.left.declarations;
  return isLoop || node.type === "AssignmentExpression" ? targetsOf(node.left) : [];
}

export function variablesOf(program: Node): Definitions {
  const scopes = new Map<Node, Map<string, Definition>>();
  const declared = new Set<Node>();
  const uses = new Map<Node, Node[]>();
  const assigned: Node[] = [];
  const namespaces: Node[] = [];

  walkDown(program, (node, around) => {
    const parent = around.at(-1)!;
    const home = around.findLast(isFunction);
    const block = (): Node => around.findLast(({ type }) => SCOPE.test(type))!;
    const isExposed = !!parent?.type.startsWith("Export");
    function declare(scope: Node, id: Node, known: Partial<Definition> = {}): void {
      const names = scopes.get(scope) ?? scopes.set(scope, new Map()).get(scope)!;
      const facts = names.has(id.name) ? {} : known;
      names.set(id.name, { references: [], isExposed, home, ...facts });
      declared.add(id);
    }

    if (node.type === "ImportDeclaration") {
      for (const { type, local, imported } of node.specifiers) {
        const name = imported?.name ?? (type === "ImportNamespaceSpecifier" ? "*" : "default");
        declare(program, local, { imported: { from: node.source.value, name } });
      }
      return false;
    }
    if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        const value = node.kind === "const" && id.type === "Identifier" && init && bare(init);
        const scope = node.kind === "var" ? home?.body ?? program : block();
        for (const target of targetsOf(id)) declare(scope, target, value ? { value } : {});
      }
    } else if (node.id?.type === "Identifier" && node.type !== "VariableDeclarator") {
      const isOwnName = node.type.endsWith("Expression");
      // Whoever has the expression's value has what this name stands for.
      if (node.type === "PrivateName" || node.type === "TSEnumMember") declared.add(node.id);
      else declare(isOwnName ? node : block(), node.id, isOwnName ? {} : { value: node });
    }
    const parameters = isFunction(node) ? node.params : [node.param];
    for (const target of parameters.flatMap(targetsOf)) declare(node, target);

    assigned.push(...assignedBy(node));
    if (node.type === "TSModuleBlock") namespaces.push(node);
    const isTag = node.type === "JSXIdentifier" && parent.type !== "JSXAttribute" &&
      (parent.object === node || !/^[a-z]|-/.test(node.name));
    if (isTag || node.type === "Identifier") uses.set(node, [...around]);
    return !/^(JSXClosingElement|JSXNamespacedName)$/.test(node.type);
  });

  // The blocks of one namespace see each other's exports. Any two blocks are taken for such.
  const shared = namespaces.flatMap(exportsOf);
  for (const block of namespaces) {
    const unknown = shared.map((
      name,
    ): [string, Definition] => [name, { references: [], isExposed: true }]);
    scopes.set(block, new Map([...unknown, ...scopes.get(block) ?? []]));
  }

  const definitions: Definitions = new Map();
  for (const [use, around] of uses) {
    const scope = around.findLast((one) => scopes.get(one)?.has(use.name));
    if (!scope || declared.has(use)) continue;
    const definition = scopes.get(scope)!.get(use.name)!;
    definition.references.push(use);
    definitions.set(use, definition);
  }
  for (const target of assigned) delete definitions.get(target)?.value;
  return definitions;
}

function exportsOf(block: Node): string[] {
  return block.body.flatMap((statement: Node) =>
    statement.declaration ?? (statement.isExport ? statement : [])
  )
    .flatMap((declaration: Node) => declaration.declarations ?? declaration)
    .flatMap(({ id }: Node) => targetsOf(id)).map(({ name }: Node) => name);
}
