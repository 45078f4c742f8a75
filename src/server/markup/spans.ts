// Finds the parts of a page's text that `renderMarkup` has to change. All the rest is only copied.
import type { DefaultTreeAdapterTypes as Tree, Token } from "parse5";
import { definitionsByTag } from "../../core/component/define.ts";
import { isCustomElement } from "../../core/template/binding_kinds.ts";
import { lazyTags } from "../../features/app/lazy_tags.ts";
import { SERVER_RENDERED } from "../../features/hydration/markers.ts";
import { HTML_NAMESPACE } from "../compile.ts";
import { mattersToForms } from "../password_forms.ts";
import { MAX_COMPONENT_DEPTH } from "../write_component.ts";

/**
 * A component's element, a child that it may move to a slot, another element's shadow root, or a
 * part of a form inside a component.
 */
export interface ElementSpan {
  node: Tree.Element;
  /** The component's tag, if it is one. */
  tag: string | undefined;
  /** Whether it is a component that is rendered already. */
  isRendered: boolean;
  /** Whether it is the child of a component that is not rendered yet. */
  isChild: boolean;
  /** Whether it matters to a form that a component may listen to. The page's other forms stay. */
  affectsForms: boolean;
  /** Whether it, or a span in it, is a component that is not rendered yet. */
  needsRender: boolean;
  /** The offsets of the start tag, the content, the end tag and what follows. */
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  inner: ElementSpan[];
}

/** What is inside these is text or is inert, and only their own end tag ends it. */
export const INERT =
  /^(script|style|textarea|title|xmp|iframe|noembed|noframes|noscript|plaintext|template)$/;

export function attributeOf(node: Tree.Element, name: string): string | undefined {
  return node.attrs.find((attribute) => attribute.name === name)?.value;
}

export function attributesOf(node: Tree.Element): Map<string, string> {
  return new Map(node.attrs.map(({ name, value }) => [name, value]));
}

export function isShadowRoot(node: Tree.Node): node is Tree.Template {
  return "content" in node && /^(open|closed)$/i.test(attributeOf(node, "shadowrootmode") ?? "");
}

/** The component, loaded or lazy, that a browser would make of an element. */
function tagOf(node: Tree.Element): string | undefined {
  if (node.namespaceURI !== HTML_NAMESPACE) return;
  const tag = isCustomElement(node.tagName) ? node.tagName : attributeOf(node, "is");
  return tag && (fits(node, tag) || lazyTags.has(tag)) ? tag : undefined;
}

/** Whether `tag` is defined, and for that kind of element. */
export function fits({ tagName }: Tree.Element, tag: string): boolean {
  const definition = definitionsByTag.get(tag);
  return !!definition && (definition.extends ?? tag) === tagName;
}

function spanOf(
  node: Tree.Element,
  isChild: boolean,
  isInComponent: boolean,
): ElementSpan | undefined {
  const place = node.sourceCodeLocation;
  const tag = tagOf(node);
  const affectsForms = (isInComponent || !!tag) && node.namespaceURI === HTML_NAMESPACE &&
    mattersToForms(node.tagName, attributesOf(node));
  if (!place?.startTag || !(tag || isChild || affectsForms || isShadowRoot(node))) return;
  const isRendered = !!tag &&
    (attributeOf(node, SERVER_RENDERED) !== undefined || node.childNodes.some(isShadowRoot));
  const contentStart = place.startTag.endOffset;
  // parse5 has these end at the page's last tag, though they take in all the rest.
  const isEndless = !place.endTag && INERT.test(node.tagName) &&
    node.namespaceURI === HTML_NAMESPACE;
  const end = isEndless ? Infinity : Math.max(place.endOffset, contentStart);
  const contentEnd = place.endTag?.startOffset ?? end;
  const needsRender = !!tag && !isRendered;
  const start = place.startOffset;
  return {
    node,
    tag,
    isRendered,
    isChild,
    affectsForms,
    needsRender,
    start,
    contentStart,
    contentEnd,
    end,
    inner: [],
  };
}

/** Whether a component may move its children into slots, which one with no shadow root does. */
function mayMoveChildren({ tag, needsRender }: ElementSpan): boolean {
  return needsRender && !definitionsByTag.get(tag!)?.shadow;
}

function collect(page: Tree.ParentNode): ElementSpan[] {
  const spans: ElementSpan[] = [];
  const stack: [Tree.ParentNode, ElementSpan | undefined, boolean][] = [[page, undefined, false]];
  for (let next; (next = stack.pop());) {
    const [parent, outer, isInComponent] = next;
    const isChild = !!outer && mayMoveChildren(outer);
    for (const node of parent.childNodes) {
      if (!("tagName" in node)) continue;
      const isRoot = isShadowRoot(node);
      // The inside of a rendered component is left as it is.
      if (isRoot && outer?.tag) continue;
      const span = spanOf(node, isChild, isInComponent);
      if (span) spans.push(span);
      // The content of any other template is inert, and no part of its `childNodes`.
      stack.push([isRoot ? node.content : node, span, isInComponent || !!span?.tag]);
    }
  }
  return spans;
}

/**
 * The outermost spans of a page. They nest as the text does, which the tree may not, since the
 * parser moves and copies elements to repair a page. One that is left open ends at `bodyEnd`.
 */
export function findSpans(page: Tree.ParentNode, bodyEnd: number): ElementSpan[] {
  const outermost: ElementSpan[] = [];
  const open: [span: ElementSpan, components: number][] = [];
  let last: ElementSpan | undefined;
  for (const span of collect(page).sort((one, other) => one.start - other.start)) {
    if (span.start === last?.start) continue;
    last = span;
    while (open.length && open.at(-1)![0].contentEnd <= span.start) open.pop();
    const [outer, above = 0] = open.at(-1) ?? [];
    if (span.start < bodyEnd && span.contentEnd > bodyEnd && span.node.tagName !== "html") {
      span.contentEnd = span.end = bodyEnd;
    }
    if (outer && span.end > outer.contentEnd) span.contentEnd = span.end = outer.contentEnd;
    const components = above + (span.tag ? 1 : 0);
    if (components > MAX_COMPONENT_DEPTH) throw tooDeep(span.tag!, span.node.sourceCodeLocation!);
    for (let at = open.length - 1; span.needsRender && open[at]?.[0].needsRender === false; at--) {
      open[at][0].needsRender = true;
    }
    (outer?.inner ?? outermost).push(span);
    open.push([span, components]);
  }
  return outermost;
}

function tooDeep(tag: string, { startLine }: Token.Location): Error {
  return new RangeError(
    `renderMarkup: components may nest ${MAX_COMPONENT_DEPTH} deep at most, and <${tag}> on line ` +
      `${startLine} is deeper; look for a missing end tag, since <${tag} /> does not close it`,
  );
}
