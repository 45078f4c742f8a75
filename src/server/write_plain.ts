// Writes an element that is no component, with the few tags that need care: raw text, options, slots, links.
import { CLAIMED, SLOT_OF } from "../core/component/projection.ts";
import { assertText } from "../core/template/sinks.ts";
import { TAG } from "../core/template/tags.ts";
import type { ElementStep } from "./compile.ts";
import { escapeCss, escapeCssValue, escapeHtml } from "./escape.ts";
import { Output } from "./output.ts";
import { pageParts, writeEndTag, writeHeadTag, writeStartTag } from "./page_parts.ts";
import { refuse } from "./server_lifecycle.ts";
import type { Scope } from "./scope.ts";
import type { ServerElement } from "./server_element.ts";
import { resolve } from "./values/resolve.ts";

/** The pieces of a raw text element's content, as the browser will have them once it is parsed. */
export function rawPieces(
  { tag, rawText }: ElementStep,
  values: unknown[],
  scope: Scope,
): string[] {
  let before = "";
  return rawText!.map((piece, at) => {
    if (at % 2) {
      const value = resolve(values[+piece], scope);
      piece = value == null || typeof value === "symbol" ? "" : String(value);
      try {
        if (tag === "script") assertText("code", tag, "text", value);
      } catch (error) {
        refuse(error, scope.author);
        piece = "";
      }
    }
    if (tag === "style") piece = at % 2 ? escapeCssValue(piece, before) : escapeCss(piece);
    before = piece || before;
    return piece;
  });
}

/** Writes an element whose content no component supplies. */
export function writePlain(
  element: ServerElement,
  step: ElementStep,
  values: unknown[],
  scope: Scope,
  out: Output,
  rawText: string[] | undefined,
): void {
  const { tag, isHtml } = step;
  const text = element.boundText ?? rawText?.join("");
  let content = new Output();
  if (text === undefined) {
    const inner = tag === "select" ? { ...scope, selected: element.chosen } : scope;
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
  if (tag === "base" && !scope.author) scope.session.exchange.setBase(element.getAttribute("href"));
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
  if (tag === "a") writeLinkTag(element, step, scope, out);
  else writeStartTag(element, scope.session, out);
  out.append(content);
  writeEndTag(step, scope.session, out);
  if (!fallback) return;
  out.write("<template>");
  out.append(fallback);
  out.write("</template>");
}

/** The router marks a link to the current page, unless the template sees to that itself. */
function writeLinkTag(element: ServerElement, step: ElementStep, scope: Scope, out: Output): void {
  const { session } = scope;
  function write(out: Output): Output {
    const href = element.getAttribute("href");
    const linkAttributes = href !== null &&
      session.request.linkAttributes?.(href, session.exchange.base);
    const isUnmarked = !linkAttributes || !linkAttributes.length ||
      element.hasAttribute("aria-current") ||
      step.bindings.some(({ part }) => /^aria-?current$/i.test(part.name));
    for (const [name, value] of isUnmarked ? [] : linkAttributes) element.setAttribute(name, value);
    writeStartTag(element, session, out);
    return out;
  }
  if (scope.author) write(out);
  // The page's own template is written before there is a router.
  else out.defer(() => write(new Output()));
}
