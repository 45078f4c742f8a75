// `mortise check`: reads the project, generates each file's code, writes that to a scratch folder,
// runs the type checker there, and translates what it says into reports on the user's files.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { SCRIPT } from "../compiler/scripts.ts";
import type { ClassNode } from "../compiler/syntax.ts";
import { CliError } from "../project/errors.ts";
import { makeSlot, withScratch } from "../project/output/scratch.ts";
import type { Page } from "../project/page.ts";
import { loadPeer } from "../project/peers.ts";
import type { Project } from "../project/project.ts";
import type { Checker, Job } from "./checkers/checker.ts";
import { checkerFor } from "./checkers/choose.ts";
import { Output } from "./code/code.ts";
import { PRELUDE } from "./code/prelude.ts";
import { isSyntactic, Translator } from "./diagnostics.ts";
import { Catalog } from "./elements/catalog.ts";
import { isRepeat } from "./elements/declarations.ts";
import { CodeGenerator } from "./generate.ts";
import { Mirror } from "./mirror.ts";
import { classesWithMissingBase, followsFromBase, untypedBase } from "./missing_bases.ts";
import type { Written } from "./sources/origins.ts";
import { CODES, type Report } from "./report.ts";
import { type ContentsCache, isJavaScript, type Script } from "./sources/script.ts";
import { type Part, partsOf } from "./sources/settings.ts";
import { pageOf, readSources, type Sources } from "./sources/sources.ts";

export interface CheckOptions {
  /** Ends the check, which then rejects. */
  signal?: AbortSignal;
  /** What earlier checks of this project have read. */
  cache?: ContentsCache;
  /** Gives way to other work, in this process and in the checker's. */
  isInBackground?: boolean;
}

export interface Outcome {
  reports: Report[];
  /** The files that were read, some of which may lie outside the project. */
  files: string[];
}

/** How long a check in the background keeps the process to itself. */
const SLICE_MS = 10;

/** With no settings of its own, a project would not know what importing these gives. */
const TEXT_IMPORTS = ["css", "scss", "html"].map((extension) =>
  `declare module "*.${extension}" { const text: string; export default text; }\n`
);

export async function check(project: Project, options: CheckOptions = {}): Promise<Outcome> {
  const outcome: Outcome = { reports: [], files: [] };
  const parts = partsOf(project);
  for (const root of new Set(parts.map((part) => part.project.root))) {
    const here = parts.filter((part) => part.project.root === root);
    const page = await pageOf(here[0].project, outcome.reports);
    // The page goes with the settings that take in its scripts.
    const entries = page?.entries.map(({ input }) => join(root, input));
    const owner = here.find(({ settings }) => entries?.some((one) => settings.files.includes(one)));
    for (const part of here) {
      const own = part === (owner ?? here[0]) ? page : undefined;
      if (!own && !part.settings.files.length) continue;
      const { reports, files } = await checkPart(part, own, options);
      outcome.reports = outcome.reports.concat(reports);
      outcome.files = outcome.files.concat(files);
    }
  }
  if (outcome.files.length || outcome.reports.length) return outcome;
  throw new CliError(`There is no script to check in ${project.root}; go to your project's folder`);
}

