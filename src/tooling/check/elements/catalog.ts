// What a template can ask of the project as a whole.
import { entryOf, type Node } from "../../compiler/syntax.ts";
import { isAside } from "../../project/layout.ts";
import { pathFrom } from "../../project/project.ts";
import { mortiseName, originOf } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { type Declared, type Definition, Definitions } from "./definitions.ts";
import type { Instances } from "./instances.ts";
import { type Libraries, readLibraries } from "./libraries.ts";
import { Loading } from "./loading.ts";

/**
 * Whether a script's templates may have the scoped tags of another's component: one outside its
 * components may, and so may those of a subclass, or of a component with no shadow root.
 */
function mayShowElsewhere(script: Script, components: Declared[]): boolean {
  const isLoose = ({ tag, start, end }: Node): boolean =>
    mortiseName(script, tag) === "html" &&
    !components.some(({ Class }) => Class && Class.node.start < start && end < Class.node.end);
  return script.calls.some(isLoose) ||
    components.some(({ Class, component, facts }) =>
      Class?.node.superClass || facts.extends ||
      entryOf(originOf(script, component.options).node, "shadow")?.value === false
    );
}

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
    return [this.byTag, ...this.scopedBy.values()].flatMap((tags) => [...tags.keys()]);
  }

  /** Manifests are large, so they are read only once a template has a tag of another library. */
  get libraries(): Libraries {
    return this.#libraries ??= readLibraries(this.#sources);
  }

  /** The definitions that `user` may mean. */
  definitionsOf(tag: string, user: Script | undefined): Definition[] {
    const scopers = [...this.scopedBy].filter(([, tags]) => tags.has(tag));
    if (!user || !scopers.length) return this.#globalDefinitionsOf(tag, user);
    const own = scopers.filter(([{ script }]) => script === user);
    const components = this.declared.filter(({ script }) => script === user);
    if (own.length && own.length === components.length) {
      return own.map(([, tags]) => tags.get(tag)!);
    }
    const meant = own.length || !mayShowElsewhere(user, components) ? own : scopers;
    const scoped = meant.map(([, tags]) => tags.get(tag)!);
    // Beside a class that cannot be read, the props of no other can be insisted on.
    if (scoped.some(({ facts }) => !facts)) return [{}];
    return [...scoped, ...this.#globalDefinitionsOf(tag, user)];
  }

  /** Tests reuse tags, so one of theirs counts only there. */
  #globalDefinitionsOf(tag: string, user: Script | undefined): Definition[] {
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
