import { fromAttribute, typeOfValue } from "../../core/component/attributes.ts";
import { peek } from "../../core/reactivity/live_field.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Instance } from "../../core/component/instance_owner.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { VOID } from "../../core/template/html_elements.ts";
import { lazyTags } from "../../features/app/lazy_tags.ts";
import { INPUTS, inputsDigest, NAMED, SERVER_RENDERED } from "../../features/hydration/markers.ts";
import { attributesHtml } from "../escape.ts";
import { later } from "../gaps.ts";
import type { Output } from "../output.ts";
import { inside, type Scope } from "../scope.ts";
import { ServerElement } from "../server_element.ts";
import type { ServerLifecycle } from "../server_lifecycle.ts";
import type { TransferState } from "../transfer.ts";
import { createHost, whenLoaded, writeComponent } from "../write_component.ts";
import { toNamedSlot } from "../write_element.ts";
import { attributeOf, attributesOf, type ElementSpan, fits, INERT, isShadowRoot } from "./spans.ts";
import { omittedEndTags, startTagOf } from "./tags.ts";

/** After this many nested spans the writer goes on in a microtask, to spare the stack. */
const LEVELS_PER_STACK = 100;

/** Copies a page's text, and renders the components in it on the way. */
export class SpanWriter {
  #levels = 0;

  constructor(private html: string) {}

  /** Writes the text between two offsets, in which `spans` lie. */
  write(from: number, to: number, spans: ElementSpan[], scope: Scope, out: Output): void {
    for (const span of spans) {
      out.write(this.html.slice(from, span.start));
      this.#place(span, scope, out);
      from = span.end;
    }
    out.write(this.html.slice(from, to));
  }

  /** A light-DOM component's children move into its slots, so omitted end tags have to be added. */
  #place(span: ElementSpan, scope: Scope, out: Output): void {
    const isMoved = span.isChild && !!scope.giving;
    const slot = isMoved && attributeOf(span.node, "slot");
    const [key, target] = slot ? toNamedSlot(slot, scope, out) : [undefined, out];
    const write = (out: Output): void => this.#element(span, key, scope, out);
    if (this.#levels < LEVELS_PER_STACK) {
      this.#levels++;
      try {
        write(target);
      } finally {
        this.#levels--;
      }
    } else later(Promise.resolve(), scope, target, write);
    if (isMoved) target.write(omittedEndTags(this.html, span.node));
  }

  #element(span: ElementSpan, key: string | undefined, scope: Scope, out: Output): void {
    const { tag } = span;
    const write = (out: Output): void => {
      if (tag && span.needsRender && fits(span.node, tag)) this.#host(span, key, scope, out);
      else this.#copy(span, key, scope, out);
    };
    const lazyTag = tag && span.needsRender && !definitionsByTag.has(tag) && lazyTags.get(tag);
    if (!lazyTag) return write(out);
    const loaded = whenLoaded(tag, lazyTag, prepare(new ServerElement(), span, scope), scope);
    later(loaded, scope, out, write);
  }

  #copy(span: ElementSpan, key: string | undefined, scope: Scope, out: Output): void {
    const attributes = attributesOf(span.node);
    if (key) attributes.set(NAMED, key);
    const end = this.#startTag(span, attributes, scope, out);
    const styled = isShadowRoot(span.node) ? [] : scope.styled;
    const inner = { ...scope, styled, giving: undefined };
    this.write(span.contentStart, span.end, span.inner, inner, out);
    end();
  }

  /** Returns what has to be called after the element. */
  #startTag(
    span: ElementSpan,
    attributes: Map<string, string>,
    { session: { forms } }: Scope,
    out: Output,
  ): () => void {
    const { tagName } = span.node;
    const toHtml = (final: ReadonlyMap<string, string>): string =>
      startTagOf(this.html, span, final);
    if (span.affectsForms) forms.writeStart(tagName, attributes, toHtml, out);
    else out.write(toHtml(attributes));
    return () => span.affectsForms && forms.writeEnd(tagName, out);
  }

  #host(span: ElementSpan, key: string | undefined, scope: Scope, out: Output): void {
    const { session } = scope;
    const html = this.html;
    const element = prepare(createHost(span.tag!, definitionsByTag.get(span.tag!)!), span, scope);
    const component = (element as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle;
    component.onConstructed = (instance) =>
      readFrameworkProps(component, instance, session.transfer);

    if (span.isRendered) {
      // It runs only for the sake of the components in it, to which it may provide something.
      const write = (out: Output): void =>
        this.#copy(span, key, inside(scope, element, component), out);
      component.depth = (scope.owner?.depth ?? 0) + 1;
      const waiting = session.start(component, scope.owner);
      return waiting ? later(waiting, scope, out, write) : write(out);
    }

    if (key) element.attributeMap.set(NAMED, key);
    const { tagName } = span.node;
    const takesNoContent = VOID.test(tagName) || INERT.test(tagName);
    // The parser drops a line break only right after the start tag.
    const lineBreak = /^(pre|listing)$/.test(tagName) &&
        /^(\r\n?|\n)/.exec(html.slice(span.contentStart, span.contentStart + 2))?.[0] || "";
    const childrenStart = span.contentStart + lineBreak.length;
    writeComponent(
      element,
      {
        writeChildren: (scope, out) =>
          this.write(childrenStart, span.contentEnd, span.inner, scope, out),
        enclose: (opening, content, out) => {
          if (opening && !takesNoContent) opening = withMarks(opening, element, component);
          if (takesNoContent) element.attributeMap.delete(LIGHT_HOST);
          const end = this.#startTag(span, element.attributeMap, scope, out);
          if (takesNoContent) return out.write(html.slice(span.contentStart, span.end));
          out.write(lineBreak + opening);
          out.append(content);
          out.write(html.slice(span.contentEnd, span.end));
          end();
        },
      },
      [],
      scope,
      out,
    );
  }
}

