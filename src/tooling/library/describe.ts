// Finds each component in the library's source, for its JSDoc, and has TypeScript write declarations.
import { join } from "node:path";
import { classOfComponent } from "../check/elements/classes.ts";
import { withMirror } from "../check/mirror.ts";
import { constantText } from "../check/sources/origins.ts";
import type { Script } from "../check/sources/script.ts";
import { partsOf, type Settings } from "../check/sources/settings.ts";
import { entryOf } from "../compiler/syntax.ts";
import { OUTPUT } from "../project/layout.ts";
import type { Project } from "../project/project.ts";
import { annotate } from "./annotations.ts";
import type { ElementDescription } from "./description.ts";
import type { InspectedComponent } from "./inspect.ts";
import { declareSource, type LocatedComponent, type SourceTypes } from "./types/source.ts";

/** `entry` is the library's own, from the root. */
export function describe(
  found: InspectedComponent[],
  entry: string | undefined,
  project: Project,
): Promise<{ components: ElementDescription[]; types: SourceTypes }> {
  const pathOf = (file: string): string => join(project.root, file);
  const paths = found.map(({ file }) => file).concat(entry ?? []).map(pathOf);
  const part = { project, settings: settingsFor(project, paths) };
  return withMirror(part, undefined, {}, async (mirror) => {
    const scriptOf = (file: string): Script =>
      mirror.sources.scripts.find(({ name }) => name === pathOf(file))!;
    const located = found.map((facts) => locate(facts, scriptOf(facts.file)));
    const types = await declareSource(located, entry ? scriptOf(entry) : undefined, mirror);
    return { components: located.map(({ component }) => component), types };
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
  const Class = declared && classOfComponent(script, declared);
  return { component: annotate(facts, Class, declared?.doc), script, Class, call: declared?.call };
}
