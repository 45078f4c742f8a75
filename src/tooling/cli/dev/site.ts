import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Patch } from "../../hot/page/runtime.ts";
import { patchBetween } from "../../hot/patch.ts";
import { decodePath, type Project } from "../../project/project.ts";
import type { Shipped } from "../../project/output/shipped.ts";
import { DEV_PREFIX, type PageBuild } from "./bundler.ts";
import type { DevStatus } from "./client.ts";
import type { SourceMapText } from "./stack_traces.ts";

const BLANK = '<!doctype html><title>Error</title><link rel="icon" href="data:,">';

/** How much is kept for pages that have been open through many edits. */
const MAX_BUILDS = 10;
const MAX_PATCHES = 200;
const MAX_FAILURES = 5;
const MAX_REPORTS = 20;

/** The last good build, the errors since then, and the open pages that are told of both. */
export class DevSite {
  readonly listeners: Set<(status: DevStatus) => void> = new Set();
  /** What the pages are told. */
  readonly status: DevStatus = { version: randomUUID(), errors: [], failures: [], reports: [] };
  #build: PageBuild | undefined;
  /** The code of the patches that pages run, by the names that the client gives them. */
  #patchCodes = new Map<string, string>();
  /** A page that has been swapped still asks for the lazy chunks of the build that it loaded. */
  #loaded = new Set<PageBuild["outputs"]>();

  constructor(private project: Project) {}

  get base(): string {
    return this.#build?.page.base ?? "/";
  }

  get pageFiles(): Shipped {
    return this.#build?.pageFiles ?? new Map();
  }

  /** A page that only shows the faults. */
  blank(): string {
    return BLANK + this.#client();
  }

  /** The page for any route. Before a build has succeeded, it is blank. */
  html(): string {
    return this.#build?.html(this.#client()) ?? this.blank();
  }

  #client(): string {
    return `<script type="module" src="/${DEV_PREFIX}client.js?version=${this.status.version}"></script>`;
  }

  /** Clears the failures, and keeps this build, whose lazy chunks the new page may ask for. */
  onPageLoad(): void {
    this.status.failures = [];
    if (this.#build) keepLast(this.#loaded.add(this.#build.outputs), MAX_BUILDS);
  }

  /** The decoded path that an address names, from the page's base. */
  pathOf(address: string): string | undefined {
    return decodePath(address.startsWith(this.base) ? address.slice(this.base.length) : address);
  }

  output(path: string): Uint8Array | undefined {
    return [this.#build?.outputs, ...this.#loaded].find((outputs) => outputs?.has(path))?.get(path);
  }

  /** The source map of the script or the patch at this address. */
  sourceMapOf(address: string): SourceMapText | undefined {
    const { root } = this.project;
    const inline = this.#patchCodes.get(address)?.split("base64,").at(-1);
    if (inline) return { text: Buffer.from(inline, "base64").toString(), folder: root };
    const map = this.output(`${this.pathOf(address)}.map`);
    return map && { text: new TextDecoder().decode(map), folder: join(root, DEV_PREFIX) };
  }

  /** Shows a failure of the app's own server over the pages. */
  addFailure(text: string): void {
    this.status.failures = [...new Set([...this.status.failures, text])].slice(0, MAX_FAILURES);
    this.#broadcast();
  }

  /** Shows what a check has found over the pages. */
  showReports(reports: string[]): void {
    const more = reports.length - MAX_REPORTS;
    const rest = more > 0 ? [`The terminal has ${more} more.`] : [];
    const shown = [...reports.slice(0, MAX_REPORTS), ...rest];
    if (shown.join() === this.status.reports.join()) return;
    this.status.reports = shown;
    this.#broadcast();
  }

  fail(errors: string[]): void {
    this.status.errors = errors;
    this.#broadcast();
  }

  /** Brings every page to `build`, and says how. */
  async advance(
    build: PageBuild,
    mustReload: boolean,
  ): Promise<"reloaded" | "swapped" | "unchanged"> {
    const before = this.#build;
    const patches = before && !mustReload ? await this.#patches(before, build) : undefined;
    const sheets = (before?.sheets ?? [])
      .map((old, at): [string, string] => [old, build.sheets[at]])
      .filter(([old, current]) => old !== current);
    const isUnchanged = patches?.length === 0 && !sheets.length;
    const from = this.status.version;
    this.#build = build;
    this.status.errors = [];
    if (!isUnchanged) Object.assign(this.status, { version: randomUUID(), failures: [] });
    if (!patches) this.#loaded.clear();
    patches?.forEach(({ code }, at) =>
      this.#patchCodes.set(`/${DEV_PREFIX}patch-${this.status.version}-${at}`, code)
    );
    keepLast(this.#patchCodes, MAX_PATCHES);
    this.#broadcast(patches && { from, patches, sheets });
    return isUnchanged ? "unchanged" : patches ? "swapped" : "reloaded";
  }

  async #patches(before: PageBuild, after: PageBuild): Promise<Patch[] | undefined> {
    const [old, current] = [before.inputs, after.inputs];
    const isAlike = before.page.source === after.page.source &&
      before.sheets.length === after.sheets.length &&
      old.snapshots.size === current.snapshots.size &&
      old.unswappable.size === current.unswappable.size &&
      [...old.unswappable].every(([key, content]) => current.unswappable.get(key) === content);
    if (!isAlike) return;
    const patches: Patch[] = [];
    for (const [path, snapshot] of current.snapshots) {
      const previous = old.snapshots.get(path);
      if (!previous) return;
      const isSame = previous.code === snapshot.code &&
        [...snapshot.texts].every(([name, text]) => previous.texts.get(name) === text);
      if (isSame) continue;
      const patch = await patchBetween(previous, snapshot, this.project);
      if (!patch) return;
      patches.push(patch);
    }
    return patches;
  }

  #broadcast(swap?: DevStatus["swap"]): void {
    for (const listener of this.listeners) listener({ ...this.status, swap });
  }
}

function keepLast<Key>(all: Set<Key> | Map<Key, unknown>, count: number): void {
  for (const key of [...all.keys()].slice(0, -count)) all.delete(key);
}
