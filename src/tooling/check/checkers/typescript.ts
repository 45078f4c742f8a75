// The project's own `tsc`, of any version from 5.4, as a command.
import * as fs from "node:fs";
import * as module from "node:module";
import * as path from "node:path";
import process from "node:process";
import * as url from "node:url";
import { CliError } from "../../project/errors.ts";
import { IS_DENO, type Project, readJsonc } from "../../project/project.ts";
import { installedFolder, nodeResolver } from "../sources/resolve.ts";
import type { ProjectPart } from "../sources/settings.ts";
import {
  type Checker,
  type CheckerInput,
  type CheckerOptions,
  type Diagnostic,
  execute,
} from "./checker.ts";

const CONFIG = "__tsconfig.json";
const DIAGNOSTIC = /^(?:(\S.*?)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n[ \t].*)*)/gm;

/** For a project with no tsconfig.json. */
const DEFAULTS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};

const DECLARING = {
  noEmit: false,
  noEmitOnError: false,
  declaration: true,
  declarationMap: false,
  emitDeclarationOnly: true,
  isolatedDeclarations: false,
  removeComments: false,
  stripInternal: false,
};

export function typeScriptFolder({ root }: Project): string {
  const folder = installedFolder("typescript", root);
  if (folder) return folder;
  throw new CliError(
    "TypeScript is needed where there is no deno.json. " +
      "Install it: npm install --save-dev typescript",
  );
}

export function typeScript(part: ProjectPart, run: CheckerOptions): Checker {
  const { project: { root }, settings } = part;
  const folder = typeScriptFolder(part.project);
  const { version } = readJsonc<{ version: string }>(path.join(folder, "package.json"));
  const [major, minor] = version.split(".").map(Number);
  if (major * 100 + minor < 504) {
    throw new CliError(
      `TypeScript ${version} is too old for Mortise's types. ` +
        `Install 5.4 or later: npm install --save-dev typescript`,
    );
  }

  async function runOn(input: CheckerInput, options: object): Promise<Diagnostic[]> {
    const config = path.join(run.scratch, CONFIG);
    const content = configFor(input, part, run.scratch);
    Object.assign(content.compilerOptions, options);
    fs.writeFileSync(config, JSON.stringify(content));
    const command = [...commandIn(folder, major), "--project", config, "--pretty", "false"];
    const { output, isSuccess } = await execute(command, root, run);
    const found = diagnosticsIn(output.replaceAll("\r\n", "\n"), root, config, settings.tsconfig);
    if (!isSuccess && !found.length) throw new CliError(`tsc failed: ${output || "it was killed"}`);
    return found;
  }

  return {
    resolver: () => nodeResolver(settings),
    // Every setting of `moduleResolution` takes this for the TypeScript file of the same name.
    nameInImport: (file) => file.replace(/(\.d)?\.(m?)tsx?$/, ".$2js"),
    check: (input) => runOn(input, {}),
    declare: (input, outDir) => runOn(input, { ...DECLARING, outDir, declarationDir: outDir }),
  };
}

function commandIn(folder: string, major: number): string[] {
  // From 7, bin/tsc only starts a native program, which would outlive it after an abort.
  const finder = path.join(folder, "lib/getExePath.js");
  if (major >= 7 && fs.existsSync(finder)) {
    try {
      return [module.createRequire(finder)(finder).default({ fs, module, path, url })];
    } catch {
      // Its own command says what is wrong.
    }
  }
  return [process.execPath, ...IS_DENO ? ["run", "-A"] : [], path.join(folder, "bin/tsc")];
}

function configFor(
  { files, hasJavaScript }: CheckerInput,
  { project: { root }, settings }: ProjectPart,
  scratch: string,
): { compilerOptions: object; [key: string]: unknown } {
  const { tsconfig, options, references } = settings;
  const mirrored = options.rootDirs?.map((folder) =>
    path.join(scratch, path.relative(root, folder))
  );
  return {
    extends: tsconfig,
    compilerOptions: {
      ...tsconfig ? {} : DEFAULTS,
      ...hasJavaScript ? { allowJs: true, isolatedDeclarations: false } : {},
      // A file may name its JSX runtime in comments, and `tsc` reads those only with some `jsx` set.
      jsx: options.jsx ?? "preserve",
      types: options.types,
      rootDirs: mirrored && [...mirrored, ...options.rootDirs!],
      rootDir: path.parse(root).root,
      noEmit: true,
      emitDeclarationOnly: false,
      declaration: options.declaration || options.composite,
      composite: false,
      incremental: false,
      tsBuildInfoFile: null,
    },
    files,
    include: [],
    references: references.map((reference) => ({ path: reference })),
  };
}

function diagnosticsIn(
  output: string,
  root: string,
  config: string,
  tsconfig = "tsconfig.json",
): Diagnostic[] {
  return Array.from(output.matchAll(DIAGNOSTIC), ([, file, line, column, code, message]) => {
    const place = file
      ? { path: path.resolve(root, file), line: +line, column: +column }
      : undefined;
    // `tsc` blames our generated config for a wrong option that it inherits from the user's.
    if (place?.path !== config) return { place, code: +code, message };
    return {
      code: +code,
      message: `${path.relative(root, tsconfig)}: ${message.replaceAll('"./../', '"./')}`,
    };
  });
}
