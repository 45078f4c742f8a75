// A class whose base class cannot be imported has none of its members, so the checker reports each
// use of one. Only the checker knows which imports fail, so it runs again, with such a base as `any`.
import { type ClassNode, isClass, namesIn, walk } from "../compiler/syntax.ts";
import { M } from "./code/prelude.ts";
import type { CodeEdit } from "./code/rewrite.ts";
import { UNTYPED_NAME_CODES } from "./diagnostics.ts";
import { chainOf } from "./elements/classes.ts";
import { classOf } from "./elements/decorators.ts";
import type { Report } from "./report.ts";
import { originOf, type Written } from "./sources/origins.ts";
import { type Script, specifiersOf } from "./sources/script.ts";

/** The classes that extend what an import in `reports` fails to give, and their subclasses. */
export function classesWithMissingBase(scripts: Script[], reports: Report[]): Written<ClassNode>[] {
  if (!reports.length) return [];
  const classes: Written<ClassNode>[] = [];
  const names = new Map<Script, Set<string>>();
  const specifiers = new Set<string>();
  for (const script of scripts.filter(({ isOwn, module }) => isOwn && module)) {
    const places = new Set(reports.map(({ spot }) => spot?.file === script && spot.at));
    names.set(script, new Set());
    for (const link of script.links) {
      // The checker reports a missing module at the quote before its specifier.
      const isWhole = !!link.statement && places.has(link.start - 1);
      if (isWhole) specifiers.add(link.specifier);
      for (const clause of specifiersOf(link) ?? []) {
        const isMissing = "local" in clause && (isWhole || places.has(clause.start));
        if (isMissing) names.get(script)!.add(clause.local.name);
      }
    }
    walk(script.module!.program, (node) => void (isClass(node) && classes.push({ script, node })));
  }

  return classes.filter((Class) => {
    const [{ script, node: { superClass } }] = chainOf(Class);
    if (!superClass || classOf(script, superClass)) return false;
    // The second is for an import that another script passes on.
    return [...namesIn(superClass)].some((name) => names.get(script)?.has(name)) ||
      specifiers.has(originOf(script, superClass).specifier!);
  });
}

/** What gives a class a base of type `any`, unless it gets that through a class of the project. */
export function untypedBase({ script, node: { superClass } }: Written<ClassNode>): CodeEdit[] {
  return !superClass || classOf(script, superClass) ? [] : [
    { start: superClass.start, code: `${M}.untyped(` },
    { start: superClass.end, code: ")" },
  ];
}

/** Whether a report only says that such a class inherits no types. */
export function followsFromBase({ spot, code }: Report, classes: Written[]): boolean {
  return UNTYPED_NAME_CODES.includes(code) &&
    classes.some(({ script, node }) =>
      spot?.file === script && node.start <= spot.at && spot.at < node.end
    );
}
