import { root } from "../core/component/root_component.ts";
import { cssOf } from "../core/component/styles.ts";
import type { ElementStep } from "./compile.ts";
import { attributesHtml, escapeCss } from "./escape.ts";
import type { Output } from "./output.ts";
import { mattersToForms } from "./password_forms.ts";
import { chunkLinksHtml } from "./route_chunks.ts";
import type { Scope } from "./scope.ts";
import type { ServerElement } from "./server_element.ts";
import type { Session } from "./session.ts";

type PartWriter = (element: ServerElement, content: Output, scope: Scope, out: Output) => void;

/** A `<style>` element, or nothing for no CSS. */
export function styleHtml(css: string, session: Session): string {
  return css && `<style${session.styleNonce}>${escapeCss(css)}</style>`;
}

/** The root component's styles, for the document. */
export function rootStyleHtml(session: Session): string {
  return styleHtml(cssOf(root?.styles), session);
}

function startTag(
  element: ServerElement,
  attributes: ReadonlyMap<string, string> = element.attributeMap,
): string {
  return `<${element.localName}${attributesHtml(attributes)}>`;
}

export function writeStartTag(element: ServerElement, { pace, forms }: Session, out: Output): void {
  const { localName, attributeMap } = element;
  const tag = startTag(element);
  pace.allowance -= tag.length;
  if (element.keepsCase || !mattersToForms(localName, attributeMap)) return out.write(tag);
  forms.writeStart(localName, attributeMap, (final) => startTag(element, final), out);
}

export function writeEndTag(
  { tag, isHtml, endTag }: ElementStep,
  { forms }: Session,
  out: Output,
): void {
  if (isHtml) forms.writeEnd(tag, out);
  out.write(endTag);
}

/** Writers for `<html>`, `<head>` and `<body>`, which add the language, head tags and data. */
export const pageParts: Record<string, PartWriter> = {
  html(element, content, { session: { request } }, out) {
    out.defer(() => {
      if (request.lang) element.setAttribute("lang", request.lang);
      if (request.dir) element.setAttribute("dir", request.dir);
      return startTag(element);
    });
    out.append(content);
    out.write("</html>");
  },

  head(element, content, { session }, out) {
    session.hasHead = true;
    out.write(startTag(element));
    out.append(content);
    out.defer(() => session.head.rest() + chunkLinksHtml(session) + rootStyleHtml(session));
    out.write("</head>");
  },

  body(element, content, { session }, out) {
    session.hasBody = true;
    out.write(startTag(element));
    out.append(content);
    out.defer(() => session.transfer.script(session.nonce, session.search));
    out.write("</body>");
  },
};

/** Writes a tag of a whole page's head, unless the app has one in its place. */
export function writeHeadTag(
  element: ServerElement,
  { tag, endTag, ownText }: ElementStep,
  boundText: string | undefined,
  content: Output,
  { head }: Session,
  out: Output,
): void {
  out.defer(() =>
    head.insteadOf([tag, Object.fromEntries(element.attributeMap), boundText ?? ownText]) ??
      startTag(element) + content.text + endTag
  );
}
