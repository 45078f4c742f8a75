// A class whose base class cannot be imported has none of its members, so the checker reports each
// use of one. Only the checker knows which imports fail, so it runs again, with such a base as `any`.
import { namesIn, type Node, walk } from "../compiler/syntax.ts";
import { M } from "./code/prelude.ts";
import { OF_UNTYPED_NAMES } from "./diagnostics.ts";
import { classOf } from "./elements/classes.ts";
import type { Change } from "./mirror.ts";
import type { Report } from "./report.ts";
import { originOf, type Written } from "./sources/origins.ts";
import type { Script } from "./sources/script.ts";

/** The classes that extend what an import in `reports` fails to give, and their subclasses. */
export function classesWithMissingBase(scripts: Script[], reports: Report[]): Written[] {
  if (!reports.length) return [];
  const classes: Written[] = [];
  const names = new Map<Script, Set<string>>();
  const specifiers = new Set<string>();
  for (const script of scripts.filter(({ isOwn, module }) => isOwn && module)) {
    const places = new Set(reports.map(({ spot }) => spot?.file === script && spot.at));
    names.set(script, new Set());
    for (const { statement, specifier } of script.links) {
      const isWhole = places.has(statement?.source?.start);
      if (isWhole) specifiers.add(specifier);
      for (const { local, start } of statement?.specifiers ?? []) {
        if (local && (isWhole || places.has(start))) names.get(script)!.add(local.name);
      }
    }
    walk(
      script.module!.program,
      (node) => void (node.superClass && classes.push({ script, node })),
    );
  }

  function lacksBase({ script, node }: Written, trail: Node[]): boolean {
    if (!node.superClass || trail.includes(node)) return false;
    const base = classOf(script, node.superClass);
    if (base) return lacksBase(base, [...trail, node]);
    // The second is for an import that another script passes on.
    return [...namesIn(node.superClass)].some((name) => names.get(script)?.has(name)) ||
      specifiers.has(originOf(script, node.superClass).specifier!);
  }
  return classes.filter((Class) => lacksBase(Class, []));
}

/** What gives a class a base of type `any`, unless it gets that through a class of the project. */
export function untypedBase({ script, node: { superClass } }: Written): Change[] {
  return classOf(script, superClass) ? [] : [
    { start: superClass.start, code: `${M}.untyped(` },
    { start: superClass.end, code: ")" },
  ];
}

/** Whether a report only says that such a class inherits no types. */
export function followsFromBase({ spot, code }: Report, classes: Written[]): boolean {
  return OF_UNTYPED_NAMES.includes(code) &&
    classes.some(({ script, node }) =>
      spot?.file === script && node.start <= spot.at && spot.at < node.end
    );
}
