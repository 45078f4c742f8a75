// `mortise check`: reads the project, generates each file's code, writes that to a scratch folder,
// runs the type checker there, and translates what it says into reports on the user's files.
import { join } from "node:path";
import { SCRIPT } from "../project/layout.ts";
import type { ClassNode } from "../compiler/syntax.ts";
import { CliError } from "../project/errors.ts";
import { loadPeer } from "../project/peers.ts";
import type { Project } from "../project/project.ts";
import type { CheckerInput } from "./checkers/checker.ts";
import { MappedCode } from "./code/code.ts";
import { PRELUDE } from "./code/prelude.ts";
import { isSyntactic, Translator } from "./diagnostics.ts";
import { Catalog } from "./elements/catalog.ts";
import { isDuplicatePropReport } from "./elements/declarations.ts";
import { CodeGenerator } from "./generate.ts";
import { type CheckOptions, type Mirror, withMirror } from "./mirror.ts";
import { classesWithMissingBase, followsFromBase, untypedBase } from "./missing_bases.ts";
import type { Written } from "./sources/origins.ts";
import { CODES, type Report } from "./report.ts";
import { isJavaScript, type Script } from "./sources/script.ts";
import { partsOf } from "./sources/settings.ts";
import { pageOf } from "./sources/sources.ts";

export interface CheckResult {
  reports: Report[];
  /** The files that were read, some of which may lie outside the project. */
  files: string[];
}

/** For a project with no tsconfig.json or deno.json, which would have no types for such imports. */
const TEXT_IMPORTS = ["css", "scss", "html"].map((extension) =>
  `declare module "*.${extension}" { const text: string; export default text; }\n`
);

export async function check(project: Project, options: CheckOptions = {}): Promise<CheckResult> {
  const result: CheckResult = { reports: [], files: [] };
  const parts = partsOf(project);
  for (const root of new Set(parts.map((part) => part.project.root))) {
    const here = parts.filter((part) => part.project.root === root);
    const page = await pageOf(here[0].project, result.reports);
    // The page is checked once, with the tsconfig.json that includes its scripts.
    const entries = page?.entries.map(({ input }) => join(root, input));
    const owner = here.find(({ settings }) => entries?.some((one) => settings.files.includes(one)));
    for (const part of here) {
      const own = part === (owner ?? here[0]) ? page : undefined;
      if (!own && !part.settings.files.length) continue;
      const { reports, files } = await withMirror(part, own, options, checkMirror);
      result.reports = result.reports.concat(reports);
      result.files = result.files.concat(files);
    }
  }
  if (result.files.length || result.reports.length) return result;
  throw new CliError(`There is no script to check in ${project.root}; go to your project's folder`);
}

async function checkMirror(mirror: Mirror, pause: () => Promise<void>): Promise<CheckResult> {
  const { sources } = mirror;
  const parser = await loadPeer("parse5", sources.project);
  const generator = new CodeGenerator(new Catalog(sources), mirror, parser);

  async function checkCopy(withoutBase: Written<ClassNode>[]): Promise<Report[]> {
    const pageCode = sources.page && generator.forPage(sources.page.file);
    const generated = [pageCode?.reports ?? []];
    for (const script of mirror.copied) {
      const bases = withoutBase.filter((Class) => Class.script === script).flatMap(untypedBase);
      const { code, reports } = await generator.forScript(script, bases);
      mirror.write(script, code);
      generated.push(reports);
      await pause();
    }
    const { reports, broken } = await runChecker(finishCopy(mirror, pageCode?.code), mirror);
    return reports.filter((report) => !followsFromBase(report, withoutBase))
      .concat(generated.flat().filter(({ spot }) => !broken.has(spot?.file as Script)));
  }
  const reports = await checkCopy([]);
  const withoutBase = classesWithMissingBase(sources.scripts, reports);
  const files = [...sources.scripts, sources.page?.file ?? []].flat().map(({ path }) => path);
  return { reports: withoutBase.length ? await checkCopy(withoutBase) : reports, files };
}

/** Writes the files that are no script's copy, and lists those that the checker starts from. */
function finishCopy(mirror: Mirror, pageCode: MappedCode | undefined): CheckerInput {
  const { settings, scripts, project } = mirror.sources;
  const hasSettings = settings.tsconfig || project.denoConfig;
  const listed = new Set(settings.files);
  // JavaScript that the settings leave out is still checked for its templates.
  const roots = scripts.filter((script) => listed.has(script.name) || script.isOwn);
  const files = [
    mirror.write("__mortise.d.ts", new MappedCode([PRELUDE, hasSettings ? "" : TEXT_IMPORTS])),
    ...pageCode ? [mirror.write("__page.ts", pageCode)] : [],
    ...roots.map((script) => mirror.pathOf(script)),
    ...settings.files.filter((path) => !SCRIPT.test(path)),
  ];
  return { files, hasJavaScript: roots.some(isJavaScript) };
}

/** A checker that meets a syntax error goes no further, so it runs again without that script. */
async function runChecker(
  input: CheckerInput,
  mirror: Mirror,
): Promise<{ reports: Report[]; broken: Map<Script, Report> }> {
  const broken = new Map<Script, Report>();
  for (;;) {
    const diagnostics = await mirror.checker.check(input);
    const translator = new Translator(mirror);
    const before = broken.size;
    for (const diagnostic of diagnostics) {
      const [script, report] = translator.ofSyntax(diagnostic) ?? [];
      // If Babel found nothing wrong, TypeScript has not stopped either. Deno's own parser always has.
      const isDoubtful = script?.module?.errors.length !== 0 || diagnostic.code === CODES.file;
      if (!script || !isDoubtful || !isSyntactic(diagnostic) || broken.has(script)) continue;
      broken.set(script, report!);
      mirror.writeEmpty(mirror.pathOf(script));
    }
    if (broken.size > before) continue;
    const unread = mirror.sources.scripts.filter((one) =>
      one.isOwn && !one.module && !broken.has(one)
    );
    const message = "Mortise cannot parse this script, so its templates are not checked";
    const reports = [
      ...broken.values(),
      ...unread.filter(({ text }) => /\b(html|svg)`|\bComponent\(/.test(text))
        .map((file) => ({ spot: { file, at: 0 }, code: CODES.file, message })),
      ...diagnostics.flatMap((one) => translator.report(one, broken.size > 0) ?? []),
    ];
    return { reports: reports.filter((report) => !isDuplicatePropReport(report, reports)), broken };
  }
}
