import { fromAttribute } from "../../../core/component/attributes.ts";
import { camelCase } from "../../../core/template/names.ts";
import {
  argumentOf,
  type Explain,
  memberOf,
  quoted,
  silent,
  standsFor,
  wrapped,
  type Wrapping,
} from "../code/code.ts";
import { didYouMean, misfit, NO_MEMBER } from "../code/explain.ts";
import { ANY, M } from "../code/prelude.ts";
import { CODES, type Spot } from "../report.ts";
import { ElementChecks, type Name, type Site } from "./element.ts";
import type { ComponentFacts } from "./facts.ts";
import { nearMiss } from "./nearest.ts";
import { EVENTS, GLOBAL_ATTRIBUTES } from "./standard.ts";
import { checkText, UNCHECKED } from "./values.ts";

/** A Mortise component's element. It has the props of its class, and none of its other members. */
export class ComponentChecks extends ElementChecks {
  #facts: ComponentFacts;
  #instance: string;

  constructor(tag: string, context: Site, facts: ComponentFacts) {
    const instance = context.instanceOf(facts);
    const own = {
      props: [...facts.props.keys()],
      attributes: [...facts.props].flatMap(([name, { attribute }]) =>
        facts.accessors.get(name) !== "read-only" && attribute || []
      ),
      events: [...facts.events.keys()],
      emitters: facts.events,
      members: facts.members,
      isOpen: facts.isOpen,
    };
    const type = `${M}.html(${quoted(facts.extends ?? "section")})`;
    super(tag, context, type, own, `${M}.host(${instance})`);
    this.#facts = facts;
    this.#instance = instance;
  }

