import { lazyTags } from "../features/app/lazy_tags.ts";
import { definitionsByTag } from "../core/component/define.ts";
import { definitions } from "../core/component/definition.ts";
import { DEFER, LIFECYCLE } from "../core/component/element_lifecycle.ts";
import { CLAIMED, SLOT_OF } from "../core/component/projection.ts";
import { NAMED, NODE, PLACEHOLDER, RAW_TEXT } from "../features/hydration/markers.ts";
import { assertText } from "../core/template/sinks.ts";
import { TAG } from "../core/template/tags.ts";
import { refuse, TagWriter } from "./bindings.ts";
import type { ElementStep } from "./compile.ts";
import { escapeCss, escapeCssValue, escapeHtml } from "./escape.ts";
import { later } from "./gaps.ts";
import { Output } from "./output.ts";
import { pageParts, writeHeadTag, writeStartTag } from "./page_parts.ts";
import { inside, type Scope, SHADOW_MARKER } from "./scope.ts";
import { ServerElement } from "./server_element.ts";
import { resolve, resolveBinding } from "./values/resolve.ts";
import { createHost, whenLoaded, writeComponent } from "./write_component.ts";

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
    writeComponent(element, step, values, scope, out);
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
  if (step.bindings.length) new TagWriter(element, scope).apply(step.bindings, bound);
  return element;
}

/** The pieces of a raw text element's content, as the browser will have them once it is parsed. */
function rawPieces({ tag, rawText }: ElementStep, values: unknown[], scope: Scope): string[] {
  let before = "";
  return rawText!.map((piece, at) => {
    if (at % 2) {
      const value = resolve(values[+piece], scope);
      piece = value == null || typeof value === "symbol" ? "" : String(value);
      try {
        if (tag === "script") assertText("code", tag, "text", value);
      } catch (error) {
        refuse(error, scope);
        piece = "";
      }
    }
    if (tag === "style") piece = at % 2 ? escapeCssValue(piece, before) : escapeCss(piece);
    before = piece || before;
    return piece;
  });
}

function writePlain(
  element: ServerElement,
  step: ElementStep,
  values: unknown[],
  scope: Scope,
  out: Output,
  rawText: string[] | undefined,
): void {
  const { tag, isHtml, endTag } = step;
  const text = element.boundText ?? rawText?.join("");
  let content = new Output();
  if (text === undefined) {
    const inner = tag === "select" ? { ...scope, selected: element.selected } : scope;
    scope.writer.writeSteps(step.children, values, inner, content);
  } else if (isHtml && (tag === "style" || tag === "script")) {
    content.write(element.boundText === undefined ? text : escapeCssValue(text));
  } else {
    // The parser drops a first line break in these.
    if (text.startsWith("\n") && /^(textarea|pre)$/.test(tag)) content.write("\n");
    content.write(escapeHtml(text));
  }

  if (tag === "option" && scope.selected != null) {
    const value = element.getAttribute("value");
    const label = content.text?.replace(TAG, "").trim().replace(/\s+/g, " ");
    const isChosen = (item: unknown): boolean =>
      value === null ? escapeHtml(String(item)) === label : String(item) === value;
    element.toggleAttribute("selected", [scope.selected].flat().some(isChosen));
  }
  const isInHead = tag === "title"
    ? isHtml
    : step.isHeadTag && element.parentNode?.localName === "head";
  if (!scope.author && isInHead) {
    return writeHeadTag(element, step, text, content, scope.session, out);
  }
  if (!scope.author && isHtml && Object.hasOwn(pageParts, tag)) {
    return pageParts[tag](element, content, scope, out);
  }

  let fallback: Output | undefined;
  if (tag === "slot" && scope.given) {
    const { id, bySlot, placed } = scope.given;
    const name = element.getAttribute("name") ?? "";
    const children = bySlot.get(name);
    element.setAttribute("name", CLAIMED + name);
    if (
      children && !placed.has(name) &&
      children.text?.replace(TAG, (token, name) => name ? token : "").trim() !== ""
    ) {
      placed.add(name);
      element.setAttribute(SLOT_OF, id);
      [fallback, content] = [content, children];
    }
  }
  scope.session.pace.allowance -= text?.length ?? 0;
  writeStartTag(element, scope.session, out);
  out.append(content);
  out.write(endTag);
  if (!fallback) return;
  out.write("<template>");
  out.append(fallback);
  out.write("</template>");
}
