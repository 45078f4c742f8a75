import { camelCase } from "../../../core/template/names.ts";
import { argumentOf, memberOf, quoted, silent, standsFor, type Wrapping } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Spot } from "../report.ts";
import { ElementChecks, type Name, READ_ONLY, type Site } from "./element.ts";
import { describedType, type ManifestFacts } from "./manifests.ts";
import { ALL_ATTRIBUTES, EVENTS, GLOBAL_ATTRIBUTES } from "./standard.ts";
import { checkText, UNCHECKED } from "./values.ts";

/** Any other custom element. Its types tell of its properties, and its manifest of the rest. */
export class LibraryChecks extends ElementChecks {
  #facts: ManifestFacts | undefined;

  constructor(tag: string, context: Site, facts: ManifestFacts | undefined) {
    const described = facts ? `, ${context.valueOfType(describedType(facts))}` : "";
    const { fields = [], attributes = [], events = [] } = facts ?? {};
    const names = (entries: Iterable<[string, unknown]>) => Array.from(entries, ([name]) => name);
    const own = { props: names(fields), attributes: names(attributes), events: [...events] };
    super(tag, context, `${M}.custom(${quoted(tag)}${described})`, own);
    this.#facts = facts;
  }

  override property(name: Name, spot: Spot): Wrapping {
    if (GLOBAL_ATTRIBUTES.has(name.text) || name.text === "className") {
      return super.property(name, spot);
    }
    const explain = this.unassignable(name);
    const target = standsFor(name.spot, memberOf(this.type, name.text), (fault) => {
      const found = explain(fault);
      // A manifest's list is all there is to go by, and it may leave out what is inherited.
      const isUnsure = this.#facts?.isOpen && fault.message.includes("Omit<HTMLElement");
      return isUnsure && !found?.message.includes("did you mean") ? undefined : found;
    });
    return argumentOf([target, ` = ${M}.takeLoosely`], spot, this.misfit(name));
  }

  override spreadKey(name: Name, spot: Spot): Wrapping {
    const member = memberOf(this.type, name.text);
    this.context.probes.push(standsFor(name.spot, `${member} = ${M}.any`, this.unassignable(name)));
    const callee = `${M}.property(${M}.either(${member}, undefined))`;
    return argumentOf(silent(callee), spot, this.misfit(name));
  }

  override exactProperty(): Wrapping {
    return UNCHECKED;
  }

  /** The code for the property that an attribute sets, if that is known or may be guessed. */
  #memberFor({ text }: Name): string | undefined {
    const name = text.toLowerCase();
    if (GLOBAL_ATTRIBUTES.has(name) || name.startsWith("data-")) return;
    const { attributes, isOpen = true } = this.#facts ?? {};
    const field = attributes?.get(name) ?? (isOpen ? camelCase(name) : undefined);
    return field && memberOf(this.type, field);
  }

  /** Reports `field`, if the element's manifest has it and its types say that it is read-only. */
  #needSettable(field: string, name: Name): void {
    if (!this.#facts?.fields.has(field)) return;
    const explain = this.unassignable({ ...name, text: field });
    this.context.probes.push(
      standsFor(
        name.spot,
        `${memberOf(this.type, field)} = ${M}.any`,
        (fault) => fault.code === READ_ONLY ? explain(fault) : undefined,
      ),
    );
  }

  /** For an attribute that the element does not list, and that is named after one of its fields. */
  #needSettableAttribute(name: Name): void {
    const isKnown = this.hasAttribute(name.text) || ALL_ATTRIBUTES.has(name.text.toLowerCase());
    if (!isKnown && !this.#facts?.isOpen) this.#needSettable(camelCase(name.text), name);
  }

  override attributeName(name: Name): void {
    this.#needSettableAttribute(name);
    // A manifest's fields may have attributes that it does not list.
    if (this.#facts && !this.#facts.fields.has(name.text.toLowerCase())) super.attributeName(name);
  }

  override text(name: Name, text: string, spot: Spot): void {
    this.attributeName(name);
    const member = text && this.#memberFor(name);
    if (member) this.context.probes.push(checkText(member, text, spot, this.misfit(name)));
  }

  override attribute(name: Name, spot: Spot): Wrapping {
    if (this.convertsItself(name)) return UNCHECKED;
    const member = this.#memberFor(name);
    if (member) return argumentOf(silent(`${M}.attribute(${member})`), spot, this.misfit(name));
    // An object is set as the property of that name.
    if (!this.#facts?.fields.has(camelCase(name.text))) this.attributeName(name);
    else this.#needSettableAttribute(name);
    return GLOBAL_ATTRIBUTES.has(name.text) ? this.piece(name, spot) : UNCHECKED;
  }

  override eventName(name: Name): void {
    const { elements } = this.context.catalog.libraries;
    const isOfAnother = [...elements.values()].some(({ events }) => events.has(name.text));
    if (this.#facts && !isOfAnother) super.eventName(name);
  }

  /** A library that Mortise has built types its events. */
  override event(name: string, isExact: boolean): string {
    const otherwise = super.event(name, isExact);
    return EVENTS.has(name) ? otherwise : `${M}.sent(${this.type}, ${quoted(name)}, ${otherwise})`;
  }

  protected override maySend(name: string): boolean {
    return !this.#facts || this.hasEvent(name) || super.maySend(name);
  }

  override modelled(name: Name): string {
    if (!this.hasProp("checked") && !this.hasProp("selected")) this.#needSettable("value", name);
    return `${M}.any`;
  }
}
