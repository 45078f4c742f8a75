// Every tag that the project defines: by `Component`, `define`, `lazy`, `scoped`, `provideRouter`
// or `customElements.define`.
import type { Component } from "../../compiler/module.ts";
import { isMortise } from "../../compiler/imports.ts";
import {
  type ClassNode,
  entryOf,
  is,
  isMember,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  propertiesOf,
  targetOfCall,
  textOf,
  walk,
} from "../../compiler/syntax.ts";
import { pathFrom } from "../../project/project.ts";
import {
  argumentsTo,
  constantText,
  mortiseName,
  originOf,
  type Written,
} from "../sources/origins.ts";
import { type Script, specifiersOf } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { classOfComponent, readClass, valueOf } from "./classes.ts";
import { classOf, type Decorations, findDecorations } from "./decorators.ts";
import { type ComponentFacts, controlFacts, CONTROLS, OUTLET } from "./facts.ts";
import { exportClass } from "./instances.ts";
import { add } from "../../project/maps.ts";

/** One place that defines a tag. A tag may have several. */
export interface TagDefinition {
  /** Absent for an element that is no Mortise component, or whose class cannot be found. */
  facts?: ComponentFacts;
  /** The tag is defined once any of these has run. Absent if there is nothing to load. */
  definers?: Script[];
  /** What to tell the user if none has. */
  advice?: string;
  /** Whether its class has `register: false`. */
  needsDefine?: boolean;
}

/** A call of `Component` in a script. */
export interface Declared {
  script: Script;
  component: Component;
  Class: Written<ClassNode> | undefined;
  tag: string | undefined;
  facts: ComponentFacts;
}

/** Whether an option is written as `false`. */
export function isOff(options: MaybeNode, key: string): boolean {
  const value = entryOf(options, key);
  return value?.type === "BooleanLiteral" && !value.value;
}

const isUi = (specifier: string): boolean => isMortise(specifier) && /\bui\b/.test(specifier);

export class TagDefinitions {
  readonly declared: Declared[] = [];
  readonly byTag: Map<string, TagDefinition[]> = new Map();
  /** The tags that a component's option `elements` gives to its shadow root. */
  readonly scopedBy: Map<Declared, Map<string, TagDefinition>> = new Map();
  readonly decorations: Decorations;
  /** Whether the project defines tags, or loads scripts, that cannot be told from its source. */
  hasUnknownTags = false;
  hasUnknownImports = false;
  #byScript = new Map<Script, Declared[]>();
  #byClass = new Map<Node | string, TagDefinition>();
  /** The spreads that are being read, since objects may spread each other in a circle. */
  #spreads = new Set<Node>();

