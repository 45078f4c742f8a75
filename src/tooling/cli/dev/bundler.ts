import { resolve } from "node:path";
import type { BuildContext, BuildFailure, BuildOptions, BuildResult } from "esbuild";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { checkViews } from "../../ahead/views/pass.ts";
import { esbuildOptions } from "../../compiler/bundler/options.ts";
import { CliError, describeMessage, isSystemError } from "../../project/errors.ts";
import { pageFiles, publicFiles, type Shipped } from "../../project/output/shipped.ts";
import {
  addToHead,
  entryPointsOf,
  linkBundles,
  type Page,
  readPage,
  writePage,
} from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import { BuildInputs, hotModules } from "./hot_modules.ts";

/** The path, below the page's base, of the bundles and of `dev`'s own routes. */
export const DEV_PREFIX = "@mortise/";

/** The app, built in memory. */
export interface PageBuild {
  page: Page;
  inputs: BuildInputs;
  /** By their paths below the page's base. A name has a hash of the content in it. */
  outputs: Map<string, Uint8Array>;
  /** What the page loads as it is, from outside public/. */
  pageFiles: Shipped;
  /** The addresses of the page's style sheets. */
  sheets: string[];
  warnings: string[];
  /** The page, with `script` before the app's own scripts, so that it catches their errors. */
  html(script: string): string;
}

/** A line for each fault of a build. An error that is no fault of the project passes through. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof CliError || isSystemError(error)) return [error.message];
  if (!(error as BuildFailure).errors) throw error;
  return (error as BuildFailure).errors.map(describeMessage);
}

/** Builds again and again, and keeps esbuild's context so that it can reuse its work. */
export class IncrementalBundler {
  #context: BuildContext | undefined;
  #key: string | undefined;

  constructor(protected project: Project) {}

  /** Makes the next build read the project's settings anew. */
  async reset(): Promise<void> {
    await this.#context?.dispose();
    this.#context = undefined;
  }

  /** `options` is asked only for the first build, and again whenever `key` has changed. */
  protected async rebuild(key: string, options: () => BuildOptions): Promise<BuildResult> {
    if (key !== this.#key) await this.reset();
    this.#key = key;
    this.#context ??= await (await loadPeer("esbuild", this.project)).context(options());
    return await this.#context.rebuild();
  }
}

/** Builds the page's scripts and style sheets for a browser. */
export class PageBundler extends IncrementalBundler {
  /** What the last build read, even if it failed. */
  inputs: BuildInputs = new BuildInputs();

  /** Gives the build, or a line for each fault. */
  async build(): Promise<PageBuild | string[]> {
    this.inputs = new BuildInputs();
    try {
      const page = await readPage(this.project);
      return this.#describe(page, await this.rebuild(page.source, () => this.#options(page)));
    } catch (error) {
      return describeFailure(error);
    }
  }

  #options({ entries, base }: Page): BuildOptions {
    const project = this.project;
    // These two are here for their errors alone, so that what would fail a build shows now.
    publicFiles(project);
    const checks = aheadOfTime(project, { passes: [checkViews] });
    return esbuildOptions(project, {
      entries,
      plugins: [checks, hotModules(project, () => this.inputs)],
      entryPoints: entryPointsOf(entries),
      // Two scripts of one page must share their modules.
      splitting: true,
      outdir: DEV_PREFIX,
      publicPath: base + DEV_PREFIX,
      entryNames: "[name]-[hash]",
      sourcemap: "linked",
      metafile: true,
      write: false,
    });
  }

  #describe(page: Page, { outputFiles, metafile, warnings }: BuildResult): PageBuild {
    const { root } = this.project;
    const address = (output: string): string =>
      page.base + DEV_PREFIX +
      encodeURIComponent(pathFrom(resolve(root, DEV_PREFIX), resolve(root, output)));
    const { edits, links, sheets } = linkBundles(page, metafile!, address);
    const end = addToHead(page, links);
    const first = page.entries.find(({ kind }) => kind === "script")?.element.sourceCodeLocation;
    const start = Math.min(first?.startOffset ?? Infinity, end.start);
    return {
      page,
      sheets,
      pageFiles: pageFiles(this.project, page).files,
      inputs: this.inputs,
      outputs: new Map(outputFiles!.map(({ path, contents }) => [pathFrom(root, path), contents])),
      warnings: warnings.map(describeMessage),
      html: (text) => writePage(page, [end, { start, end: start, text }, ...edits]),
    };
  }
}