function checkPart(part: Part, page: Page | undefined, options: CheckOptions): Promise<Outcome> {
  const { project, settings } = part;
  const { cache = new Map(), isInBackground = false } = options;
  return withScratch(project.root, makeSlot, async (scratch, ending) => {
    const signal = options.signal ? AbortSignal.any([ending, options.signal]) : ending;
    let sliceEnd = 0;
    async function pause(): Promise<void> {
      if (performance.now() < sliceEnd) return;
      await setImmediate();
      signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    const checker = checkerFor(project, settings, { scratch, signal, isInBackground });
    const sources = await readSources(part, page, { resolve: checker.resolver(), cache, pause });
    const mirror = new Mirror(sources, scratch, checker);
    mirror.linkPackages();
    const parser = await loadPeer("parse5", project);
    const generator = new CodeGenerator(new Catalog(sources), mirror, parser);
    async function checkCopy(baseless: Written<ClassNode>[]): Promise<Report[]> {
      const { reports, job } = await writeCopy(sources, generator, mirror, baseless, pause);
      const found = await runChecker(checker, job, sources, mirror, scratch);
      return found.reports.filter((report) => !followsFromBase(report, baseless))
        .concat(reports.filter(({ spot }) => !found.broken.has(spot?.file as Script)));
    }
    const reports = await checkCopy([]);
    const baseless = classesWithMissingBase(sources.scripts, reports);
    return {
      reports: baseless.length ? await checkCopy(baseless) : reports,
      files: [...sources.scripts, ...sources.page ? [sources.page.file] : []].map(({ path }) =>
        path
      ),
    };
  });
}

async function writeCopy(
  { settings, scripts, project, page }: Sources,
  generator: CodeGenerator,
  mirror: Mirror,
  baseless: Written<ClassNode>[],
  pause: () => Promise<void>,
): Promise<{ reports: Report[]; job: Job }> {
  const pageCode = page && generator.forPage(page.file);
  const reports = pageCode?.reports ?? [];
  for (const script of scripts.filter((one) => mirror.isCopied(one))) {
    const bases = baseless.filter((Class) => Class.script === script).flatMap(untypedBase);
    const generated = await generator.forScript(script, bases);
    mirror.write(script, generated.code);
    for (const report of generated.reports) reports.push(report);
    await pause();
  }
  mirror.writeEmpty(undefined);
  const hasSettings = settings.tsconfig || project.denoConfig;
  const listed = new Set(settings.files);
  // JavaScript that the settings leave out is still checked for its templates.
  const roots = scripts.filter((script) => listed.has(script.name) || script.isOwn);
  const files = [
    mirror.write("__mortise.d.ts", new Output([PRELUDE, hasSettings ? "" : TEXT_IMPORTS])),
    ...pageCode ? [mirror.write("__page.ts", pageCode.code)] : [],
    ...roots.map((script) => mirror.pathOf(script)),
    ...settings.files.filter((path) => !SCRIPT.test(path)),
  ];
  return { reports, job: { files, hasJavaScript: roots.some(isJavaScript) } };
}

/** A checker that meets a syntax error goes no further, so it runs again without that script. */
async function runChecker(
  checker: Checker,
  job: Job,
  { scripts, project }: Sources,
  mirror: Mirror,
  scratch: string,
): Promise<{ reports: Report[]; broken: Map<Script, Report> }> {
  const broken = new Map<Script, Report>();
  for (;;) {
    const diagnostics = await checker.check(job);
    const translator = new Translator(mirror, project.root, scratch);
    const before = broken.size;
    for (const diagnostic of diagnostics) {
      const [script, report] = translator.ofSyntax(diagnostic) ?? [];
      // Deno's own parser comes before TypeScript's, and its faults always end the run.
      const isDoubtful = script?.module?.isDoubtful !== false || diagnostic.code === CODES.file;
      const isBroken = script && isDoubtful && isSyntactic(diagnostic);
      if (!isBroken || broken.has(script)) continue;
      broken.set(script, report!);
    }
    if (broken.size > before) {
      for (const script of broken.keys()) mirror.writeEmpty(script);
      continue;
    }
    const unread = scripts.filter((one) => one.isOwn && !one.module && !broken.has(one));
    const message = "Mortise cannot parse this script, so its templates are not checked";
    const reports = [
      ...broken.values(),
      ...unread.filter(({ text }) => /\b(html|svg)`|\bComponent\(/.test(text))
        .map((file) => ({ spot: { file, at: 0 }, code: CODES.file, message })),
      ...diagnostics.flatMap((one) => translator.report(one, broken.size > 0) ?? []),
    ];
    return { reports: reports.filter((report) => !isRepeat(report, reports)), broken };
  }
}
