import { resolve } from "node:path";
import type { BuildContext, BuildFailure, BuildResult } from "esbuild";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { checkViews } from "../../ahead/views/pass.ts";
import { esbuildOptions } from "../../compiler/bundler/options.ts";
import { CliError, describeMessage, isSystemError } from "../../project/errors.ts";
import { pageFiles, publicFiles, type Shipped } from "../../project/output/shipped.ts";
import {
  addToHead,
  entryPointsOf,
  outputOf,
  type Page,
  pointAt,
  readPage,
  writePage,
} from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import { hotModules, Reading } from "./hot_modules.ts";

/** Where the server's own files are, below the page's base. */
export const OWN = "@mortise/";

/** The app, built in memory. */
export interface Build {
  page: Page;
  reading: Reading;
  /** By their paths below the page's base. A name has a hash of the content in it. */
  outputs: Map<string, Uint8Array>;
  /** What the page loads as it is, from outside public/. */
  pageFiles: Shipped;
  /** The addresses of the page's style sheets. */
  sheets: string[];
  warnings: string[];
  /** The page, with `script` ahead of the app's own, whose errors it is to hear. */
  html(script: string): string;
}

/** A line for each fault of a build. An error that is no fault of the project passes through. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof CliError || isSystemError(error)) return [error.message];
  if (!(error as BuildFailure).errors) throw error;
  return (error as BuildFailure).errors.map(describeMessage);
}

/** Builds the app again and again, and keeps what esbuild can reuse. */
export class Bundler {
  /** What the last build read, even if it failed. */
  reading: Reading = new Reading();
  #project: Project;
  #context: BuildContext | undefined;
  #pageSource: string | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /** Gives the build, or a line for each fault. */
  async build(): Promise<Build | string[]> {
    this.reading = new Reading();
    try {
      const page = await readPage(this.#project);
      if (page.source !== this.#pageSource) await this.reset();
      this.#pageSource = page.source;
      this.#context ??= await this.#createContext(page);
      return this.#describe(page, await this.#context.rebuild());
    } catch (error) {
      return describeFailure(error);
    }
  }

  /** Makes the next build read the project's settings anew. */
  async reset(): Promise<void> {
    await this.#context?.dispose();
    this.#context = undefined;
  }

  async #createContext({ entries, base }: Page): Promise<BuildContext> {
    const project = this.#project;
    // These two are here for their errors alone, so that what would fail a build shows now.
    publicFiles(project);
    const checks = aheadOfTime(project, { passes: [checkViews] });
    const plugins = [checks, hotModules(project, () => this.reading)];
    return await (await loadPeer("esbuild", project)).context({
      ...esbuildOptions(project, { entries, plugins }),
      entryPoints: entryPointsOf(entries),
      // Two scripts of one page must share their modules.
      splitting: true,
      outdir: OWN,
      publicPath: base + OWN,
      entryNames: "[name]-[hash]",
      sourcemap: "linked",
      metafile: true,
      write: false,
    });
  }

  #describe(page: Page, { outputFiles, metafile, warnings }: BuildResult): Build {
    const { root } = this.#project;
    const address = (output: string): string =>
      page.base + OWN + encodeURIComponent(pathFrom(resolve(root, OWN), resolve(root, output)));
    const sheets: string[] = [];
    let links = "";
    const edits = page.entries.map((entry) => {
      const output = outputOf(entry, metafile!);
      const { cssBundle } = metafile!.outputs[output];
      if (entry.kind === "style") sheets.push(address(output));
      if (cssBundle) {
        sheets.push(address(cssBundle));
        links += `<link rel="stylesheet" href="${address(cssBundle)}">`;
      }
      return pointAt(entry, address(output));
    });
    const end = addToHead(page, links);
    const first = page.entries.find(({ kind }) => kind === "script")?.element.sourceCodeLocation;
    const start = Math.min(first?.startOffset ?? Infinity, end.start);
    return {
      page,
      sheets,
      pageFiles: pageFiles(this.#project, page).files,
      reading: this.reading,
      outputs: new Map(outputFiles!.map(({ path, contents }) => [pathFrom(root, path), contents])),
      warnings: warnings.map(describeMessage),
      html: (text) => writePage(page, [end, { start, end: start, text }, ...edits]),
    };
  }
}
