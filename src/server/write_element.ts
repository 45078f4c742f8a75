import { lazyTags } from "../features/app/lazy_tags.ts";
import { definitionsByTag } from "../core/component/define.ts";
import { definitions } from "../core/component/definition.ts";
import { DEFER, LIFECYCLE } from "../core/component/host.ts";
import { NAMED, NODE, PLACEHOLDER, RAW_TEXT } from "../features/hydration/markers.ts";
import { TagBinder } from "./bindings.ts";
import type { ElementStep } from "./compile.ts";
import { later } from "./gaps.ts";
import { Output } from "./output.ts";
import { inside, type Scope, SHADOW_MARKER } from "./scope.ts";
import { ServerElement } from "./server_element.ts";
import { resolveBinding } from "./values/resolve.ts";
import { createHost, whenLoaded, writeComponent } from "./write_component.ts";
import { rawPieces, writePlain } from "./write_plain.ts";

/** Writes an element that has bindings, is a component, or matters to one. */
export function writeElement(
  step: ElementStep,
  values: unknown[],
  scope: Scope,
  out: Output,
): void {
  const name = step.custom;
  const Scoped = name && scope.author?.elements?.classOf(name);
  const definition = Scoped ? definitions.get(Scoped) : name && definitionsByTag.get(name);
  const element = definition ? createHost(name!, definition) : new ServerElement();
  const bound = step.bindings.map((binding) => resolveBinding(binding, values, scope));
  prepare(element, step, bound, scope);

  const { marker, giving } = scope;
  // The marker is what makes `hydrate` bind the element, and release it if it is deferred.
  if (marker && (step.bindings.length || name)) {
    out.write(`${marker}${NODE}${step.nodeIndex} ${step.tag}-->`);
  }
  const rawText = step.rawText && rawPieces(step, values, scope);
  if (marker && rawText) {
    out.write(`${marker}${RAW_TEXT}${rawText.map((piece) => piece.length)}-->`);
  }

  const slot = giving && element.getAttribute("slot");
  let key: string | undefined;
  if (slot) [key, out] = toNamedSlot(slot, scope, out);

  const lazyTag = name && !definition && !Scoped && lazyTags.get(name);
  if (!lazyTag) return write(element, out);
  later(whenLoaded(name, lazyTag, element, scope), scope, out, (out) => {
    const loaded = definitionsByTag.get(name);
    write(loaded ? prepare(createHost(name, loaded), step, bound, scope) : element, out);
  });

  function write(element: ServerElement, out: Output): void {
    if (key) element.attributeMap.set(NAMED, key);
    if (!(LIFECYCLE in element)) {
      return writePlain(element, step, values, inside(scope, element), out, rawText);
    }
    if (marker) element.attributeMap.set(DEFER, "");
    writeComponent(element, step, values, scope, out, rawText);
  }
}

/** Leaves a placeholder for a light host's child. It returns the child's key, and where it goes. */
export function toNamedSlot(slot: string, scope: Scope, out: Output): [string, Output] {
  const { marker, session } = scope;
  const { bySlot } = scope.giving!;
  const key = `${marker.slice(SHADOW_MARKER.length)}-${session.nextId()}`;
  out.write(`${marker || SHADOW_MARKER}${PLACEHOLDER}${key}-->`);
  return [key, bySlot.get(slot) ?? bySlot.set(slot, new Output()).get(slot)!];
}

function prepare(
  element: ServerElement,
  step: ElementStep,
  bound: unknown[],
  scope: Scope,
): ServerElement {
  element.localName = step.tag;
  element.parentNode = scope.parent;
  element.keepsCase = !step.isHtml;
  element.takeAttributes(step.attributes);
  if (step.bindings.length) new TagBinder(element, scope).apply(step.bindings, bound);
  return element;
}
