// The members of a class with their decorators, be those written on them or applied by `decorate`.
import { decorateCalls, decorationsIn } from "../../compiler/decorate.ts";
import { type Member, membersOf } from "../../compiler/module.ts";
import {
  type ClassNode,
  decoratorsOf,
  isClass,
  type MaybeNode,
  type Node,
  targetOfCall,
} from "../../compiler/syntax.ts";
import { add } from "../../project/maps.ts";
import { argumentsTo, mortiseName, originOf, type Written } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";

/** A member of a class, or an entry of `decorate` for that class. */
export interface DecoratedMember {
  /** Absent for an entry that cannot be read. */
  name: string | undefined;
  /** Where the decorators are written. */
  script: Script;
  decorators: Node[];
  /** Absent if `decorate` names a member that the class itself does not declare. */
  member: Member | undefined;
}

/** The second argument of each call of `decorate`, by the class that the call is for. */
export type Decorations = Map<ClassNode, Written[]>;

/** The class that `node` stands for, also as the result of `Component` or of `decorate`. */
export function classOf(
  script: Script,
  node: MaybeNode,
): Written<ClassNode> | undefined {
  const { script: home = script, node: found } = originOf(script, node);
  if (isClass(found)) return { script: home, node: found };
  const given = argumentsTo("Component", home, found)?.[1] ??
    argumentsTo("decorate", home, found)?.[0];
  return given && classOf(home, given);
}

/** `unknown` has the scripts that decorate a class which cannot be told. */
export function findDecorations(scripts: Script[]): { known: Decorations; unknown: Set<Script> } {
  const [known, unknown] = [new Map(), new Set<Script>()];
  for (const script of scripts) {
    const local: Map<Node, ClassNode> = decorateCalls(script.module!, script.module!.imports);
    for (const call of script.calls) {
      const [given, members] = argumentsTo("decorate", script, call) ?? [];
      if (!members) continue;
      const Class = local.get(call) ?? classOf(script, given)?.node;
      const { script: home = script, node = members } = originOf(script, members);
      if (Class) add(known, Class, { script: home, node });
      else unknown.add(script);
    }
  }
  return { known, unknown };
}

export function decoratedMembers(
  { script, node }: Written<ClassNode>,
  decorations: Decorations,
): DecoratedMember[] {
  const members = membersOf(node, script.module!, script.module!.imports);
  const applied = (decorations.get(node) ?? []).flatMap((given) =>
    decorationsIn(given.node).map(({ name, decorators }) => ({
      name,
      script: given.script,
      decorators,
      member: members.find((one) => one.name === name && !one.isStatic),
    }))
  );
  const written = members.map((member) => ({
    name: member.name,
    script,
    decorators: decoratorsOf(member.node),
    member,
  }));
  return [...written, ...applied];
}

/** The arguments of each use of Mortise's decorator `name` on the member. */
export function usesOf(name: string, { decorators, script }: DecoratedMember): Node[][] {
  return decorators.filter((one) => decoratorName(one, script) === name)
    .map((one) => one.type === "CallExpression" ? one.arguments : []);
}

/** Whether it has a decorator that is not Mortise's. */
export function hasUnknownDecorator({ decorators, script }: DecoratedMember): boolean {
  return decorators.some((one) => !decoratorName(one, script));
}

function decoratorName(decorator: Node, script: Script): string | undefined {
  return mortiseName(script, targetOfCall(decorator) ?? decorator);
}
