// Maps a stack trace to lines of the user's source.
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { withPrivateNames } from "../../hot/private_names.ts";
import { decodePath, isFile, isInside, pathFrom } from "../../project/project.ts";
import { isInstalled } from "../../project/layout.ts";

/** An error, as it comes from a page or from the server's process. */
export interface ThrownError {
  /** Its name and message. */
  title: string;
  stack: string;
}

/** The text of a script's source map, and the folder that its sources are named from. */
export interface SourceMapText {
  text: string;
  folder: string;
}

/** A frame of a stack, as a line of a source file. */
export interface StackFrame {
  file: string;
  line: number;
  /** The line as it was built, if that is known. */
  code: string;
}

/** The end of a frame, in every browser. The name before it is of no use once code is bundled. */
const PAGE_FRAME = /(https?:\/\/\S+):(\d+):(\d+)\)?$/gm;
const SERVER_FRAME = /^\s+at (?:async )?(?:.*? \((.+):(\d+):\d+\)|(.+):(\d+):\d+)$/gm;
const MAX_FRAMES = 6;

/** The error, the line that it came from, and the callers. Packages' frames are a last resort. */
export function describeThrown(title: string, frames: StackFrame[], root: string): string {
  const own = frames.filter(({ file }) => isProjectFile(file, root)).map(inCurrentSource);
  const [first, ...callers] = (own.length ? own : frames).slice(0, MAX_FRAMES);
  if (!first) return title;
  const name = ({ file, line }: StackFrame): string => `${pathFrom(root, file)}:${line}`;
  const code = first.code.trim().slice(0, 200);
  return [
    `${name(first)}: ${title}`,
    ...code ? [`  ${first.line} | ${code}`] : [],
    ...new Set(callers.map((caller) => `  from ${name(caller)}`)),
  ].join("\n");
}

function isProjectFile(file: string, root: string): boolean {
  const path = pathFrom(root, file);
  return isInside(root, file) && !isInstalled(path) && !path.startsWith("vendor/") && isFile(file);
}

/** The frames of a page's stack. `sourceMapOf` is given the path in a script's address. */
export function framesOfPageStack(
  stack: string,
  sourceMapOf: (path: string) => SourceMapText | undefined,
): StackFrame[] {
  const read = new Map<string, ReturnType<typeof readMap> | undefined>();
  return [...stack.matchAll(PAGE_FRAME)].flatMap(([, url, line, column]) => {
    if (!read.has(url)) {
      const mapping = URL.canParse(url) ? sourceMapOf(new URL(url).pathname) : undefined;
      read.set(url, mapping && readMap(mapping));
    }
    return read.get(url)?.(Number(line), Number(column)) ?? [];
  });
}

function readMap(
  { text, folder }: SourceMapText,
): (line: number, column: number) => StackFrame | undefined {
  const payload = JSON.parse(text);
  const map = new SourceMap(payload);
  return (line, column) => {
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalSource" in entry) || !entry.originalSource) return;
    const source = payload.sourcesContent?.[payload.sources.indexOf(entry.originalSource)] ?? "";
    return {
      file: resolve(folder, fileOf(entry.originalSource)),
      line: entry.originalLine + 1,
      code: source.split(/\r\n?|\n/)[entry.originalLine] ?? "",
    };
  };
}

/** For a stack that the runtime has already mapped. Node names files by path, and Deno by URL. */
export function framesOfServerStack(stack: string): StackFrame[] {
  return [...stack.matchAll(SERVER_FRAME)].flatMap(([, named, namedLine, bare, bareLine]) => {
    const source = (named ?? bare).replace(/(\?|%3F)\d+$/, "");
    const file = source.startsWith("file:") ? fileURLToPath(source) : source;
    const line = Number(namedLine ?? bareLine);
    return isAbsolute(file) && isFile(file) ? { file, line, code: "" } : [];
  });
}

/** A map names a source by a URL, and an inline script by its offset in the page. */
function fileOf(source: string): string {
  return (decodePath(source) ?? source).replace(/\?\d+$/, "");
}

/** Code that a swap has left in place may have moved in its file since it was built. */
function inCurrentSource({ file, line, code }: StackFrame): StackFrame {
  const lines = readFileSync(file, "utf8").split(/\r\n?|\n/);
  const built = withPrivateNames(code).trim();
  const [nearest = line] = lines.flatMap((text, at) => built && text.trim() === built ? at + 1 : [])
    .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return { file, line: nearest, code: lines[nearest - 1] ?? code };
}
