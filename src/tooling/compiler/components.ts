import type { Import } from "./parse.ts";
import type { Node } from "./syntax.ts";

/** A component that a module declares at its top level. */
export interface ComponentSyntax {
  class: Node;
  /** The first argument of `Component`. */
  options: Node;
  /** The specifier that `Component` is imported from. */
  from: string;
}

/** The import from Mortise that `node` calls or has as its tag, if it is one. */
export function mortiseCall(node: Node, imports: Map<string, Import>): Import | undefined {
  const imported = imports.get((node.callee ?? node.tag)?.name);
  return imported && /@mortise\/core\b/.test(imported.from) ? imported : undefined;
}

/** Another library's decorator may have wrapped what it decorates, and a swap would undo that. */
export function hasForeignDecorator(node: Node, imports: Map<string, Import>): boolean {
  return (node.decorators ?? []).some(({ expression }: Node) => !mortiseCall(expression, imports));
}

/** Finds `@Component(options) class`, `Component(options, class {})` and `Component(options, A)`. */
export function findComponents(program: Node, imports: Map<string, Import>): ComponentSyntax[] {
  const tops: Node[] = program.body.flatMap((statement: Node) => {
    const node = statement.declaration ?? statement.expression ?? statement;
    return node.declarations?.flatMap(({ init }: Node) => init ?? []) ?? node;
  });
  const found = new Map<Node, ComponentSyntax>();
  for (const top of tops) {
    for (const call of top.decorators?.map(({ expression }: Node) => expression) ?? [top]) {
      const callee = mortiseCall(call, imports);
      if (callee?.name !== "Component" || !call.arguments?.length) continue;
      const [options, given = top] = call.arguments;
      const node = given.name ? tops.find(({ id }) => id?.name === given.name) : given;
      if (node?.body?.type !== "ClassBody" || hasForeignDecorator(node, imports)) continue;
      found.set(node, { class: node, options, from: callee.from });
    }
  }
  return [...found.values()];
}