  constructor(readonly sources: Sources) {
    const parsed = sources.scripts.filter(({ module }) => module);
    const { known, unknown } = findDecorations(parsed);
    this.decorations = known;
    for (const script of parsed) {
      const stems = new Set<string>();
      for (const one of script.module!.components) this.#addComponent(script, one, stems);
    }
    for (const { script, facts } of this.declared) {
      // A function that decorates what it is given may be called by any script that imports it.
      const reached = [script, ...Array.from(script.targets.values(), (target) => target.script)];
      facts.isOpen ||= reached.some((one) => unknown.has(one!));
    }
    this.#addOutlets(parsed);
    this.#addControls(parsed);
    for (const declared of this.declared) this.#addScoped(declared);
    for (const script of parsed) {
      this.#addImporter(script);
      for (const call of script.calls) this.#addCall(script, call);
    }
    for (const script of sources.scripts) {
      this.hasUnknownImports ||= !script.module || script.hasComputedImport;
      // A script that does not parse is taken to define each tag that follows a `selector:` in it.
      const guesses = script.module ? [] : script.text.matchAll(/selector:\s*["'`]([^"'`]+)/g);
      for (const [, tag] of guesses) add(this.byTag, tag, {});
    }
  }

  declaredIn(script: Script | undefined): Declared[] {
    return script && this.#byScript.get(script) || [];
  }

  /** `stems` has the generated names that the script's earlier components have taken. */
  #addComponent(script: Script, component: Component, stems: Set<string>): void {
    const { call } = component;
    if (mortiseName(script, call.callee) !== "Component") return;
    const { script: home = script, node: options } = originOf(script, component.options);
    const Class = classOfComponent(script, component);
    const tag = constantText(home, entryOf(options, "selector"));
    const name = Class?.node.id?.name;
    let stem = `__${(tag ?? name ?? "").replace(/\W/g, "_")}_Instance`;
    while (stems.has(stem)) stem += "_";
    stems.add(stem);
    const facts = Class ? readClass(Class, this.decorations) : { ...controlFacts(), isOpen: true };
    facts.exported = Class && exportClass(Class, script, call, stem);
    facts.extends = constantText(home, entryOf(options, "extends"));
    const declared = { script, component, Class, tag, facts };
    this.declared.push(declared);
    add(this.#byScript, script, declared);

    const path = pathFrom(this.sources.project.root, script.path);
    const needsDefine = isOff(options, "register");
    // If its own script names it once more, that may be to pass it to `define`.
    const isPassedOn = !name || (script.names.get(name) ?? 0) > (nameOf(call.arguments[1]) ? 2 : 1);
    const definition: TagDefinition = needsDefine
      ? { facts, definers: isPassedOn ? [script] : [], advice: `call define(${name})`, needsDefine }
      : { facts, definers: [script], advice: `import ${path}` };
    if (Class) this.#byClass.set(Class.node, definition);
    if (tag) add(this.byTag, tag, definition);
    else this.hasUnknownTags = true;
  }

  /** A router defines the tag in its option `outlet`, or else `<mt-outlet>`. */
  #addOutlets(scripts: Script[]): void {
    const tags = new Set<string>();
    for (const script of scripts) {
      for (const call of script.calls) {
        const given = argumentsTo("provideRouter", script, call);
        if (!given) continue;
        const { script: home = script, node: options } = originOf(script, given[1]);
        const outlet = entryOf(options, "outlet");
        const tag = constantText(home, outlet);
        this.hasUnknownTags ||= !!outlet && !tag;
        tags.add(tag ?? OUTLET);
      }
    }
    const [first = OUTLET] = tags;
    const facts = controlFacts();
    for (const tag of [first, ...tags]) if (!this.byTag.has(tag)) add(this.byTag, tag, { facts });
    const advice = `write <${first}>, which provideRouter has as its outlet`;
    if (!this.byTag.has(OUTLET)) add(this.byTag, OUTLET, { facts, definers: [], advice });
  }

  #addControls(scripts: Script[]): void {
    const specifier = scripts.flatMap(({ links }) => links.map((link) => link.specifier))
      .find(isUi);
    for (const [name, { tag }] of Object.entries(CONTROLS)) {
      if (this.byTag.has(tag)) continue;
      const facts = controlFacts(name);
      if (specifier) facts.exported = { from: specifier, name };
      const advice = `call define(${name}), with ${name} from @mortise/core/ui`;
      this.#byClass.set(name, { facts, definers: [], advice, needsDefine: true });
      add(this.byTag, tag, this.#byClass.get(name)!);
    }
  }

  #definitionOf(script: Script, node: MaybeNode): TagDefinition | undefined {
    return this.#byClass.get(classOf(script, node)?.node ?? mortiseName(script, node) ?? "");
  }

