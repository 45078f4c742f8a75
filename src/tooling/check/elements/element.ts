// The checks of one element's attributes, properties and events. `html`, views and the page all call
// these methods. One either reports a mistake at once, adds a probe for the type checker, or returns
// the code to put around the bound value. A false report is worse than a missed one, so a name that
// may be the user's own is reported only if it is nearly a known one.
import {
  classifyBinding,
  isBooleanAttribute,
  isCustomElement,
  sinkOf,
} from "../../../core/template/binding_kinds.ts";
import {
  argumentOf,
  type Code,
  type Explain,
  memberOf,
  quoted,
  silent,
  standsFor,
  type Wrapping,
} from "../code/code.ts";
import {
  argumentIn,
  didYouMean,
  HIDDEN,
  misfit,
  NO_MEMBER,
  suggestionIn,
  verdict,
} from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Report, type Spot } from "../report.ts";
import type { Script } from "../sources/script.ts";
import type { Catalog } from "./catalog.ts";
import type { ComponentFacts } from "./facts.ts";
import { nearest, nearMiss } from "./nearest.ts";
import { ALL_ATTRIBUTES, attributesOf, EVENTS } from "./standard.ts";
import { hint, judged, simplifyType, through, UNCHECKED } from "./values.ts";

/** What the checks of some markup know of its surroundings, and where they put their results. */
export interface Site {
  catalog: Catalog;
  /** The script whose imports and scoped tags count. The page's own markup has none. */
  script: Script | undefined;
  /** Whether the markup is outside every component, so that any component may show it. */
  isShared: boolean;
  /** The mistakes that show without any types. */
  reports: Report[];
  /** Statements that put a question to the type checker. They go at the file's end, out of scope. */
  probes: Code[];
  /** An expression of this type, for TypeScript and JavaScript alike. */
  valueOfType(type: string): string;
  /** An expression that has the type of a component's instance. */
  instanceOf(facts: ComponentFacts): string;
}

/** The context for markup under `<!-- mortise-ignore -->`, whose results go nowhere. */
export function ignoring(context: Site): Site {
  return { ...context, reports: [], probes: [] };
}

/** A name in a tag. */
export interface Name {
  text: string;
  /** With its prefix or its brackets, for messages. */
  written: string;
  spot: Spot;
}

/** These properties can be set to a string, which older DOM types do not allow. */
const LOOSE = /^(style|classList|part|relList|sandbox|sizes|htmlFor)$/;
const FROM_JSX: Record<string, string> = { classname: "class", htmlfor: "for" };
/** What TypeScript says of an assignment to a read-only property. */
export const READ_ONLY = 2540;
const TEXT_INPUTS = /^(text|search|tel|url|email|password|number|range|radio)$/;

/** The names that an element has beyond the built-in ones. */
interface OwnNames {
  props: string[];
  attributes: string[];
  events: string[];
  /** For each event of a component, the field that has its emitter. */
  emitters?: ReadonlyMap<string, string | undefined>;
  /** The members of a component's class, be they props or not. */
  members?: ReadonlySet<string>;
  /** Whether it may have more props than these. */
  isOpen?: boolean;
}

/** A built-in element, and the base of the others. */
export class ElementChecks {
  /** `type` is code that has the element's type. `reference` is what a view's `#name` gives. */
  constructor(
    readonly tag: string,
    protected context: Site,
    readonly type: string,
    protected own: OwnNames = { props: [], attributes: [], events: [] },
    readonly reference: string = type,
  ) {}

  protected report(spot: Spot, code: number, problem: string): void {
    this.context.reports.push({ spot, code, message: `<${this.tag}> ${problem}` });
  }

  /** Reports a name that it lacks, and that is nearly one that it has. */
  protected reportNearMiss({ spot }: Name, problem: string): void {
    this.report(spot, CODES.name, problem);
  }

  /** The code for an object that has the property `name`, if the element may. */
  protected objectWith(_name: string): string {
    return this.type;
  }

  protected misfit({ written }: Name): Explain {
    return misfit(
      CODES.value,
      (given, wanted) =>
        `${written} of <${this.tag}> takes ${simplifyType(wanted)}, and is given ${given}`,
    );
  }

  /** Explains a failure to assign to `name`. */
  protected unassignable({ text, written }: Name): Explain {
    return (fault) => {
      const say = (problem: string) => ({ code: CODES.name, message: `<${this.tag}> ${problem}` });
      if (fault.code === READ_ONLY) {
        const isBuiltIn = !isCustomElement(this.tag) || ALL_ATTRIBUTES.has(text);
        return say(
          `does not let ${written} be set; ${
            isBuiltIn ? "use an attribute" : `${text} is read-only`
          }`,
        );
      }
      if (!NO_MEMBER.includes(fault.code) && !HIDDEN.includes(fault.code)) return;
      const names = [...this.own.props, suggestionIn(fault) ?? ""];
      const guess = (this.own.isOpen ? nearMiss : nearest)(text, names);
      if (this.own.isOpen && !guess) return;
      const advice = this.own.members?.has(text) ? "; give that member @Prop()" : didYouMean(guess);
      return say(`has no property ${text}${advice}`);
    };
  }

