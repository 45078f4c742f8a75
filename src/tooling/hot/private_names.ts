// Code outside a class cannot name its `#private` members, and a patch is such code. So in development
// each gets a public alias on the prototype, and patches are rewritten to use that. A field stays
// private, and its alias is an accessor: were it a plain property, `@Reactive` and `Object.keys` would
// see it in development and not in production.
import type { Edit } from "../project/edits.ts";
import { keyOf, type Node, walk } from "../compiler/syntax.ts";

/** The changes that let patches reach the private members of a class. */
export interface PrivateAliases {
  /** Members to add to the class. */
  accessors: string;
  /** For the class itself: its private methods are renamed to their aliases, so that they can be replaced. */
  inModule: Edit[];
  /** For a patch: all its private members are. */
  inPatch: Edit[];
}

/** The public alias of `#name`. `suffix` tells the class from one that it extends. */
export function aliasOf(name: string, suffix: string): string {
  return name.replace(/^#(.*)/, (_, plain) => `$${plain}_${suffix}`);
}

/** Prepared code as it was written. A suffix is a module's id and the index of its class. */
export function withPrivateNames(code: string): string {
  return code.replace(/\$([\w$]+)_[\da-f]{8}\d+\b/g, "#$1");
}

function privateMembers(body: Node<"ClassBody">): Node[] {
  return body.body.filter((member) => "key" in member && member.key.type === "PrivateName");
}

export function aliasPrivateNames(body: Node<"ClassBody">, suffix: string): PrivateAliases {
  const members = new Map(privateMembers(body).map((member) => [keyOf(member)!, member]));
  const isMethod = (name: string): boolean => /Method$/.test(members.get(name)!.type);
  const aliases: PrivateAliases = { accessors: "", inModule: [], inPatch: [] };

  for (const [name, member] of members) {
    if (isMethod(name)) continue;
    const kind = "static" in member && member.static ? "static" : "";
    const alias = aliasOf(name, suffix);
    aliases.accessors += `${kind} get ${alias}() { return this.${name}; } ` +
      `${kind} set ${alias}(value) { this.${name} = value; } `;
  }

  function rename(root: Node, names: string[]): void {
    const quoted = new Set<Node>();
    walk(root, (node) => {
      if (node.type === "ClassBody" && node !== root) {
        const hidden = privateMembers(node).map(keyOf);
        rename(node, names.filter((name) => !hidden.includes(name)));
        return false;
      }
      if (node.type === "BinaryExpression" && node.operator === "in") quoted.add(node.left);
      const name = node.type === "PrivateName" && `#${node.id.name}`;
      if (!name || !names.includes(name)) return;
      const alias = aliasOf(name, suffix);
      const text = quoted.has(node) ? `"${alias}"` : alias;
      const edit = { start: node.start, end: node.end, text };
      aliases.inPatch.push(edit);
      if (isMethod(name)) aliases.inModule.push(edit);
    });
  }
  rename(body, [...members.keys()]);
  return aliases;
}
