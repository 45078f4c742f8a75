// Projects for `mortise check`, under each checker.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { denoApp, nodeApps } from "../cli/build_support.ts";

export const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "preserve",
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  },
};

export const DENO_OPTIONS = { lib: ["esnext", "dom", "dom.iterable", "deno.ns"] };

const TEXT_IMPORTS = 'declare module "*.html" { const text: string; export default text; }';

const installed = new Map();

/** Makes an app that has installed the tarball and `packages`, and `tool` as its TypeScript. */
export async function nodeApp(tool, files, packages = []) {
  const key = packages.join();
  if (!installed.has(key)) {
    installed.set(key, await nodeApps("parse5@8", "esbuild@0.28", ...packages));
  }
  const app = installed.get(key)({
    "package.json": { type: "module" },
    "tsconfig.json": TSCONFIG,
    "text.d.ts": TEXT_IMPORTS,
    ...files,
  });
  Deno.mkdirSync(join(app.folder, "node_modules"), { recursive: true });
  if (tool) symlinkSync(await pinnedTool(tool), join(app.folder, "node_modules/typescript"));
  return app;
}

/** What makes an app, by the checker that it has. */
export const CHECKERS = {
  "Deno": (files, config) => denoApp(files, { compilerOptions: DENO_OPTIONS, ...config }),
  "TypeScript 5": (files) => nodeApp("typescript-5", files),
  "TypeScript 6": (files) => nodeApp("typescript-6", files),
  "TypeScript 7": (files) => nodeApp("typescript", files),
};

/** The reports of one run, each with its further lines. */
export async function reportsOf(app, ...args) {
  const { success, stdout, output } = await app.attempt("check", ...args);
  assert.equal(output, stdout);
  const reports = stdout.match(/^(\S.*: )?error TS\d+: .*(\n .*)*/gm) ?? [];
  assert.match(stdout, new RegExp(`^Found ${reports.length} errors?\\.\\n$`, "m"));
  assert.equal(success, !reports.length);
  return reports;
}

/**
 * Reads a project from cases/. A line `-- path --` starts a file. Each `‸` stands where a report is
 * expected, and each `⟵` after it on that line gives one's code, or `any`, and a part of its message.
 */
export function readCase(name) {
  const text = Deno.readTextFileSync(new URL(`cases/${name}.txt`, import.meta.url));
  const [, ...parts] = text.split(/^-- (.+) --\n/m);
  const [files, expected] = [{}, []];
  for (let at = 0; at < parts.length; at += 2) {
    files[parts[at]] = parts[at + 1].split("\n").map((line, index) => {
      const [code, ...notes] = line.split(/ *⟵ /);
      const pieces = code.split("‸");
      assert.equal(pieces.length - 1, notes.length, line);
      notes.forEach((note, nth) => {
        const [, number = "", says] = /^(?:any|(\d+)) ?(.*)/.exec(note);
        const column = pieces.slice(0, nth + 1).join("").length + 1;
        expected.push({ head: `${parts[at]}(${index + 1},${column}): error TS${number}`, says });
      });
      return pieces.join("");
    }).join("\n");
  }
  return { files, expected };
}

/** The reports are the expected ones, and none speaks of the generated code. */
export function assertReports(reports, expected) {
  const fits = (report, { head, says }) => report.startsWith(head) && report.includes(says);
  assert.deepEqual({
    missing: expected.filter((one) => !reports.some((report) => fits(report, one)))
      .map(({ head, says }) => `${head} ${says}`),
    unexpected: reports.filter((report) => !expected.some((one) => fits(report, one))),
    garbled: reports.filter((report) => /__\w|\.mortise-|Bindable|Unwrapped|Seen</.test(report)),
  }, { missing: [], unexpected: [], garbled: [] });
}
