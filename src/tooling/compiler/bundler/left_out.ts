// A bundler follows imports, but not `<img src="/logo.png">` or `fetch("/data.json")`. If such an
// address names a file of the project that the build does not copy, it is a 404 once deployed. This
// file finds those, in the page, its manifest, the scripts and the views, and fails the build.
import { dirname, extname, join, resolve } from "node:path";
import type { Metafile, PartialMessage, PluginBuild } from "esbuild";
import { errorsOf } from "../../project/errors.ts";
import { manifestsOf, pageFiles, type Shipped } from "../../project/output/shipped.ts";
import { isFile, pathFrom, type Project, readUtf8 } from "../../project/project.ts";
import { isInstalled, PAGE, PUBLIC, SCRIPT } from "../../project/layout.ts";
import { type Entry, locate, type Page, readPage } from "../../project/page.ts";
import { describeSecret, secretAt } from "../../project/secrets.ts";
import {
  type Address,
  addressesInManifest,
  addressesInMarkup,
  addressesInPage,
  addressesInScript,
} from "../addresses.ts";
import { readModule } from "../module.ts";
import { ownInputs } from "./own_inputs.ts";

/** What is served beside the bundles. A library and a server have no page. */
interface ServedFiles {
  project: Project;
  page?: Page;
  files: Shipped;
  isServer?: boolean;
}

/** Refuses an address that names a file of the project which will not be there. */
export function refuseFilesLeftOut(
  build: PluginBuild,
  project: Project,
  entries?: readonly Entry[],
): void {
  const { root } = project;
  /** By file, so that `mortise dev` parses only what has been edited. */
  const scripts = new Map<string, { source: string; addresses: Address[] }>();
  const markupFiles = new Set<string>();

  function faultsInScripts(metafile: Metafile | undefined, served: ServedFiles): PartialMessage[] {
    return ownInputs(root, metafile, entries).flatMap(({ file, script, read }) => {
      if (!script) return [];
      const source = read();
      if (served.isServer && !source.includes("import.meta.url")) return [];
      if (scripts.get(file)?.source !== source) {
        const module = readModule(script, source);
        scripts.set(file, { source, addresses: module ? addressesInScript(module) : [] });
      }
      const addresses = scripts.get(file)!.addresses.filter(({ text, isFromModule }) =>
        !served.isServer || (isFromModule && !text.startsWith("/"))
      );
      return faultsIn(file, source, addresses, served);
    });
  }

  async function findFaults(metafile: Metafile | undefined): Promise<PartialMessage[]> {
    const page = entries && await readPage(project);
    const served = { project, page, files: page ? pageFiles(project, page).files : new Map() };
    function faultsInFile(path: string, find: (text: string) => Address[]): PartialMessage[] {
      const text = readUtf8(path, root);
      return faultsIn(pathFrom(root, path), text, find(text), served);
    }
    return [
      ...page ? faultsIn(PAGE, page.source, addressesInPage(page), served) : [],
      ...manifestsOf(page, project).flatMap((path) => faultsInFile(path, addressesInManifest)),
      ...faultsInScripts(metafile, served),
      ...[...markupFiles].flatMap((path) => faultsInFile(path, addressesInMarkup)),
    ];
  }

  // What a server renders is checked in the bundle for the browser.
  const isServer = build.initialOptions.platform === "node";
  build.onStart(() => markupFiles.clear());
  // A view's file is resolved, but is no input once it has been compiled into its script.
  build.onResolve({ filter: /\.html?$/ }, async ({ path, pluginData, ...from }) => {
    if (pluginData) return;
    const found = await build.resolve(path, { ...from, pluginData: true });
    if (isFile(found.path) && !isInstalled(found.path)) markupFiles.add(found.path);
    return undefined;
  });
  build.onEnd(async ({ metafile, errors }) => {
    if (errors.length) return;
    try {
      if (!isServer) return { errors: await findFaults(metafile) };
      return { errors: faultsInScripts(metafile, { project, isServer, files: new Map() }) };
    } catch (error) {
      return { errors: errorsOf(error) };
    }
  });
}

function faultsIn(
  file: string,
  source: string,
  addresses: Address[],
  served: ServedFiles,
): PartialMessage[] {
  const faults = new Map<string, PartialMessage>();
  for (const address of addresses) {
    const missed = fileLeftOut(address, file, served);
    if (!missed || faults.has(missed)) continue;
    const lines = source.slice(0, address.offset).split("\n");
    const location = { file, line: lines.length, column: lines.at(-1)!.length };
    const text = `"${address.text}" names ${describeLeftOut(missed, file, served)}`;
    faults.set(missed, { text, location });
  }
  return [...faults.values()];
}

function fileLeftOut(
  { text, isFromModule }: Address,
  holder: string,
  { project, page, files }: ServedFiles,
): string | undefined {
  const { root } = project;
  const beside = resolve(root, dirname(holder), text.replace(/[?#].*/, ""));
  const isBeside = !text.startsWith("/") && isFile(beside);
  if (isFromModule && !text.startsWith("/")) return isBeside ? beside : undefined;
  const found = locate(text, page ?? { base: "/" }, project);
  // One with no extension is taken for a route, whatever lies in the project.
  if (!found || !extname(found.file)) return;
  const path = pathFrom(join(root, found.isPublic ? PUBLIC : ""), found.file);
  if (found.isPublic) return secretAt(root, found.file) && found.file;
  if (path === PAGE || files.has(path) || isFile(join(root, PUBLIC, path))) return;
  return isFile(found.file) ? found.file : isBeside ? beside : undefined;
}

function describeLeftOut(
  file: string,
  holder: string,
  { project: { root }, page }: ServedFiles,
): string {
  const secret = secretAt(root, file);
  if (secret) return describeSecret(secret);
  const path = pathFrom(root, file);
  const byImport =
    'import it: an image gives its address, and with { type: "text" } a file its text';
  const wayOut = !page
    ? byImport
    : path.startsWith(`${PUBLIC}/`)
    ? `write "${page.base}${path.slice(PUBLIC.length + 1)}"`
    : `move it to public/${SCRIPT.test(holder) ? `, or ${byImport}` : ""}`;
  return `${path}, which the build does not put at that address; ${wayOut}`;
}
