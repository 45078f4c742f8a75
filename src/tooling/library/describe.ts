// Finds each component in the library's source, for its JSDoc, and has TypeScript write declarations.
import { join } from "node:path";
import { checkerFor } from "../check/checkers/choose.ts";
import { classOf } from "../check/elements/classes.ts";
import { constantText } from "../check/sources/origins.ts";
import type { Script } from "../check/sources/script.ts";
import { partsOf, type Settings } from "../check/sources/settings.ts";
import { readSources } from "../check/sources/sources.ts";
import { entryOf } from "../compiler/syntax.ts";
import { OUTPUT } from "../project/layout.ts";
import { makeSlot, withScratch } from "../project/output/scratch.ts";
import type { Project } from "../project/project.ts";
import { annotate } from "./annotations.ts";
import type { ElementDescription } from "./description.ts";
import type { InspectedComponent } from "./inspect.ts";
import { declareSource, type LocatedComponent, type SourceTypes } from "./types/source.ts";

export interface Library {
  components: ElementDescription[];
  types: SourceTypes;
}

/** `entry` is the library's own, from the root. */
export function describe(
  found: InspectedComponent[],
  entry: string | undefined,
  project: Project,
): Promise<Library> {
  const paths = [...found.map(({ file }) => file), entry ?? []].flat().map((file) =>
    join(project.root, file)
  );
  return withScratch(project.root, makeSlot, async (scratch, signal) => {
    const settings = settingsFor(project, paths);
    const checker = checkerFor(project, settings, { scratch, signal, isInBackground: false });
    const sources = await readSources({ project, settings }, undefined, {
      resolve: checker.resolver(),
      cache: new Map(),
      pause: () => Promise.resolve(),
    });
    const byName = new Map(sources.scripts.map((script) => [script.name, script]));
    const located = found.map((facts) =>
      locate(facts, byName.get(join(project.root, facts.file))!)
    );
    const components = located.map(({ component }) => component);
    const main = entry ? byName.get(join(project.root, entry)) : undefined;
    const types = await declareSource(located, main, { sources, checker, scratch });
    return { components, types };
  });
}

/** The project's settings, for only these scripts and its global declarations. */
function settingsFor(project: Project, paths: string[]): Settings {
  const parts = partsOf(project);
  const own = (parts.find((part) => part.settings.files.includes(paths[0])) ?? parts[0]).settings;
  const globals = own.files.filter((path) =>
    path.endsWith(".d.ts") && !path.startsWith(join(project.root, OUTPUT))
  );
  return { ...own, files: [...paths, ...globals] };
}

function locate(facts: InspectedComponent, script: Script): LocatedComponent {
  const all = script.module?.components ?? [];
  const declared = all.length === 1
    ? all[0]
    : all.find(({ options }) => constantText(script, entryOf(options, "selector")) === facts.tag);
  const Class = declared?.class
    ? { script, node: declared.class }
    : declared && classOf(script, declared.call.arguments[1]);
  return { component: annotate(facts, Class, declared?.doc), script, Class, call: declared?.call };
}
