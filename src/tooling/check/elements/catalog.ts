// The catalog of elements: all that the code of one file needs to know of the rest of the project.
// It is made from syntax trees alone, with no types. After an edit, make a new one.
import type { Node } from "../../compiler/syntax.ts";
import { isAside } from "../../project/layout.ts";
import { pathFrom } from "../../project/project.ts";
import { originOf } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import { templateKind } from "../sources/static_templates.ts";
import { type Declared, isOff, type TagDefinition, TagDefinitions } from "./definitions.ts";
import { Libraries } from "./libraries.ts";
import { LoadOrder } from "./loading.ts";

/**
 * Whether a script's templates may be rendered into another component's shadow root, and so use its
 * scoped tags. That goes for a template outside any component, in a subclass, or with no shadow root.
 */
function mayRenderInOtherRoot(script: Script, components: Declared[]): boolean {
  const isOutsideClasses = ({ tag, start, end }: Node<"TaggedTemplateExpression">): boolean =>
    templateKind(script, tag)?.language === "html" &&
    !components.some(({ Class }) => Class && Class.node.start < start && end < Class.node.end);
  return script.templates.some(isOutsideClasses) ||
    components.some(({ Class, component, facts }) =>
      Class?.node.superClass || facts.extends ||
      isOff(originOf(script, component.options).node, "shadow")
    );
}

export class Catalog extends TagDefinitions {
  readonly loadOrder: LoadOrder = new LoadOrder(this.sources);
  #libraries: Libraries | undefined;
  #strings: Set<string> | undefined;
  #events: Set<string> | undefined;

  get tags(): Iterable<string> {
    return [this.byTag, ...this.scopedBy.values()].flatMap((tags) => [...tags.keys()]);
  }

  /** Manifests are large, so they are read only once a template has a tag of another library. */
  get libraries(): Libraries {
    return this.#libraries ??= new Libraries(this.sources);
  }

  /** The definitions that a tag in the script `user` may mean. */
  definitionsOf(tag: string, user: Script | undefined): TagDefinition[] {
    const scoping = [...this.scopedBy].filter(([, tags]) => tags.has(tag));
    if (!user || !scoping.length) return this.#globalDefinitionsOf(tag, user);
    const own = scoping.filter(([{ script }]) => script === user);
    const components = this.declaredIn(user);
    if (own.length && own.length === components.length) {
      return own.map(([, tags]) => tags.get(tag)!);
    }
    const meant = own.length || !mayRenderInOtherRoot(user, components) ? own : scoping;
    const scoped = meant.map(([, tags]) => tags.get(tag)!);
    // If one of the classes cannot be read, the tag may have any props.
    if (scoped.some(({ facts }) => !facts)) return [{}];
    return [...scoped, ...this.#globalDefinitionsOf(tag, user)];
  }

  /** Tests reuse tags. A script's own definition comes first, and then one outside the tests. */
  #globalDefinitionsOf(tag: string, user: Script | undefined): TagDefinition[] {
    const all = this.byTag.get(tag) ?? [];
    if (all.length < 2) return all;
    const isInApp = ({ definers }: TagDefinition): boolean =>
      !definers?.every(({ path }) => isAside(pathFrom(this.sources.project.root, path)));
    const choices = [all.filter(({ definers }) => definers?.includes(user!)), all.filter(isInApp)];
    return choices.find(({ length }) => length) ?? all;
  }

  /** Whether any script has this string, and so may use it as its own name of an event or attribute. */
  hasString(text: string): boolean {
    this.#strings ??= new Set(this.sources.scripts.flatMap(({ strings }) => [...strings]));
    return this.#strings.has(text) || this.isEmitted(text);
  }

  /** Whether any script seems to have a selector for this attribute, such as `:host([name])`. */
  isSelected(attribute: string): boolean {
    return this.sources.scripts.some(({ text }) => text.includes(`([${attribute}`));
  }

  /** Whether some component sends an event of this name, which then may bubble anywhere. */
  isEmitted(name: string): boolean {
    this.#events ??= new Set(this.declared.flatMap(({ facts }) => [...facts.events.keys()]));
    return this.#events.has(name);
  }
}
