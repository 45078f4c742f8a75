// What a template can ask of the project as a whole.
import { isAside } from "../../project/layout.ts";
import { pathFrom } from "../../project/project.ts";
import type { Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { type Definition, Definitions } from "./definitions.ts";
import type { Instances } from "./instances.ts";
import { type Libraries, readLibraries } from "./libraries.ts";
import { Loading } from "./loading.ts";

export class Catalog extends Definitions {
  readonly loading: Loading;
  #sources: Sources;
  #libraries: Libraries | undefined;
  #strings: Set<string> | undefined;
  #events: Set<string> | undefined;

  constructor(sources: Sources, instances: Instances) {
    super(sources, instances);
    this.#sources = sources;
    this.loading = new Loading(sources);
  }

  get tags(): Iterable<string> {
    return this.byTag.keys();
  }

  /** Manifests are large, so they are read only once a template has a tag of another library. */
  get libraries(): Libraries {
    return this.#libraries ??= readLibraries(this.#sources);
  }

  /** The definitions that `user` may mean. Tests reuse tags, so one of theirs counts only there. */
  definitionsOf(tag: string, user: Script | undefined): Definition[] {
    const all = this.byTag.get(tag) ?? [];
    if (all.length < 2) return all;
    const isInApp = ({ definers }: Definition): boolean =>
      !definers?.every(({ path }) => isAside(pathFrom(this.#sources.project.root, path)));
    const choices = [all.filter(({ definers }) => definers?.includes(user!)), all.filter(isInApp)];
    return choices.find(({ length }) => length) ?? all;
  }

  /** Whether any script has this text as a string, as the name of an event of its own would be. */
  isSpelt(text: string): boolean {
    this.#strings ??= new Set(this.#sources.scripts.flatMap(({ strings }) => [...strings]));
    return this.#strings.has(text) || this.isEmitted(text);
  }

  /** Whether a selector in any script seems to go by this attribute. */
  isSelected(attribute: string): boolean {
    return this.#sources.scripts.some(({ text }) => text.includes(`([${attribute}`));
  }

  /** Whether some component sends an event of this name, which then may bubble anywhere. */
  isEmitted(name: string): boolean {
    this.#events ??= new Set(this.declared.flatMap(({ facts }) => [...facts.events.keys()]));
    return this.#events.has(name);
  }
}
