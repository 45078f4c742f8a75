import { readFile } from "node:fs/promises";
import { loadPeer } from "../project/peers.ts";
import { openProject, type Project } from "../project/project.ts";
import type { Patch } from "../hot/page/runtime.ts";
import { loaderOf, SCRIPT } from "../project/layout.ts";
import { patchBetween } from "../hot/patch.ts";
import {
  NO_RUNTIME,
  RUNTIME,
  runtimeBeside,
  type Snapshot,
  takeSnapshot,
} from "../hot/snapshot.ts";
import { fileOfText, readText } from "./text_imports.ts";
import {
  fileOfId,
  type HotUpdate,
  isPlainFile,
  type ModuleNode,
  type PluginContext,
  type ViteEnvironment,
  type VitePlugin,
} from "./types.ts";

const CLIENT = `\0${RUNTIME}`;
const EVENT = "mortise:swap";

/** Passes patches from Vite's connection to the runtime. */
const RELAY = `
import.meta.hot?.on("${EVENT}", (patches) => {
  const detail = { patches, load: (url) => import(/* @vite-ignore */ url) };
  for (const overlay of document.querySelectorAll("vite-error-overlay")) overlay.remove();
  if (dispatchEvent(new CustomEvent("${EVENT}", { detail, cancelable: true }))) location.reload();
});`;

/** The scripts that an edit of these modules changes: for a text import, those that import it. */
function usersOf(modules: ModuleNode[], file: string): Set<ModuleNode> {
  return new Set(modules.flatMap((module) => {
    if (fileOfText(module.id)) return [...module.importers];
    const importers = [...module.importers];
    // A sheet, or a part of one, that is in the graph only because a text was made of it.
    const isOnlyText = importers.length && importers.every(({ id }) => fileOfText(id));
    return isOnlyText && !SCRIPT.test(file) ? [...usersOf(importers, file)] : module;
  }));
}

/** Swaps edited components under Vite's development server. */
export function hotSwap(): VitePlugin {
  /** The version of each module that pages run. */
  const running = new Map<string, Snapshot>();
  let resolve: PluginContext["resolve"];
  let project: Project;
  let runtime: string | undefined;

  function snapshotOf(id: string, source: string): Promise<Snapshot | undefined> {
    return takeSnapshot(id, source, async (specifier) => {
      const file = await resolve(specifier, id);
      if (!file) throw new Error(`${id}: cannot find "${specifier}"`);
      return await readText(fileOfId(file.id), project);
    });
  }

  /** Sends patches. If it gives nothing, Vite goes on to reload the page. */
  async function swap(
    environment: ViteEnvironment,
    { type, file, modules, read }: HotUpdate,
  ): Promise<ModuleNode[] | undefined> {
    const { config, hot, moduleGraph } = environment;
    if (config.consumer !== "client" || type !== "update" || !modules.length) return;
    const users = usersOf(modules, file);
    if (![...users].every(({ id }) => running.has(id!))) return;

    const patches: Patch[] = [];
    const next: Snapshot[] = [];
    for (const user of users) {
      const id = user.id!;
      moduleGraph.invalidateModule(user);
      const source = id === file ? await read() : await readFile(id, "utf8");
      const after = await snapshotOf(id, source);
      if (!after) await assertCompiles(id, source, project);
      const patch = after && await patchBetween(running.get(id)!, after, project);
      if (!patch) return;
      patches.push(patch);
      next.push(after);
    }
    for (const snapshot of next) running.set(snapshot.path, snapshot);
    hot.send(EVENT, patches);
    return [];
  }

  return {
    name: "mortise:hot-swap",
    enforce: "pre",
    apply: "serve",

    // The runtime has to share Mortise's modules with the app, and cannot once they are bundled.
    config: () => ({ optimizeDeps: { exclude: ["@mortise/core"] } }),

    configResolved({ root }): void {
      project = openProject(root);
    },

    async resolveId(specifier, importer): Promise<string | undefined> {
      if (specifier !== RUNTIME) return;
      const entry = await this.resolve(
        running.get(importer!)?.mortise ?? "@mortise/core",
        importer,
      );
      const beside = entry && runtimeBeside(entry.id);
      runtime ??= beside ? (await this.resolve(beside, entry.id))?.id : undefined;
      return CLIENT;
    },

    load(id): string | undefined {
      if (id !== CLIENT) return;
      return (runtime ? `export * from ${JSON.stringify(runtime)};` : NO_RUNTIME) + RELAY;
    },

    async transform(source, id): Promise<object | undefined> {
      if (this.environment.config.consumer !== "client") return;
      if (!SCRIPT.test(id) || !isPlainFile(id) || /\/node_modules\b/.test(id)) return;
      resolve = this.resolve.bind(this);
      // A page that is given a broken module never runs it, and has to reload after the fix.
      running.delete(id);
      const snapshot = await snapshotOf(id, source);
      if (!snapshot) return;
      running.set(id, snapshot);
      return { code: snapshot.code, map: null };
    },

    hotUpdate(update): Promise<ModuleNode[] | undefined> {
      return swap(this.environment, update).catch((error) => {
        // Vite shows it in the page, but not in the terminal.
        this.environment.logger.error(error.message);
        throw error;
      });
    },
  };
}

/** Thrown from `hotUpdate`, a syntax error shows in Vite's overlay, and the page keeps its state. */
async function assertCompiles(id: string, source: string, project: Project): Promise<void> {
  const esbuild = await loadPeer("esbuild", project);
  await esbuild.transform(source, { loader: loaderOf(id), sourcefile: id });
}
