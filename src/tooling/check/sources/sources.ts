// Reads a project's scripts, and all that they import.
import { dirname, join } from "node:path";
import { PAGE, SCRIPT } from "../../project/layout.ts";
import { CliError } from "../../project/errors.ts";
import { type Entry, type Page, readPage } from "../../project/page.ts";
import { foldersUpFrom, isFile, isInside, type Project } from "../../project/project.ts";
import { cached } from "../../project/maps.ts";
import { CODES, type File, lineStarts, type Report } from "../report.ts";
import type { ImportResolver } from "./resolve.ts";
import {
  type ContentsCache,
  contentsOf,
  hasPragma,
  isInline,
  isJavaScript,
  readFile,
  type Script,
} from "./script.ts";
import { isProjectFolder, type ProjectPart, type Settings } from "./settings.ts";

export interface Sources {
  project: Project;
  settings: Settings;
  scripts: Script[];
  /** index.html, if there is one that can be read, and the scripts that it loads. */
  page?: Page & { file: File; scripts: Script[] };
  /** The folders of the packages inside the project that its settings include. */
  innerPackages: string[];
  /** Any file, as the check is to see it: with its unsaved text, if it has one. */
  readFile(path: string): File;
}

export interface ReadOptions {
  resolve: ImportResolver;
  cache: ContentsCache;
  /** Texts that stand in for those on disk, by path. */
  unsaved?: ReadonlyMap<string, string>;
  /** Lets other work go first. */
  pause?(): Promise<void>;
}

export async function readSources(
  { project, settings }: ProjectPart,
  page: Page | undefined,
  { resolve, cache, unsaved, pause }: ReadOptions,
): Promise<Sources> {
  const { root } = project;
  const byName = new Map<string, Script>();
  const ownFolders = new Map<string, boolean>();
  const read = (path: string): File =>
    unsaved?.has(path) ? { path, text: unsaved.get(path)! } : readFile(path);

  const packagesAround = (folder: string): string[] =>
    foldersUpFrom(folder).filter((at) => at !== root && isInside(root, at) && isProjectFolder(at));
  const innerPackages = [
    ...new Set([...new Set(settings.files.map(dirname))].flatMap(packagesAround)),
  ];

  const isOwnFolder = (folder: string): boolean =>
    isInside(root, folder) && packagesAround(folder).every((at) => innerPackages.includes(at));

  /** The script is only listed here. The loops below parse it. */
  const scriptAt = (name: string, inline?: File): Script =>
    cached(byName, name, () => {
      const isOwn = cached(ownFolders, dirname(name), isOwnFolder);
      return { ...inline ?? read(name), name, isOwn, targets: new Map() } as Script;
    });

  const sources: Sources = { project, settings, scripts: [], innerPackages, readFile: read };
  if (page) {
    const file = { path: join(root, PAGE), text: page.source };
    const scripts = page.entries.filter(({ kind }) => kind === "script").flatMap((entry) => {
      if (entry.code !== undefined) return scriptAt(inlineName(entry, file), inlined(entry, file));
      return SCRIPT.test(entry.input) ? scriptAt(join(root, entry.input)) : [];
    });
    sources.page = { ...page, file, scripts };
  }
  for (const path of settings.files) {
    if (SCRIPT.test(path) && (unsaved?.has(path) || isFile(path))) scriptAt(path);
  }

  // Parse before resolving any import, since Deno's resolver starts up in the meantime.
  for (const { name, text } of byName.values()) {
    contentsOf(name, text, cache);
    await pause?.();
  }
  for (const script of byName.values()) {
    await pause?.();
    Object.assign(script, contentsOf(script.name, script.text, cache));
    script.isTyped = !isInline(script) && !hasPragma(script, "@ts-nocheck") &&
      (!isJavaScript(script) || !!settings.options.checkJs || hasPragma(script, "@ts-check"));
    for (const { specifier } of script.links) {
      const target = await resolve(specifier, script.name);
      const isScript = target.path && SCRIPT.test(target.path);
      script.targets.set(
        specifier,
        isScript ? { ...target, script: scriptAt(target.path!) } : target,
      );
    }
  }
  sources.scripts = [...byName.values()];
  return sources;
}

/** The project's index.html, if it has one. If that cannot be read, `reports` is told why. */
export async function pageOf(project: Project, reports: Report[]): Promise<Page | undefined> {
  const path = join(project.root, PAGE);
  if (!isFile(path)) return;
  try {
    return await readPage(project);
  } catch (error) {
    const fault = error instanceof CliError && /^index\.html(?::(\d+):)? (.*)/s.exec(error.message);
    if (!fault) throw error;
    const file = readFile(path);
    const spot = { file, at: lineStarts(file.text)[Number(fault[1] ?? 1) - 1] ?? 0 };
    reports.push({ spot, code: CODES.file, message: fault[2] });
  }
}

/** The build takes an inline script for TypeScript. */
function inlineName({ element }: Entry, { path }: File): string {
  return `${path}.${element.sourceCodeLocation!.startOffset}.ts`;
}

/** The page, blank but for one script, so that the script's offsets are those of the page. */
function inlined({ element }: Entry, { path, text }: File): File {
  const { startTag, endTag } = element.sourceCodeLocation!;
  const [start, end] = [startTag!.endOffset, endTag!.startOffset];
  return { path, text: text.slice(0, start).replace(/[^\r\n]/g, " ") + text.slice(start, end) };
}
