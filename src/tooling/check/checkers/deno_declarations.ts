// Declarations for a Deno project: TypeScript's compiler writes them, with Deno's resolution.
// `deno transpile --declaration` gives up on a text import, and on a module outside the project.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CliError } from "../../project/errors.ts";
import { CACHE_FOOTER, type DenoGraph } from "../../project/imports/deno_graph.ts";
import { CALLABLE_TYPESCRIPT, importByDeno } from "../../project/peers.ts";
import { IS_DENO, isFile } from "../../project/project.ts";
import { withoutNpm } from "../sources/resolve.ts";
import type { Diagnostic } from "./checker.ts";

/** Stand-ins for where a package of npm and a remote module lie. Nothing is there. */
const NPM = "/__npm/node_modules/";
const REMOTE = "/__remote/";

// deno-lint-ignore no-explicit-any -- no import names TypeScript, so its types are not at hand
type TypeScriptApi = any;

async function loadTypeScript(root: string): Promise<TypeScriptApi> {
  const ways = [
    async () =>
      IS_DENO &&
      (await importByDeno(`npm:/typescript@${CALLABLE_TYPESCRIPT}`) as TypeScriptApi).default,
    () => createRequire(join(root, "package.json"))("typescript"),
  ];
  for (const load of ways) {
    const ts = await Promise.resolve().then(load).catch(() => undefined);
    if (ts?.createProgram) return ts;
  }
  throw new CliError(
    "TypeScript 5 is needed for them. Install it: deno add --dev npm:typescript@5",
  );
}

/** `graph` must know `files`. Writes their declarations into `outDir`, each under its whole path. */
export async function declareByDeno(
  files: string[],
  outDir: string,
  root: string,
  graph: DenoGraph,
  given: object,
): Promise<Diagnostic[]> {
  const ts = await loadTypeScript(root);
  const { options } = ts.convertCompilerOptionsFromJson({
    strict: true,
    ...given,
    ...{ target: "esnext", module: "preserve", lib: ["esnext", "dom", "dom.iterable"], types: [] },
    ...{ jsx: "preserve", allowJs: true, allowImportingTsExtensions: true, skipLibCheck: true },
    ...{ declaration: true, emitDeclarationOnly: true, isolatedDeclarations: false, outDir },
    rootDir: parse(root).root,
  }, root);
  const program = ts.createProgram(files, options, hostFor(ts, options, graph));
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const paths = new Set(files);
  const isWanted = ({ fileName, isDeclarationFile }: TypeScriptApi): boolean =>
    !isDeclarationFile && paths.has(join(fileName));
  const found: TypeScriptApi[] = program.getSourceFiles().filter(isWanted)
    .flatMap((file: TypeScriptApi) => program.emit(file, write, undefined, true).diagnostics);
  return found.map(({ file, start, code, messageText }) => {
    const { line, character } = file?.getLineAndCharacterOfPosition(start) ?? {};
    const place = file && { path: join(file.fileName), line: line + 1, column: character + 1 };
    return { place, code, message: ts.flattenDiagnosticMessageText(messageText, "\n") };
  });
}

function hostFor(ts: TypeScriptApi, options: object, graph: DenoGraph): object {
  const folders = new Map(
    [...graph.packages.values()].map(({ name, localPath }) => [name, localPath]),
  );
  const urlOf = (name: string): string =>
    name.startsWith(REMOTE)
      ? name.slice(REMOTE.length).replace("/", "://")
      : pathToFileURL(name).href;

  function realOf(name: string): string {
    if (name.startsWith(REMOTE)) return graph.module(urlOf(name))?.local ?? name;
    const [, pkg, rest] =
      name.startsWith(NPM) && /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(name.slice(NPM.length)) || [];
    return folders.get(pkg!) ? folders.get(pkg!) + rest! : name;
  }

  const system = {
    fileExists: (name: string) => isFile(realOf(name)),
    directoryExists: (name: string) =>
      name.startsWith(dirname(NPM)) || (existsSync(name) && statSync(name).isDirectory()),
    readFile: (name: string) =>
      isFile(realOf(name))
        ? readFileSync(realOf(name), "utf8").replace(CACHE_FOOTER, "")
        : undefined,
  };

  function byTypeScript(specifier: string, importer: string): TypeScriptApi {
    const found = ts.resolveModuleName(specifier, importer, options, system).resolvedModule;
    return found && { ...found, resolvedFileName: realOf(found.resolvedFileName) };
  }

  function resolve(specifier: string, importer: string): TypeScriptApi {
    const url = graph.target(specifier, urlOf(importer))?.specifier ?? "";
    const { specifier: final = url } = graph.module(url) ?? {};
    const isScript = /\.m?[jt]sx?$/.test(final) && !final.includes("/node_modules/");
    if (isScript && /^(file|https?):/.test(final)) {
      const resolvedFileName = final.startsWith("file:")
        ? fileURLToPath(final).replaceAll("\\", "/")
        : REMOTE + final.replace("://", "/");
      return { resolvedFileName, extension: /(\.d)?\.\w+$/.exec(final)![0] };
    }
    const name = withoutNpm(final.startsWith("npm:") ? final : specifier);
    return byTypeScript(name, importer) ?? byTypeScript(name, `${dirname(NPM)}/a.ts`);
  }

  return Object.assign(ts.createCompilerHost(options), system, {
    resolveModuleNameLiterals: (literals: { text: string }[], importer: string) =>
      literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) })),
  });
}
