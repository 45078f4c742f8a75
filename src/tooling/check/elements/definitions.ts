// Every tag that the project defines: by `Component`, `define`, `lazy`, `scoped` or
// `customElements.define`.
import type { Component } from "../../compiler/components.ts";
import { entryOf, keyOf, type Node, walk } from "../../compiler/syntax.ts";
import { pathFrom } from "../../project/project.ts";
import { constantText, mortiseName, originOf, type Written } from "../sources/origins.ts";
import { isMortise } from "../sources/resolve.ts";
import type { Script } from "../sources/script.ts";
import type { Sources } from "../sources/sources.ts";
import { classOf, readClass } from "./classes.ts";
import type { ComponentFacts } from "./facts.ts";
import { ANY, type Instances } from "./instances.ts";
import { add } from "./lists.ts";
import { controlFacts, CONTROLS, OUTLET } from "./mortise_ui.ts";

/** A way in which a tag gets defined. */
export interface Definition {
  /** Absent for an element that is no Mortise component, or whose class cannot be found. */
  facts?: ComponentFacts;
  /** The scripts of which one has to run. Absent if there is nothing to load. */
  definers?: Script[];
  /** What to do if none does. */
  advice?: string;
  /** Whether its class has `register: false`. */
  isLeftOut?: boolean;
}

/** A call of `Component` in a script. */
export interface Declared {
  script: Script;
  component: Component;
  Class: Written | undefined;
  tag: string | undefined;
  facts: ComponentFacts;
}

const DECORATORS_OF_PROPS = /^(Prop|FormValue)$/;

export class Definitions {
  readonly declared: Declared[] = [];
  readonly byTag: Map<string, Definition[]> = new Map();
  /** The tags that a component's option `elements` gives to its shadow root. */
  readonly scopedBy: Map<Declared, Map<string, Definition>> = new Map();
  /** Whether the project defines tags, or loads scripts, that cannot be told from its source. */
  hasUnknownTags = false;
  hasUnknownImports = false;
  #sources: Sources;
  #instances: Instances;
  #byClass = new Map<Node | string, Definition>();
  /** Those that are being read, since objects may spread each other in a circle. */
  #spreads = new Set<Node>();

