import type { Code } from "../code/code.ts";
import type { Report } from "../report.ts";
import type { Script } from "../sources/script.ts";
import type { Catalog } from "./catalog.ts";
import type { ComponentFacts } from "./facts.ts";

/** What the checks of some markup know of its surroundings, and where they put their results. */
export interface Site {
  catalog: Catalog;
  /** The script whose imports and scoped tags count. The page's own markup has none. */
  script: Script | undefined;
  /** Whether the markup is outside every component, so that any component may show it. */
  isShared: boolean;
  /** The mistakes that show without any types. */
  reports: Report[];
  /** Statements that put a question to the type checker. They go at the file's end, out of scope. */
  probes: Code[];
  /** An expression of this type, for TypeScript and JavaScript alike. */
  valueOfType(type: string): string;
  /** An expression that has the type of a component's instance. */
  instanceOf(facts: ComponentFacts): string;
}

/** The context for markup under `<!-- mortise-ignore -->`, whose results go nowhere. */
export function ignoring(context: Site): Site {
  return { ...context, reports: [], probes: [] };
}
