import { declaredLazy, type LazyTag, loadTag } from "../features/app/lazy_tags.ts";
import type { Definition } from "../core/component/definition.ts";
import { createElementClass } from "../core/component/element_class.ts";
import { LIFECYCLE, type MaybeHost } from "../core/component/host.ts";
import { LIGHT_HOST, SLOT_OF } from "../core/component/projection.ts";
import { scopedCss } from "../core/component/styles.ts";
import { SERVER_RENDERED, SKIP_HYDRATION } from "../features/hydration/markers.ts";
import { runAs } from "../core/reactivity/scheduler.ts";
import type { ElementStep } from "./compile.ts";
import { outsideRenders } from "./current_render.ts";
import { later, whenRead, withFallback } from "./gaps.ts";
import { Output } from "./output.ts";
import { styleHtml, writeEndTag, writeStartTag } from "./page_parts.ts";
import { type Given, inside, type Scope, SHADOW_MARKER } from "./scope.ts";
import { ServerElement } from "./server_element.ts";
import { ServerLifecycle } from "./server_lifecycle.ts";
import type { Session } from "./session.ts";
import { writePlain } from "./write_plain.ts";
import { isOutlet } from "../services/router/outlet.ts";

/** A tree this deep is a component that always renders itself. */
export const MAX_COMPONENT_DEPTH = 500;

/** Built-ins whose content is their value or their text, so that a `<style>` has no place in it. */
const HOLDS_A_VALUE = /^(textarea|select|option|title|script|style)$/;

/** A host in text that another server wrote, whose tags and children keep their spelling. */
export interface WrittenHost {
  writeChildren(scope: Scope, out: Output): void;
  /** `opening` is the start of the shadow root, if there is one, and `content` all that follows. */
  enclose(opening: string, content: Output, out: Output): void;
}

/** By tag within a definition, since `scoped` lets one tag stand for several. */
const hostClasses = new WeakMap<Definition, Map<string, new () => ServerElement>>();

/** Makes a component's element: the browser's own class, on a server's base. */
export function createHost(tag: string, definition: Definition): ServerElement {
  let Host = hostClasses.get(definition)?.get(tag);
  if (!Host) {
    Host = createElementClass(
      { tag, definition, nested: new Set() },
      ServerElement as never,
      ServerLifecycle,
    ) as never;
    hostClasses.set(definition, (hostClasses.get(definition) ?? new Map()).set(tag, Host));
  }
  return new Host!();
}

/** Resolves when a lazy tag's code has come, or its failure has been reported. */
export function whenLoaded(
  tag: string,
  entry: LazyTag,
  element: ServerElement,
  { session, owner }: Scope,
): Promise<unknown> {
  return session.race(outsideRenders(() => loadTag(tag, entry))).catch((error) => {
    if (session.isOver) return;
    if (owner) owner.report(error);
    else session.app.onError!(error, element as never);
  });
}

