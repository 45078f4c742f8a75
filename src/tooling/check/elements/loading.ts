// Works out which scripts have been loaded when a template shows, to report a forgotten import.
//
// It is not enough that some script imports a tag's module: a lazy route would then work only after a
// visit to the route that imports it. So scripts are grouped as a bundler would split them.
import type { ImportLink, Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { add, cached } from "../../project/maps.ts";

type Scripts = ReadonlySet<Script>;

/** The scripts that the page or one route loads, and the chunk that is loaded before them. */
interface LoadedChunk {
  own: Scripts;
  before: LoadedChunk | undefined;
}

export class LoadOrder {
  /** The page's chunk is the first. Without a page there are none. */
  #chunks: LoadedChunk[] = [];
  #chunksWith = new Map<Script, LoadedChunk[]>();
  #importers = new Map<Script, Script[]>();
  #ancestors = new Map<Script, Scripts>();

  constructor(readonly sources: Sources) {
    for (const script of sources.scripts) {
      for (const target of this.#targetsOf(script, () => true)) {
        add(this.#importers, target, script);
      }
    }
    if (!sources.page?.scripts.length) return;
    const routes = new Set<Script>();
    this.#addChunk(sources.page.scripts, undefined);
    for (const chunk of this.#chunks) {
      for (const script of chunk.own) {
        for (const route of this.#targetsOf(script, ({ kind }) => kind === "route")) {
          if (!routes.has(route)) this.#addChunk([route], chunk);
          routes.add(route);
        }
      }
    }
  }

  #addChunk(entries: Script[], before: LoadedChunk | undefined): void {
    const own = new Set(entries);
    const chunk = { own, before };
    for (const script of own) {
      add(this.#chunksWith, script, chunk);
      for (const next of this.#targetsOf(script, ({ kind }) => kind !== "route")) {
        if (!has(before, next)) own.add(next);
      }
    }
    this.#chunks.push(chunk);
  }

  #targetsOf(script: Script, isWanted: (link: ImportLink) => boolean): Script[] {
    return script.links.filter((link) => isWanted(link) && this.#runs(link, script))
      .flatMap(({ specifier }) => script.targets.get(specifier)!.script ?? []);
  }

  /** A compiler drops an import of TypeScript's whose names are unused, or used only as types. */
  #runs({ kind, statement }: ImportLink, script: Script): boolean {
    if (kind === "type") return false;
    const isKept = statement?.type !== "ImportDeclaration" || !statement.specifiers.length ||
      this.sources.settings.options.verbatimModuleSyntax || !/\.m?tsx?$/.test(script.name);
    return isKept ||
      statement.specifiers.some(({ local }) => script.names.has(local.name));
  }

  /** Whether the page itself loads one of `definers`. */
  isLoadedByPage(definers: Script[]): boolean {
    return definers.some((definer) => has(this.#chunks[0], definer));
  }

  /**
   * Whether one of `definers` is loaded in any place where `user` is. With `isShared`, the template
   * belongs to no component, and a route that loads later than its script may be all that shows it.
   */
  isLoadedFor(user: Script, definers: Script[], isShared: boolean): boolean {
    const chunks = this.#chunksWith.get(user);
    if (chunks && !isShared) return chunks.some((chunk) => definers.some((one) => has(chunk, one)));
    if (chunks) return definers.some((definer) => this.#chunksWith.has(definer));
    // With no page to go by, any script may be the one that a program starts from.
    const starts = this.#ancestorsOf(user);
    return definers.some((one) => [...this.#ancestorsOf(one)].some((start) => starts.has(start)));
  }

  #ancestorsOf(script: Script): Scripts {
    return cached(this.#ancestors, script, () => {
      const found = new Set([script]);
      for (const one of found) for (const next of this.#importers.get(one) ?? []) found.add(next);
      return found;
    });
  }
}

function has(chunk: LoadedChunk | undefined, script: Script): boolean {
  return !!chunk && (chunk.own.has(script) || has(chunk.before, script));
}