  constructor(sources: Sources, instances: Instances) {
    this.#sources = sources;
    this.#instances = instances;
    const parsed = sources.scripts.filter(({ module }) => module);
    for (const script of parsed) {
      for (const component of script.module!.components) this.#addComponent(script, component);
    }
    this.#addControls(parsed);
    for (const declared of this.declared) this.#addScoped(declared);
    for (const script of parsed) {
      this.#addImporter(script);
      for (const call of script.calls) if (call.callee) this.#addCall(script, call);
    }
    for (const script of sources.scripts) {
      this.hasUnknownImports ||= !script.module || script.hasComputedImport;
      // What a script that does not parse seems to define is taken on trust.
      const guesses = script.module ? [] : script.text.matchAll(/selector:\s*["'`]([^"'`]+)/g);
      for (const [, tag] of guesses) add(this.byTag, tag, {});
    }
  }

  #addComponent(script: Script, component: Component): void {
    const { call } = component;
    if (mortiseName(script, call.callee) !== "Component") return;
    const { script: home = script, node: options } = originOf(script, component.options);
    const Class = component.class
      ? { script, node: component.class }
      : classOf(script, call.arguments[1]);
    const facts = Class
      ? readClass(Class, this.#instances.ofClass(Class, call))
      : { ...controlFacts(undefined, ANY), isOpen: true };
    facts.extends = constantText(home, entryOf(options, "extends"));
    const tag = constantText(home, entryOf(options, "selector"));
    this.declared.push({ script, component, Class, tag, facts });

    const name = Class?.node.id?.name;
    const path = pathFrom(this.#sources.project.root, script.path);
    const isLeftOut = entryOf(options, "register")?.value === false;
    // Its own script may pass it on, to `define` or to whatever does.
    const isPassedOn = !name || (script.names.get(name) ?? 0) > (call.arguments[1]?.name ? 2 : 1);
    const definition: Definition = isLeftOut
      ? { facts, definers: isPassedOn ? [script] : [], advice: `call define(${name})`, isLeftOut }
      : { facts, definers: [script], advice: `import ${path}` };
    if (Class) this.#byClass.set(Class.node, definition);
    if (tag) add(this.byTag, tag, definition);
    else this.hasUnknownTags = true;
  }

  #addControls(scripts: Script[]): void {
    if (!this.byTag.has(OUTLET)) add(this.byTag, OUTLET, { facts: controlFacts(undefined, ANY) });
    const specifier = scripts.flatMap(({ links }) => links.map((link) => link.specifier))
      .find((one) => isMortise(one) && /\bui\b/.test(one));
    for (const [name, { tag }] of Object.entries(CONTROLS)) {
      if (this.byTag.has(tag)) continue;
      const facts = controlFacts(name, specifier ? this.#instances.ofExport(specifier, name) : ANY);
      const advice = `call define(${name}), with ${name} from @mortise/core/ui`;
      this.#byClass.set(name, { facts, definers: [], advice, isLeftOut: true });
      add(this.byTag, tag, this.#byClass.get(name)!);
    }
  }

  #definitionOf(script: Script, node: Node | undefined): Definition | undefined {
    return this.#byClass.get(classOf(script, node)?.node ?? mortiseName(script, node) ?? "");
  }

  #addScoped(declared: Declared): void {
    const { script: home = declared.script, node: options } = originOf(
      declared.script,
      declared.component.options,
    );
    const elements = entryOf(options, "elements");
    if (!elements) return;
    const { script = home, node: call } = originOf(home, elements);
    const tags = new Map<string, Definition>();
    this.scopedBy.set(declared, tags);
    const isCall = mortiseName(script, call?.callee) === "scoped";
    this.#addEntries(script, isCall ? call!.arguments[0] : undefined, tags);
  }

  #addEntries(script: Script, entries: Node | undefined, tags: Map<string, Definition>): void {
    const { script: home = script, node } = originOf(script, entries);
    if (!node?.properties) this.hasUnknownTags = true;
    for (const entry of node?.properties ?? []) {
      const tag = entry.computed ? constantText(home, entry.key) : keyOf(entry);
      // A getter gives a class that is declared later.
      const Class = entry.value ?? entry.body?.body.at(-1)?.argument;
      if (tag) tags.set(tag, { facts: this.#definitionOf(home, Class)?.facts });
      else if (entry.argument && !this.#spreads.has(entry)) {
        this.#spreads.add(entry);
        this.#addEntries(home, entry.argument, tags);
        this.#spreads.delete(entry);
      } else this.hasUnknownTags = true;
    }
  }

  /** A class that does not register itself is taken to be defined by any script that uses it. */
  #addImporter(script: Script): void {
    for (const { kind, specifier, statement } of script.links) {
      const target = script.targets.get(specifier)!.script;
      const isWhole = kind === "dynamic" || kind === "route" ||
        statement?.specifiers?.[0]?.type === "ImportNamespaceSpecifier";
      const classes = isMortise(specifier) && /\bui\b/.test(specifier)
        ? Object.keys(CONTROLS)
        : target?.module?.components.map((component) => component.class!) ?? [];
      const used = isWhole
        ? classes.map((Class) => this.#byClass.get(Class))
        : (statement?.type === "ImportDeclaration" ? statement.specifiers as Node[] : [])
          .filter(({ local }) => script.names.has(local.name))
          .map(({ local }) => this.#definitionOf(script, local));
      for (const definition of used) {
        if (definition?.isLeftOut) definition.definers!.push(isWhole && target || script);
      }
    }
  }

  #addCall(script: Script, { callee, arguments: given }: Node): void {
    const name = mortiseName(script, callee);
    const registry = callee.object?.property ?? callee.object;
    const isNative = callee.name === "customElement" ||
      (callee.property?.name === "define" && registry.name === "customElements");
    if (isNative) this.#addTag(constantText(script, given[0]), script, undefined);
    else if (name === "define" && given[1]) {
      const { facts } = this.#definitionOf(script, given[0]) ?? {};
      this.#addTag(constantText(script, given[1]), script, facts);
    } else if (name === "lazy") this.#addLazy(script, given[0]);
    else if (DECORATORS_OF_PROPS.test(mortiseName(script, callee.callee) ?? "")) {
      // A decorator that is applied by a call may be meant for any class of the script.
      for (const one of this.declared) if (one.script === script) one.facts.isOpen = true;
    }
  }

  #addTag(tag: string | undefined, script: Script, facts: ComponentFacts | undefined): void {
    const advice = `import ${pathFrom(this.#sources.project.root, script.path)}`;
    if (tag) add(this.byTag, tag, { facts, definers: [script], advice });
    else this.hasUnknownTags = true;
  }

  #addLazy(script: Script, loaders: Node | undefined): void {
    const { script: home = script, node } = originOf(script, loaders);
    if (!node?.properties) this.hasUnknownTags = true;
    for (const entry of node?.properties ?? []) {
      const tag = keyOf(entry);
      const loaded: (Script | undefined)[] = [];
      walk(entry, ({ type, source }) => {
        if (type === "ImportExpression") loaded.push(home.targets.get(source.value)?.script);
      });
      // A module that registers other tags, and not this one, leaves this one undefined.
      const exported = this.declared.filter((one) => loaded.includes(one.script));
      const isLeftOut = ({ Class }: Declared) => Class && this.#byClass.get(Class.node)!.isLeftOut;
      const isOfProject = loaded.length === 1 && exported.length;
      if (isOfProject && (this.byTag.has(tag!) || !exported.some(isLeftOut))) continue;
      this.#addTag(tag, script, exported.length === 1 ? exported[0].facts : undefined);
    }
  }
}