function prepare(element: ServerElement, { node }: ElementSpan, scope: Scope): ServerElement {
  element.localName = node.tagName;
  element.parentNode = scope.parent;
  element.takeAttributes(node.attrs.map(({ name, value }) => [name, value]));
  return element;
}

/**
 * Moves `SERVER_RENDERED` from the host to the start of its shadow root, where no framework sees it. A
 * closed root's host keeps it too, since nothing else would tell a script that the root is there.
 */
function withMarks(opening: string, element: ServerElement, component: ServerLifecycle): string {
  const { shadow } = component.definition;
  const marks = attributesHtml([
    [SERVER_RENDERED, element.getAttribute(SERVER_RENDERED)!],
    [INPUTS, inputsDigest(component)],
  ]);
  if (shadow === true || (shadow as ShadowRootInit).mode === "open") {
    element.attributeMap.delete(SERVER_RENDERED);
  }
  return opening.replace("<style", `<style${marks}`);
}

/**
 * Reads the attributes that a framework's server writes for what it sets as properties in a
 * browser. It names them as the property is named, and Svelte writes `String(value)` even of an
 * object.
 */
function readFrameworkProps(
  component: ServerLifecycle,
  instance: Instance,
  transfer: TransferState,
): void {
  const { element, props } = component;
  for (const { name, attribute, type: declared } of props.declared.values()) {
    const text = element.getAttribute(name);
    if (text === null || !attribute) continue;
    const type = declared ?? typeOfValue(peek(instance, name));
    const isOwn = attribute === name.toLowerCase();
    const isNoJson = (type === Array || type === Object) && !/^\s*([[{]|null\s*$)/.test(text);
    if (isNoJson || /^\[object \w+\]/.test(text)) {
      // The browser would try to read it too.
      if (isOwn) element.removeAttribute(attribute);
    } else if (!isOwn && !element.hasAttribute(attribute)) {
      try {
        const value = fromAttribute(type, text);
        component.setProp(name, value);
        transfer.addProp(component, name, value);
      } catch {
        // It is not the prop's attribute, so it may mean something else, and is no fault.
      }
    }
  }
}
