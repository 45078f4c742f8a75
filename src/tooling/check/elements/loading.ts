// Which scripts have run, or are on their way, when a template shows.
import type { Link, Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { add } from "./lists.ts";

type Scripts = ReadonlySet<Script>;

/** A script that a route loads, or the page itself, and what has run by then. */
interface Stage {
  own: Scripts;
  before: Stage | undefined;
}

export class Loading {
  #sources: Sources;
  /** The page's is the first. There are none without a page. */
  #stages: Stage[] = [];
  #stagesWith = new Map<Script, Stage[]>();
  #importers = new Map<Script, Script[]>();
  #ancestors = new Map<Script, Scripts>();

  constructor(sources: Sources) {
    this.#sources = sources;
    for (const script of sources.scripts) {
      for (const target of this.#targetsOf(script, () => true)) {
        add(this.#importers, target, script);
      }
    }
    if (!sources.page?.scripts.length) return;
    const routes = new Set<Script>();
    this.#addStage(sources.page.scripts, undefined);
    for (const stage of this.#stages) {
      for (const script of stage.own) {
        for (const route of this.#targetsOf(script, ({ kind }) => kind === "route")) {
          if (!routes.has(route)) this.#addStage([route], stage);
          routes.add(route);
        }
      }
    }
  }

  #addStage(entries: Script[], before: Stage | undefined): void {
    const own = new Set(entries);
    const stage = { own, before };
    for (const script of own) {
      add(this.#stagesWith, script, stage);
      for (const next of this.#targetsOf(script, ({ kind }) => kind !== "route")) {
        if (!has(before, next)) own.add(next);
      }
    }
    this.#stages.push(stage);
  }

  #targetsOf(script: Script, isWanted: (link: Link) => boolean): Script[] {
    return script.links.filter((link) => isWanted(link) && this.#runs(link, script))
      .flatMap(({ specifier }) => script.targets.get(specifier)!.script ?? []);
  }

  /** A compiler drops an import of TypeScript's whose names are unused, or used only as types. */
  #runs({ kind, statement }: Link, script: Script): boolean {
    if (kind === "type") return false;
    const isKept = statement?.type !== "ImportDeclaration" || !statement.specifiers.length ||
      this.#sources.settings.options.verbatimModuleSyntax || !/\.m?tsx?$/.test(script.name);
    return isKept ||
      statement.specifiers.some(({ local }: { local: { name: string } }) =>
        script.names.has(local.name)
      );
  }

  /** Whether the page itself loads one of `definers`. */
  isLoadedByPage(definers: Script[]): boolean {
    return definers.some((definer) => has(this.#stages[0], definer));
  }

  /**
   * Whether one of `definers` is loaded in any place where `user` is. A template that is `shared`
   * belongs to no component, and may show only on a route that loads later than its script.
   */
  isLoadedFor(user: Script, definers: Script[], isShared: boolean): boolean {
    const stages = this.#stagesWith.get(user);
    if (stages && !isShared) return stages.some((stage) => definers.some((one) => has(stage, one)));
    if (stages) return definers.some((definer) => this.#stagesWith.has(definer));
    // With no page to go by, any script may be the one that a program starts from.
    const starts = this.#ancestorsOf(user);
    return definers.some((one) => [...this.#ancestorsOf(one)].some((start) => starts.has(start)));
  }

  #ancestorsOf(script: Script): Scripts {
    if (!this.#ancestors.has(script)) {
      const found = new Set([script]);
      for (const one of found) {
        for (const importer of this.#importers.get(one) ?? []) found.add(importer);
      }
      this.#ancestors.set(script, found);
    }
    return this.#ancestors.get(script)!;
  }
}

function has(stage: Stage | undefined, script: Script): boolean {
  return !!stage && (stage.own.has(script) || has(stage.before, script));
}