  #addScoped(declared: Declared): void {
    const { script: user, component } = declared;
    const { script: home = user, node: options } = originOf(user, component.options);
    const elements = entryOf(options, "elements");
    if (!elements) return;
    const { script = home, node: call } = originOf(home, elements);
    const tags = new Map<string, TagDefinition>();
    this.scopedBy.set(declared, tags);
    this.#addEntries(script, argumentsTo("scoped", script, call)?.[0], tags);
  }

  #addEntries(script: Script, entries: MaybeNode, tags: Map<string, TagDefinition>): void {
    const { script: home = script, node } = originOf(script, entries);
    if (!propertiesOf(node)) this.hasUnknownTags = true;
    for (const entry of propertiesOf(node) ?? []) {
      const tag = "key" in entry && entry.computed ? constantText(home, entry.key) : keyOf(entry);
      if (tag) tags.set(tag, { facts: this.#definitionOf(home, valueOf(entry))?.facts });
      else if (entry.type === "SpreadElement" && !this.#spreads.has(entry)) {
        this.#spreads.add(entry);
        this.#addEntries(home, entry.argument, tags);
        this.#spreads.delete(entry);
      } else this.hasUnknownTags = true;
    }
  }

  /** A class that does not register itself is taken to be defined by any script that uses it. */
  #addImporter(script: Script): void {
    for (const link of script.links) {
      const { kind, specifier, statement } = link;
      const target = script.targets.get(specifier)!.script;
      const isWhole = kind === "dynamic" || kind === "route" ||
        is(specifiersOf(link)?.[0], "ImportNamespaceSpecifier");
      const classes = isUi(specifier)
        ? Object.keys(CONTROLS)
        : target?.module?.components.flatMap((component) => component.class ?? []) ?? [];
      const used = isWhole
        ? classes.map((Class) => this.#byClass.get(Class))
        : (statement?.type === "ImportDeclaration" ? statement.specifiers : [])
          .filter(({ local }) => script.names.has(local.name))
          .map(({ local }) => this.#definitionOf(script, local));
      for (const definition of used) {
        if (definition?.needsDefine) definition.definers!.push(isWhole && target || script);
      }
    }
  }

  #addCall(script: Script, { callee, arguments: given }: Script["calls"][0]): void {
    const name = mortiseName(script, callee);
    const registry = isMember(callee) && (keyOf(callee.object) ?? nameOf(callee.object));
    const isNative = nameOf(callee) === "customElement" ||
      (registry === "customElements" && keyOf(callee) === "define");
    if (isNative) this.#addTag(constantText(script, given[0]), script, undefined);
    else if (name === "define" && given[1]) {
      const { facts } = this.#definitionOf(script, given[0]) ?? {};
      this.#addTag(constantText(script, given[1]), script, facts);
    } else if (name === "lazy") this.#addLazy(script, given[0]);
    else if (/^(Prop|FormValue)$/.test(mortiseName(script, targetOfCall(callee)) ?? "")) {
      // A decorator that is applied by a call may be meant for any class of the script.
      for (const { facts } of this.declaredIn(script)) facts.isOpen = true;
    }
  }

  #addTag(tag: string | undefined, script: Script, facts: ComponentFacts | undefined): void {
    const advice = `import ${pathFrom(this.sources.project.root, script.path)}`;
    if (tag) add(this.byTag, tag, { facts, definers: [script], advice });
    else this.hasUnknownTags = true;
  }

  #addLazy(script: Script, loaders: MaybeNode): void {
    const { script: home = script, node } = originOf(script, loaders);
    if (!propertiesOf(node)) this.hasUnknownTags = true;
    for (const entry of propertiesOf(node) ?? []) {
      const tag = keyOf(entry);
      const loaded: (Script | undefined)[] = [];
      walk(entry, (inner) => {
        if (inner.type !== "ImportExpression") return;
        loaded.push(home.targets.get(textOf(inner.source) ?? "")?.script);
      });
      // A module that registers other tags, and not this one, leaves this one undefined.
      const exported = [...new Set(loaded)].flatMap((one) => this.declaredIn(one));
      const needsDefine = ({ Class }: Declared) =>
        Class && this.#byClass.get(Class.node)!.needsDefine;
      const isOfProject = loaded.length === 1 && exported.length;
      if (isOfProject && (this.byTag.has(tag!) || !exported.some(needsDefine))) continue;
      this.#addTag(tag, script, exported.length === 1 ? exported[0].facts : undefined);
    }
  }
}
