import type { Code } from "../code/code.ts";
import type { Report } from "../report.ts";
import type { Script } from "../sources/script.ts";
import type { Catalog } from "./catalog.ts";

/** Where the checks of some markup go. */
export interface Findings {
  /** What is wrong whatever the types are. */
  reports: Report[];
  /** Statements that need nothing of the template's scope. */
  probes: Code[];
  /** Members for the prelude. */
  declarations: Set<string>;
}

/** Where some markup stands. */
export interface Site extends Findings {
  catalog: Catalog;
  /** Absent for the page's own markup. */
  script: Script | undefined;
  /** Whether it belongs to no component. */
  isShared: boolean;
}

/** The same site, for markup under `<!-- mortise-ignore -->`. */
export function ignoring(site: Site): Site {
  return { ...site, reports: [], probes: [] };
}