/** Starts a component, and writes it once it has rendered. */
export function writeComponent(
  element: ServerElement,
  step: ElementStep | WrittenHost,
  values: unknown[],
  scope: Scope,
  out: Output,
  rawText?: string[],
): void {
  const { session } = scope;
  if (session.isOver) return;
  if (session.pace.isAhead) {
    return whenRead(
      scope,
      out,
      (out) => writeComponent(element, step, values, scope, out, rawText),
    );
  }
  const component = (element as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle;
  component.depth = (scope.owner?.depth ?? 0) + 1;
  if (component.depth > MAX_COMPONENT_DEPTH) {
    throw new Error(`<${component.tag}>: render loop; it nests without end`);
  }
  const { shadow, elements } = component.definition;
  component.elements = shadow ? elements : scope.author?.elements;
  const waiting = session.start(component, scope.owner);
  if (!waiting && !component.instance?.onError) {
    return writeHost(component, step, values, scope, out, rawText);
  }
  const write = (out: Output): void => writeHost(component, step, values, scope, out, rawText);
  function begin(out: Output): void {
    if (component.isDiscarded) return;
    if (component.instance?.onError) withFallback(component, scope, out, write);
    else write(out);
  }
  if (waiting) later(waiting, scope, out, begin);
  else begin(out);
}

function writeHost(
  component: ServerLifecycle,
  step: ElementStep | WrittenHost,
  values: unknown[],
  scope: Scope,
  out: Output,
  rawText?: string[],
): void {
  const { session } = scope;
  const { definition, tag } = component;
  const element = component.element as unknown as ServerElement;
  const childScope = inside(scope, element, component);
  const holdsAValue = !!definition.extends && HOLDS_A_VALUE.test(definition.extends);
  if (holdsAValue && !component.surface.result && !("enclose" in step)) {
    markAsWritten(component, session);
    return writePlain(element, step, values, childScope, out, rawText);
  }
  const renderScope = inside(scope, element, component);
  const opening = definition.shadow ? session.shadowStarts.of(definition) : "";
  const content = new Output();
  renderScope.author = component;
  renderScope.given = undefined;

  if (definition.shadow) {
    renderScope.marker = SHADOW_MARKER;
    renderScope.styled = [];
    session.pace.allowance -= opening.length;
    writeRenderResult(component, renderScope, content);
    content.write("</template>");
    writeChildren(step, values, childScope, content);
  } else {
    content.defer(() => {
      if (holdsAValue || scope.styled.includes(tag)) return "";
      scope.styled.push(tag);
      return styleHtml(scopedCss(definition, tag), session);
    });
    if (!component.surface.result) writeChildren(step, values, childScope, content);
    else {
      const children = new Output();
      const given: Given = {
        id: session.nextId(),
        bySlot: new Map([["", children]]),
        placed: new Set(),
      };
      element.attributeMap.set(LIGHT_HOST, given.id);
      renderScope.marker = SHADOW_MARKER + given.id;
      renderScope.given = childScope.giving = given;
      writeChildren(step, values, childScope, children);
      writeRenderResult(component, renderScope, content);
      // A slot may be inside a child that is still waiting, so this is decided last.
      content.defer(() => unplaced(given));
    }
  }

  markAsWritten(component, session);
  if ("enclose" in step) return step.enclose(opening, content, out);
  writeStartTag(element, session, out);
  if (!step.endTag) return;
  out.write(opening);
  out.append(content);
  writeEndTag(step, session, out);
}

function markAsWritten(component: ServerLifecycle, session: Session): void {
  const { transfer, request } = session;
  // The browser asks the guards and calls `load` again, and may then show another page.
  const mayDiffer = request.hasFailed && !request.isFailureCertain &&
    isOutlet(component.definition.Class);
  const isFlawed = component.isFlawed || mayDiffer || transfer.lacksValue(component);
  if (transfer.needsKey(component) || declaredLazy.has(component.tag)) {
    component.key = session.nextId();
  }
  (component.element as unknown as ServerElement).attributeMap
    .set(SERVER_RENDERED, (isFlawed ? SKIP_HYDRATION : "") + (component.key ?? ""));
}

function writeChildren(
  step: ElementStep | WrittenHost,
  values: unknown[],
  scope: Scope,
  out: Output,
): void {
  if ("enclose" in step) step.writeChildren(scope, out);
  else scope.writer.writeSteps(step.children, values, scope, out);
}

/** A render result that fails half-way is left out whole. */
function writeRenderResult(component: ServerLifecycle, scope: Scope, out: Output): void {
  const { result } = component.surface;
  const { depth } = scope.session;
  const output = new Output();
  try {
    if (result) runAs(component, () => scope.writer.writeValue(result[0], scope, output));
    out.append(output);
  } catch (error) {
    scope.session.depth = depth;
    scope.given?.placed.clear();
    component.fail(error);
  }
}

/** The children that no slot shows. The parent's bindings in them are still hydrated. */
function unplaced({ id, bySlot, placed }: Given): Output | string {
  const left = [...bySlot].filter(([name, children]) => !placed.has(name) && children.text !== "");
  if (!left.length) return "";
  const out = new Output();
  out.write(`<template ${SLOT_OF}="${id}">`);
  for (const [, children] of left) out.append(children);
  out.write("</template>");
  return out;
}
