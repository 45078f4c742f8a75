import { randomUUID } from "node:crypto";
import type { Patch } from "../../hot/page/runtime.ts";
import { patchBetween } from "../../hot/patch.ts";
import type { Project } from "../../project/project.ts";
import { type Build, OWN } from "./bundler.ts";
import type { News } from "./client.ts";

const BLANK = '<!doctype html><title>The build failed</title><link rel="icon" href="data:,">';

/** The last good build, the faults since, and the pages that want to hear of either. */
export class Site {
  readonly listeners: Set<(news: News) => void> = new Set();
  #project: Project;
  #build: Build | undefined;
  #version: string = randomUUID();
  #errors: string[] = [];
  /** A page that has been swapped still asks for the lazy chunks of the build that it loaded. */
  #loaded = new Set<Build>();

  constructor(project: Project) {
    this.#project = project;
  }

  get base(): string {
    return this.#build?.page.base ?? "/";
  }

  get news(): News {
    return { version: this.#version, errors: this.#errors };
  }

  /** The page for any route. Before a build has succeeded, it only shows the faults. */
  html(): string {
    const client =
      `<script type="module" src="/${OWN}client.js?version=${this.#version}"></script>`;
    if (!this.#build) return BLANK + client;
    this.#loaded.add(this.#build);
    return this.#build.html(client);
  }

  output(path: string): Uint8Array | undefined {
    return [this.#build, ...this.#loaded].find((build) => build?.outputs.has(path))?.outputs.get(
      path,
    );
  }

  fail(errors: string[]): void {
    this.#errors = errors;
    this.#tell();
  }

  /** Brings every page to `build`, and says how. */
  async advance(build: Build, mustReload: boolean): Promise<"reloaded" | "swapped" | "unchanged"> {
    const before = this.#build;
    const patches = before && !mustReload ? await this.#patches(before, build) : undefined;
    const sheets = (before?.sheets ?? []).map((
      old,
      at,
    ): [string, string] => [old, build.sheets[at]])
      .filter(([old, current]) => old !== current);
    const isUnchanged = patches?.length === 0 && !sheets.length;
    const from = this.#version;
    this.#build = build;
    this.#errors = [];
    if (!isUnchanged) this.#version = randomUUID();
    if (!patches) this.#loaded.clear();
    this.#tell(patches && { from, patches, sheets });
    return isUnchanged ? "unchanged" : patches ? "swapped" : "reloaded";
  }

  async #patches(before: Build, after: Build): Promise<Patch[] | undefined> {
    const [old, current] = [before.reading, after.reading];
    const isAlike = before.page.source === after.page.source &&
      before.sheets.length === after.sheets.length &&
      old.snapshots.size === current.snapshots.size && old.fixed.size === current.fixed.size &&
      [...old.fixed].every(([key, content]) => current.fixed.get(key) === content);
    if (!isAlike) return;
    const patches: Patch[] = [];
    for (const [path, snapshot] of current.snapshots) {
      const previous = old.snapshots.get(path);
      if (!previous) return;
      const isSame = previous.code === snapshot.code &&
        [...snapshot.texts].every(([name, text]) => previous.texts.get(name) === text);
      if (isSame) continue;
      const patch = await patchBetween(previous, snapshot, this.#project);
      if (!patch) return;
      patches.push(patch);
    }
    return patches;
  }

  #tell(swap?: News["swap"]): void {
    for (const listener of this.listeners) listener({ ...this.news, swap });
  }
}
