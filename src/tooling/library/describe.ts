// Finds each component in the library's source, for its JSDoc, and has TypeScript write declarations.
import { join } from "node:path";
import { atTop, type CodeEdit, rewrite, type ScriptEdits } from "../check/code/rewrite.ts";
import { Translator } from "../check/diagnostics.ts";
import { classOfComponent } from "../check/elements/classes.ts";
import { instanceAlias, instanceIn } from "../check/elements/instances.ts";
import { type Mirror, withMirror } from "../check/mirror.ts";
import { formatReports } from "../check/report.ts";
import { constantText, type Written } from "../check/sources/origins.ts";
import { isJavaScript, isModule, type Script } from "../check/sources/script.ts";
import { partsOf, type Settings } from "../check/sources/settings.ts";
import type { Sources } from "../check/sources/sources.ts";
import { type ClassNode, entryOf, nameOf, type Node, saysText } from "../compiler/syntax.ts";
import { CliError } from "../project/errors.ts";
import { OUTPUT, SERVER } from "../project/layout.ts";
import { pathFrom, type Project } from "../project/project.ts";
import { annotate } from "./annotations.ts";
import type { ElementDescription } from "./description.ts";
import type { InspectedComponent } from "./inspect.ts";
import { typeIn } from "./standalone.ts";
import type { SourceDeclarations } from "./types/elements.ts";
import { PortableDeclarations } from "./types/portable.ts";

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

/** A component, with its class and the call of `Component`. */
interface LocatedComponent {
  component: ElementDescription;
  script: Script;
  Class: Written<ClassNode> | undefined;
  call: Node<"CallExpression"> | undefined;
}

export interface SourceTypes {
  /** Declaration files, by their paths from the modules. */
  files: Map<string, string>;
  /** By tag. */
  origins: Map<string, SourceDeclarations>;
  /** The specifier of the library's own entry. */
  entry: string | undefined;
}

/** A global file that declares one of these only adds to what every user has. */
const BUILT_IN = /^(ImportMeta|Window|Document|Element|Node|(HTML|SVG)\w*Element\w*|\w+EventMap)$/;

/** Throws a `CliError` if the checker cannot write them. A mere type error does not stop it. */
async function declareSource(
  located: LocatedComponent[],
  entry: Script | undefined,
  mirror: Mirror,
): Promise<SourceTypes> {
  const { sources, checker, scratch, copied } = mirror;
  const changes = new Map(copied.map((script) => [script, forDeclaring(script)]));
  const instances = new Map(
    located.map((one, at) => [one, exportTypes(one, at, changes.get(one.script))]),
  );
  for (const [script, its] of changes) mirror.write(script, rewrite(script, its, mirror));

  const output = join(scratch, "__declarations");
  const files = sources.scripts.map((script) => mirror.pathOf(script));
  const hasJavaScript = copied.some(isJavaScript);
  const diagnostics = await checker.declare({ files, hasJavaScript }, output);
  const portable = new PortableDeclarations(sources, scratch, output);
  const origins = new Map<string, SourceDeclarations>();
  for (const [{ component, script }, instance] of instances) {
    if (!instance) continue;
    const hasTag = sources.scripts.some(({ text, name }) =>
      !name.endsWith(".d.ts") && text.includes("HTMLElementTagNameMap") &&
      text.match(/["'][\w-]+["'](?=\s*:)/g)?.some((key) => key.slice(1, -1) === component.tag)
    );
    const specifier = portable.add(mirror.pathOf(script));
    origins.set(component.tag, { specifier, instance, hasTag });
  }
  const specifier = entry && portable.add(mirror.pathOf(entry));
  if (!portable.missing.length) {
    assertUsable(portable, sources);
    return { files: portable.files, origins, entry: specifier };
  }
  const translator = new Translator(mirror);
  const reports = diagnostics.flatMap((one) => translator.report(one, false) ?? []);
  const [first] = formatReports(reports, sources.project.root);
  throw new CliError(
    `TypeScript cannot declare the library's types: ${first ?? portable.missing[0]}`,
  );
}

/** Refuses declarations that name what the library's users will not have, or must not. */
function assertUsable(portable: PortableDeclarations, { scripts, project }: Sources): void {
  // A constant's declaration holds its value.
  if (portable.has(SERVER)) {
    throw new CliError(
      `The declarations import ${SERVER}, which must not be published; move those types to src/`,
    );
  }
  for (const name of portable.unlisted) {
    throw new CliError(
      `The declarations import ${name}, which the library's users will not have; ` +
        `list it under dependencies in package.json, or make what has its type private`,
    );
  }
  const code = [...portable.files.values()].join().replace(/\/\*[^]*?\*\/|"[^"\n]*"/g, " ");
  const words = new Set(code.match(/[\w$]+/g));
  for (const { module, path } of scripts.filter((one) => one.isOwn && !isModule(one))) {
    const statements = path.endsWith(".d.ts") ? module?.program.body ?? [] : [];
    for (const name of statements.flatMap((one) => "id" in one && nameOf(one.id) || [])) {
      if (BUILT_IN.test(name) || !words.has(name)) continue;
      throw new CliError(
        `The declarations name ${name}, a global of ${pathFrom(project.root, path)} that the ` +
          `library's users will not have; export it from a module`,
      );
    }
  }
}

/** The build checks no types, and a project need not declare what a text import gives. */
function forDeclaring(script: Script): ScriptEdits {
  const texts = script.links.flatMap(({ statement }): CodeEdit[] => {
    if (statement?.type !== "ImportDeclaration" || !saysText(statement.attributes)) return [];
    const { start, end, specifiers: [first] } = statement;
    return first ? [{ start, end, code: `const ${first.local.name} = String();` }] : [];
  });
  return { edits: [atTop(script, "// @ts-nocheck\n"), ...texts], ending: [] };
}

/** Makes a script export its instance's type, and each `inSource` type. Gives a name for the first. */
function exportTypes(
  { component, script, Class, call }: LocatedComponent,
  at: number,
  changes: ScriptEdits | undefined,
): string | undefined {
  const found = Class?.script === script && changes &&
    instanceAlias(Class, call!, `__Instance${at}`);
  if (!found) return;
  changes.edits.push(...found.edits);
  changes.ending.push(...found.ending);
  const members = [...component.events, ...component.props, ...component.otherFields];
  for (const [index, member] of members.entries()) {
    const { inSource } = member;
    if (!inSource || isJavaScript(script) || !typeIn(inSource, script.module!)) continue;
    changes.ending.push(`export type __Type${at}_${index} = ${inSource};`);
    member.exact = `Source.__Type${at}_${index}`;
  }
  return instanceIn("Source", found);
}