  /** For the value of `.name=`. */
  property(name: Name, spot: Spot): Wrapping {
    if (sinkOf(this.tag, name.text) === "markup") {
      const message = `${name.written} refuses a string; for markup that you trust, use unsafeHTML`;
      return judged(`${M}.noText`, spot, verdict(CODES.value, () => message));
    }
    if (LOOSE.test(name.text)) return UNCHECKED;
    const member = memberOf(this.type, name.text);
    // TypeScript checks a name in brackets, as in `element["a-b"]`, only under `noImplicitAny`.
    const guess = member.endsWith("]") && nearMiss(name.text, this.own.props);
    if (guess) {
      this.report(name.spot, CODES.name, `has no property ${name.text}${didYouMean(guess)}`);
    }
    const assignment = `${memberOf(this.objectWith(name.text), name.text)} = ${M}.any`;
    this.context.probes.push(standsFor(name.spot, assignment, this.unassignable(name)));
    // A view has no `?name`, so there a number or a string may set a Boolean property.
    const also = name.written.startsWith("[") ? `, ${M}.countable` : "";
    return this.#native(member + also, name, spot);
  }

  /** `sample` is the code for a built-in property. */
  #native(sample: string, name: Name, spot: Spot): Wrapping {
    const check = argumentOf(silent(`${M}.native(${sample})`), spot, this.misfit(name));
    // A handler's parameter has to get its type from the property.
    return name.text.startsWith("on") ? check : through(`${M}.unknownAsAny`, check);
  }

  /** For a key of `spread`, which is an attribute where a built-in element has no such property. */
  spreadKey(name: Name, spot: Spot): Wrapping {
    if (isCustomElement(this.tag)) return this.property(name, spot);
    if (!/[A-Z]/.test(name.text)) this.attributeName(name);
    const member = memberOf(this.type, name.text);
    const isText = LOOSE.test(name.text) || /^(list|form)$/.test(name.text) || this.isSvg;
    return isText ? UNCHECKED : this.#native(member, name, spot);
  }

  /** For an object of props whose keys are not written out. */
  props(_spot: Spot): Wrapping {
    return UNCHECKED;
  }

  /** For a key of `onbindprops`, which gets a signal as it is. */
  exactProperty(name: Name, spot: Spot): Wrapping {
    this.property(name, spot);
    return UNCHECKED;
  }

  get isSvg(): boolean {
    return this.type.startsWith(`${M}.svg(`);
  }

  hasProp(name: string): boolean {
    return this.own.props.includes(name);
  }

  /** Whether it is known to have this attribute as one of its own. */
  hasAttribute(name: string): boolean {
    return this.own.attributes.includes(name.toLowerCase());
  }

  /** Any attribute is allowed, so one is only reported if it is nearly another. */
  attributeName(written: Name): void {
    const { text } = written;
    const name = text.toLowerCase();
    if (this.isSvg || this.hasAttribute(name) || !/^(?!data-|on)[a-z][a-z\d_-]*$/.test(name)) {
      return;
    }
    if (ALL_ATTRIBUTES.has(name) || this.context.catalog.hasString(text)) return;
    const guess = Object.hasOwn(FROM_JSX, name)
      ? FROM_JSX[name]
      : nearMiss(name, [...this.own.attributes, ...attributesOf(this.tag)]);
    if (guess) this.reportNearMiss(written, `has no attribute ${text}${didYouMean(guess)}`);
  }

  /** For an attribute that has this text. */
  text(name: Name, _text: string, _spot: Spot): void {
    this.attributeName(name);
  }

  /** Whether it is a special attribute such as `ref`, which takes more than text. */
  convertsItself({ text }: Name): boolean {
    const { kind, toAttribute } = classifyBinding(this.tag, text);
    return !!toAttribute && kind !== "handler";
  }

  /** For the whole value of an attribute. */
  attribute(name: Name, spot: Spot): Wrapping {
    if (this.convertsItself(name)) return UNCHECKED;
    this.attributeName(name);
    if (this.isSvg || !isBooleanAttribute(name.text)) return this.piece(name, spot);
    const better = name.written.startsWith("[")
      ? `[${name.text}]`
      : `?${name.text}, or the property`;
    const message = `${name.text}="false" is on too, as any text is; bind ${better}`;
    return judged(`${M}.neverFalse`, spot, verdict(CODES.value, () => message));
  }

  /** For a value that becomes part of an attribute's text. */
  piece({ written }: Name, spot: Spot): Wrapping {
    const say = (given: string): string =>
      `${written} of <${this.tag}> takes text, and is given ${given}${hint(given)}`;
    return judged(`${M}.spelt`, spot, verdict(CODES.value, say));
  }

  /** For the value of `?name=`. */
  flag(name: Name, spot: Spot): Wrapping {
    this.attributeName(name);
    return this.truth(name, spot);
  }

  /** For a value that turns something on or off. */
  truth(name: Name, spot: Spot): Wrapping {
    const say = (given: string): string =>
      `${name.written} of <${this.tag}> is always on for ${given}${hint(given)}`;
    return judged(`${M}.flag`, spot, verdict(CODES.value, say));
  }

  hasEvent(name: string): boolean {
    return this.own.events.includes(name);
  }

  /** Events bubble, so one is only reported if nothing sends it and it is nearly another. */
  eventName({ text, spot }: Name): void {
    if (EVENTS.has(text) || this.hasEvent(text) || this.context.catalog.hasString(text)) return;
    // `changed` and `drops` are likely to be some element's own.
    const natives = [...EVENTS].filter((name) => text !== `${name}d` && text !== `${name}s`);
    const [, bare] = /^on(.*)/i.exec(text.toLowerCase()) ?? [];
    const [ofField] = [...this.own.emitters ?? []].find(([, field]) => field === text) ?? [];
    const guess = ofField ?? nearMiss(text, this.own.events) ??
      (EVENTS.has(bare) ? bare : nearMiss(text, natives));
    if (!guess) return;
    const message = `<${this.tag}> has no event ${text}${didYouMean(guess)}`;
    const probe = `${M}.known().event = ${quoted(text)}`;
    this.context.probes.push(standsFor(spot, probe, () => ({ code: CODES.name, message })));
  }

  /** Reports an event that the element lacks, where a two-way binding needs it. */
  needEvent(_name: Name): void {}

  /** Code for an event of this name. One that may be native or custom is both, or with `isExact`, `any`. */
  event(name: string, isExact: boolean): string {
    const native = `${M}.event(${quoted(name)})`;
    if (isExact) return this.maySend(name) ? `${M}.any` : native;
    // A script that has the name as a string may dispatch a custom event under it.
    const mayBeCustom = this.maySend(name) || isCustomElement(this.tag) ||
      this.context.catalog.hasString(name);
    return mayBeCustom ? `${M}.either(${native}, ${M}.customEvent)` : native;
  }

  /** Whether an event of this name may be a component's. */
  protected maySend(name: string): boolean {
    return this.context.catalog.isEmitted(name);
  }

  /** For the value of `@name=`, or with `handler`, of `onname=`. */
  listener(name: Name, spot: Spot, kind: "listener" | "handler" = "listener"): Wrapping {
    this.eventName(name);
    const explain = misfit(CODES.listener, (given, wanted) => {
      const event = argumentIn(wanted, /(Listener|Handler)<(?!any>)/);
      const what = event
        ? `a function that takes '${event.replace(/^\((.*)\) \| \((.*)\)$/, "$1 | $2")}'`
        : "a function";
      return `${name.written} of <${this.tag}> needs ${what}, and is given ${given}`;
    });
    const callee = silent(`${M}.${kind}(${this.event(name.text, false)})`);
    // `plain` keeps the event's type from a parameter that has none, so it stays as the editor has it.
    return through(`${M}.plain`, argumentOf(callee, spot, explain));
  }

  /** For the value of `ref=`. */
  ref(spot: Spot): Wrapping {
    const explain = misfit(
      CODES.value,
      (given) => `ref needs a function that takes the element <${this.tag}>, and is given ${given}`,
    );
    return through(`${M}.plain`, argumentOf(silent(`${M}.ref(${this.type})`), spot, explain));
  }

  /** The code for what `model` can keep in it. `type` is that of an input, if it is written out. */
  modelled({ written, spot }: Name, type: string | undefined): string {
    if (!/^(input|select|textarea|button|output|progress|meter)$/.test(this.tag)) {
      this.report(spot, CODES.name, `has no value for ${written} to bind`);
    }
    if (type === "checkbox") return `${M}.ticked`;
    return this.tag === "textarea" || TEXT_INPUTS.test(type ?? "") ? `${M}.string` : `${M}.entered`;
  }

  /** Explains the verdict on what is bound both ways. */
  unmodelled({ written }: Name): Explain {
    return verdict(
      CODES.value,
      (given) => `${written} cannot keep a value of type ${given} in <${this.tag}>`,
    );
  }
}
