// Code outside a class cannot name its `#private` members, and a patch is such code. So each gets
// a twin on the prototype. A field stays private behind an accessor: were it a plain property,
// `@Reactive` and `Object.keys` would see it in development and not in production.
import type { Edit } from "../project/edits.ts";
import { keyOf, type Node, walk } from "../compiler/syntax.ts";

/** How a class opens its private members to patches. */
export interface Openings {
  /** Members to add to the class. */
  accessors: string;
  /** For the class itself: its private methods go by their twins, so that they can be replaced. */
  inModule: Edit[];
  /** For a patch: all its private members do. */
  inPatch: Edit[];
}

/** The public twin of `#name`. `suffix` tells the class from one that it extends. */
export function twinOf(name: string, suffix: string): string {
  return name.replace(/^#(.*)/, (_, bare) => `$${bare}_${suffix}`);
}

/** Prepared code as it was written. A suffix is a module's id and the place of its class. */
export function withPrivateNames(code: string): string {
  return code.replace(/\$([\w$]+)_[\da-f]{8}\d+\b/g, "#$1");
}

function privateMembers(body: Node): Node[] {
  return body.body.filter((member: Node) => member.key?.type === "PrivateName");
}

export function openPrivateNames(body: Node, suffix: string): Openings {
  const members = new Map(privateMembers(body).map((member) => [keyOf(member)!, member]));
  const isMethod = (name: string): boolean => /Method$/.test(members.get(name)!.type);
  const openings: Openings = { accessors: "", inModule: [], inPatch: [] };

  for (const [name, member] of members) {
    if (isMethod(name)) continue;
    const [kind, twin] = [member.static ? "static" : "", twinOf(name, suffix)];
    openings.accessors += `${kind} get ${twin}() { return this.${name}; } ` +
      `${kind} set ${twin}(value) { this.${name} = value; } `;
  }

  function rename(root: Node, names: string[]): void {
    const quoted = new Set<Node>();
    walk(root, (node) => {
      if (node.type === "ClassBody" && node !== root) {
        const hidden = privateMembers(node).map(keyOf);
        rename(node, names.filter((name) => !hidden.includes(name)));
        return false;
      }
      if (node.operator === "in") quoted.add(node.left);
      const name = node.type === "PrivateName" && `#${node.id.name}`;
      if (!name || !names.includes(name)) return;
      const twin = twinOf(name, suffix);
      const edit = {
        start: node.start,
        end: node.end,
        text: quoted.has(node) ? `"${twin}"` : twin,
      };
      openings.inPatch.push(edit);
      if (isMethod(name)) openings.inModule.push(edit);
    });
  }
  rename(body, [...members.keys()]);
  return openings;
}
