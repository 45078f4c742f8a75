// `deno check`, with the project's own settings.
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CliError } from "../../project/errors.ts";
import { DENO, DenoGraph, importPermission, NO_DENO } from "../../project/imports/deno_graph.ts";
import { denoConfigsFor, pathFrom, readJsonc } from "../../project/project.ts";
import { quoted } from "../code/code.ts";
import { CODES } from "../report.ts";
import { denoResolver, type ImportResolver } from "../sources/resolve.ts";
import type { ProjectPart } from "../sources/settings.ts";
import { type Checker, type CheckerOptions, type Diagnostic, execute } from "./checker.ts";
import { declareByDeno } from "./deno_declarations.ts";

/** One error as Deno prints it: a message, the line of source with marks under it, and the place. */
const DIAGNOSTIC =
  /^(?:TS(\d+) \[ERROR\]|error): ([^]*?)(?:\n {4}at (file:\S+):(\d+):(\d+)$|(?=\n\n)|(?![^]))/gm;
const SOURCE_LINE = /\n[^\n]*\n[ \t]*[~^]+$|\n\s*\|\n[^]*$/;

export function deno({ project, settings }: ProjectPart, run: CheckerOptions): Checker {
  const { root } = project;
  const denoConfig = project.denoConfig!;
  const { scratch } = run;
  const lock = lockFlags(denoConfig, scratch);
  const graph = new DenoGraph(root, denoConfig, lock, run.signal);

  /** One module that imports them all, since a command line has room for only so many. */
  function writeEntry(name: string, files: string[]): string {
    const lines = files.map((file) => {
      const specifier = quoted(
        `./${pathFrom(scratch, file).split("/").map(encodeURIComponent).join("/")}`,
      );
      return file.endsWith(".d.ts")
        ? `/// <reference types=${specifier} />`
        : `import ${specifier};`;
    });
    writeFileSync(join(scratch, name), lines.sort().join("\n"));
    return join(scratch, name);
  }

  return {
    resolver(): ImportResolver {
      // Deno works this out while the scripts are parsed. A failure shows when the check runs.
      const entry = pathToFileURL(writeEntry("__imports.ts", settings.files));
      const asked = graph.ask(entry.href).catch(() => {});
      const resolve = denoResolver(graph);
      return (specifier, importer) => asked.then(() => resolve(specifier, importer));
    },
    nameInImport: (path) => path,
    async check({ files }): Promise<Diagnostic[]> {
      const flags = ["--quiet", ...lock, ...importPermission()];
      const command = [DENO, "check", ...flags, writeEntry("__entry.ts", files)];
      const { output, isSuccess } = await execute(command, root, run).catch((cause) => {
        throw cause.code === "ENOENT" ? new CliError(NO_DENO, { cause }) : cause;
      });
      const found = diagnosticsIn(output.replaceAll("\r\n", "\n"));
      if (isSuccess || found.length) return found;
      throw new CliError(`deno check failed: ${output || "it was killed"}`);
    },
    async declare({ files }, folder): Promise<Diagnostic[]> {
      await graph.ask(pathToFileURL(writeEntry("__entry.ts", files)).href);
      return await declareByDeno(files, folder, root, graph, settings.options);
    },
  };
}

/** Deno writes to its lock file, so it gets a copy. */
function lockFlags(denoConfig: string, scratch: string): string[] {
  const [top] = denoConfigsFor(denoConfig);
  const { lock = true } = readJsonc<{ lock?: boolean | string | { path?: string } }>(top);
  const name = typeof lock === "string" ? lock : (lock as { path?: string }).path ?? "deno.lock";
  const [original, copy] = [join(dirname(top), name), join(scratch, "__deno.lock")];
  if (!lock || !existsSync(original)) return ["--no-lock"];
  copyFileSync(original, copy);
  return [`--lock=${copy}`];
}

function diagnosticsIn(output: string): Diagnostic[] {
  return [...output.matchAll(DIAGNOSTIC)].flatMap(([, code, text, url, line, column]) => {
    // What is indented is a note on the error before it.
    if ((!code && !url) || text.startsWith(" ")) return [];
    const message = text.replace(SOURCE_LINE, "").replace(/^SyntaxError: /, "");
    const place = url ? { path: fileURLToPath(url), line: +line, column: +column } : undefined;
    return { place, code: code ? +code : CODES.file, message };
  });
}