  /** Whether it may have this from a base class that cannot be read, as only its type can tell. */
  #mayInherit(name: string): boolean {
    const { isOpen, members } = this.#facts;
    return isOpen && this.#instance !== ANY && !members.has(name);
  }

  protected override objectWith(name: string): string {
    return this.#mayInherit(name) ? `${M}.withKeysOf(${this.type}, ${this.#instance})` : this.type;
  }

  protected override reportNearMiss(name: Name, problem: string): void {
    const member = camelCase(name.text);
    if (!this.#mayInherit(member)) return super.reportNearMiss(name, problem);
    const report = { code: CODES.name, message: `<${this.tag}> ${problem}` };
    const explain: Explain = ({ code }) => NO_MEMBER.includes(code) ? report : undefined;
    this.context.probes.push(standsFor(name.spot, this.#member(member), explain));
  }

  #member(name: string): string {
    return memberOf(this.#instance, name);
  }

  /** The prop that the element's property `name` stands for. */
  #propFor(name: string): string | undefined {
    const { props, formValue } = this.#facts;
    return props.has(name) ? name : name === "value" ? formValue : undefined;
  }

  #propWith(attribute: string): string | undefined {
    return [...this.#facts.props].find(([name, prop]) =>
      prop.attribute === attribute.toLowerCase() && !this.#isReadOnly(name)
    )?.[0];
  }

  #hasSetter(prop: string): boolean {
    return this.#facts.accessors.get(prop) === "settable";
  }

  #isReadOnly(prop: string): boolean {
    return this.hasProp(prop) && this.#facts.accessors.get(prop) === "read-only";
  }

  /** Reports a binding to a read-only prop, and says whether `name` is one. */
  refusesProperty({ text, written, spot }: Name): boolean {
    if (!this.#isReadOnly(text)) return false;
    this.report(spot, CODES.name, `cannot take ${written}: its prop ${text} is read-only`);
    return true;
  }

  /** Says whether an attribute is named after a read-only prop, and reports it if it has no use. */
  refusesAttribute(name: Name): boolean {
    const prop = !this.hasAttribute(name.text) && this.#richProp(name);
    // The browser itself reads a control's `form`, and a style sheet may select by any attribute.
    return !!prop && this.#isReadOnly(prop) &&
      (prop === "form" || this.context.catalog.isSelected(name.text) ||
        this.refusesProperty({ ...name, text: prop }));
  }

  override property(name: Name, spot: Spot): Wrapping {
    if (this.refusesProperty(name)) return UNCHECKED;
    const prop = this.#propFor(name.text);
    if (prop) {
      const member = this.#member(prop);
      const callee = this.#hasSetter(prop) ? `${member} = ${M}.take` : `${M}.property(${member})`;
      return argumentOf(standsFor(name.spot, silent(callee)), spot, this.misfit(name));
    }
    if (this.#facts.formValue && /^(name|disabled)$/.test(name.text)) {
      return argumentOf(`${M}.native(${M}.html("input").${name.text})`, spot, this.misfit(name));
    }
    return super.property(name, spot);
  }

  override spreadKey(name: Name, spot: Spot): Wrapping {
    const prop = this.#propFor(name.text);
    if (!prop || this.#isReadOnly(prop)) return this.property(name, spot);
    // `spread` takes `undefined` for any key, to unset it.
    const sample = `${M}.either(${this.#member(prop)}, undefined)`;
    return this.#hasSetter(prop)
      ? UNCHECKED
      : argumentOf(silent(`${M}.property(${sample})`), spot, this.misfit(name));
  }

  override props(spot: Spot): Wrapping {
    const names = this.own.props.filter((name) => !this.#hasSetter(name));
    const readOnly = names.filter((name) => this.#isReadOnly(name));
    const say = (given: string): string =>
      `${given} does not fit the props of <${this.tag}>` +
      (readOnly.length ? ` (read-only: ${readOnly.join(", ")})` : "");
    const callee = `${M}.props(${this.#instance}, ${quoted(names)}, ${quoted(readOnly)})`;
    return argumentOf(silent(callee), spot, misfit(CODES.value, say));
  }

  override exactProperty(name: Name, spot: Spot): Wrapping {
    if (!this.hasProp(name.text) || this.#facts.accessors.has(name.text)) {
      return super.exactProperty(name, spot);
    }
    return argumentOf(silent(`${M}.exactly(${this.#member(name.text)})`), spot, this.misfit(name));
  }

  /** The prop that is set when an object is bound to this attribute. A string would not set it. */
  #richProp({ text }: Name): string | undefined {
    if (GLOBAL_ATTRIBUTES.has(text.toLowerCase()) || this.#facts.extends) return;
    return [text, camelCase(text)].find((name) => this.hasProp(name));
  }

  #adviceFor(prop: string): string {
    const { attribute } = this.#facts.props.get(prop)!;
    return attribute ? didYouMean(attribute) : `; bind the property ${prop}`;
  }

  override attributeName(name: Name): void {
    if (this.refusesAttribute(name)) return;
    const prop = !this.hasAttribute(name.text) && this.#richProp(name);
    if (!prop) return super.attributeName(name);
    // A style sheet may select by an attribute that has the name of a prop.
    if (this.context.catalog.isSelected(name.text)) return;
    this.report(name.spot, CODES.name, `has no attribute ${name.text}${this.#adviceFor(prop)}`);
  }

  override text(name: Name, text: string, spot: Spot): void {
    const prop = this.#propWith(name.text);
    if (!prop) return this.attributeName(name);
    const { conversion } = this.#facts.props.get(prop)!;
    if (conversion === "custom") return;
    if (conversion === "typed") {
      if (!this.#hasSetter(prop)) {
        this.context.probes.push(checkText(this.#member(prop), text, spot, this.misfit(name)));
      }
      return;
    }
    try {
      const value = fromAttribute(conversion === "json" ? Object : Date, text);
      if (conversion === "date" || value === null) return;
      this.context.probes.push(
        wrapped(this.property({ ...name, text: prop }, spot), quoted(value)),
      );
    } catch (error) {
      const problem = error instanceof SyntaxError ? "it is no JSON" : (error as Error).message;
      this.report(spot, CODES.value, `cannot read the attribute ${name.text}; ${problem}`);
    }
  }

  override attribute(name: Name, spot: Spot): Wrapping {
    if (this.convertsItself(name) || this.refusesAttribute(name)) return UNCHECKED;
    const prop = this.#propWith(name.text);
    if (prop) {
      const { conversion } = this.#facts.props.get(prop)!;
      if (conversion === "custom" || this.#hasSetter(prop)) return UNCHECKED;
      return argumentOf(silent(`${M}.attribute(${this.#member(prop)})`), spot, this.misfit(name));
    }
    const rich = this.#richProp(name);
    if (rich) {
      const say = (given: string): string =>
        `${given} does not fit the prop ${rich} of <${this.tag}>, which only an object reaches ` +
        `through ${name.text}${this.#adviceFor(rich)}`;
      return argumentOf(silent(`${M}.rich(${this.#member(rich)})`), spot, misfit(CODES.value, say));
    }
    const guess = !this.context.catalog.hasString(name.text) && !GLOBAL_ATTRIBUTES.has(name.text) &&
      !nearMiss(name.text, this.own.attributes) && nearMiss(name.text, this.own.props);
    if (guess && !this.#facts.extends) {
      this.reportNearMiss(name, `has no property ${name.text}${didYouMean(guess)}`);
    }
    // An object would be set as a prop, which an open class may have.
    if (!this.own.isOpen) return super.attribute(name, spot);
    this.attributeName(name);
    return UNCHECKED;
  }

  override needEvent({ text, written, spot }: Name): void {
    // That it cannot be bound at all is reported instead.
    if (this.#isReadOnly(text.replace(/Change$/, ""))) return;
    if (this.hasEvent(text) || this.own.isOpen || this.context.catalog.hasString(text)) return;
    this.report(spot, CODES.name, `has no event ${text} for ${written} to hear`);
  }

  override event(name: string, isExact: boolean): string {
    if (!this.hasEvent(name)) return super.event(name, isExact);
    const field = this.#facts.events.get(name);
    const own = field ? `${M}.emitted(${this.#member(field)})` : `${M}.any`;
    // A native event of the same name bubbles out of the shadow root too.
    return EVENTS.has(name) && !isExact ? `${M}.either(${own}, ${M}.event(${quoted(name)}))` : own;
  }

  override modelled(name: Name, type: string | undefined): string {
    const { props, formValue, isOpen } = this.#facts;
    if (this.#facts.extends) return super.modelled(name, type);
    if (formValue) return this.#member(formValue);
    const hasFlag = props.has("checked") || props.has("selected");
    const bound = ["checked", "selected", "value"].filter((prop) => props.has(prop));
    const isRefused = bound.length && bound.every((prop) => this.#isReadOnly(prop));
    if (isRefused && this.refusesProperty({ ...name, text: bound[0] })) return ANY;
    if (props.has("value") && !hasFlag) return this.#member("value");
    if (!hasFlag && !isOpen) {
      this.report(name.spot, CODES.name, `has no prop value for ${name.written} to bind`);
    }
    return `${M}.any`;
  }
}
