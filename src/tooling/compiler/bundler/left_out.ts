import { dirname, extname, join, resolve } from "node:path";
import type { Metafile, PartialMessage, Plugin } from "esbuild";
import { readUtf8 } from "../../project/decode.ts";
import { CliError } from "../../project/errors.ts";
import { isInstalled, PAGE, PUBLIC } from "../../project/layout.ts";
import { attributeOf, textOf } from "../../project/markup.ts";
import { type Entry, isFile, locate, type Page, readPage } from "../../project/page.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import { describeSecret, secretAt } from "../../project/secrets.ts";
import { pageFiles, type Shipped, unbundledElements } from "../../project/output/shipped.ts";
import {
  type Address,
  addressesInAttribute,
  addressesInMarkup,
  addressesInScript,
} from "../addresses.ts";
import { readModule } from "../module.ts";
import { ownInputs } from "./own_inputs.ts";

/** What is served beside the bundles. A library has no page, and so nothing. */
interface Site {
  page?: Page;
  files: Shipped;
}

/** Refuses an address that names a file of the project which a browser will not get. */
export function filesLeftOut(project: Project, entries: readonly Entry[] | undefined): Plugin {
  const { root } = project;
  /** By file, so that `mortise dev` parses only what has been edited. */
  const scripts = new Map<string, { source: string; addresses: Address[] }>();
  const markupFiles = new Set<string>();

  async function findFaults(metafile: Metafile | undefined): Promise<PartialMessage[]> {
    const page = entries && await readPage(project);
    const site = { page, files: page ? pageFiles(project, page).files : new Map() };
    const faults = page ? faultsIn(PAGE, page.source, addressesInPage(page), site, project) : [];
    for (const { file, script, read } of ownInputs(root, metafile, entries)) {
      if (!script) continue;
      const source = read();
      if (scripts.get(file)?.source !== source) {
        const module = readModule(script, source);
        scripts.set(file, { source, addresses: module ? addressesInScript(module) : [] });
      }
      faults.push(...faultsIn(file, source, scripts.get(file)!.addresses, site, project));
    }
    for (const path of markupFiles) {
      const text = readUtf8(path, root);
      faults.push(...faultsIn(pathFrom(root, path), text, addressesInMarkup(text), site, project));
    }
    return faults;
  }

  return {
    name: "files-left-out",
    setup(build): void {
      if (build.initialOptions.platform === "node") return;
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
          return { errors: await findFaults(metafile) };
        } catch (error) {
          if (!(error instanceof CliError)) throw error;
          return { errors: [{ text: error.message }] };
        }
      });
    },
  };
}

function addressesInPage(page: Page): Address[] {
  return unbundledElements(page).flatMap((element) => {
    const offset = element.sourceCodeLocation?.startOffset ?? 0;
    const css = element.tagName === "style" ? textOf(element) : attributeOf(element, "style");
    return [
      // A <meta> may name the image of a link's preview.
      ...element.attrs.flatMap(({ name, value }) =>
        addressesInAttribute(name === "content" ? "src" : name, value, offset)
      ),
      ...[...css?.matchAll(/(?:url\(\s*["']?|@import\s*["'])([^"')]+)/gi) ?? []]
        .map(([, text]) => ({ text: text.trim(), offset })),
    ];
  });
}

function faultsIn(
  file: string,
  source: string,
  addresses: Address[],
  site: Site,
  project: Project,
): PartialMessage[] {
  const faults = new Map<string, PartialMessage>();
  for (const address of addresses) {
    const missed = fileLeftOut(address, file, site, project);
    if (!missed || faults.has(missed)) continue;
    const lines = source.slice(0, address.offset).split("\n");
    const location = { file, line: lines.length, column: lines.at(-1)!.length };
    const text = `"${address.text}" names ${describeLeftOut(missed, file, site, project)}`;
    faults.set(missed, { text, location });
  }
  return [...faults.values()];
}

function fileLeftOut(
  { text, isFromModule }: Address,
  holder: string,
  { page, files }: Site,
  project: Project,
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

function describeLeftOut(file: string, holder: string, { page }: Site, { root }: Project): string {
  const secret = secretAt(root, file);
  if (secret) return describeSecret(secret);
  const path = pathFrom(root, file);
  const byImport = 'import it for its address, as in: import url from "./logo.svg"';
  const wayOut = !page
    ? byImport
    : path.startsWith(`${PUBLIC}/`)
    ? `write "${page.base}${path.slice(PUBLIC.length + 1)}"`
    : `move it to public/${holder === PAGE ? "" : `, or ${byImport}`}`;
  return `${path}, which the build does not put at that address; ${wayOut}`;
}
