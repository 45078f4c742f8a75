const LINK = "a[href],area[href]";
/** Controls that use up a click, even inside a link. */
const CONTROL = "input:is([type=checkbox],[type=radio],[type=file],[type=color]),details>summary";

function takesClick(node: Element): boolean {
  const { localName, control, form, type } = node as HTMLLabelElement & HTMLButtonElement;
  return node.matches(CONTROL) || (localName === "label" && !!control) ||
    (!!form && /^(submit|reset|image)$/.test(type));
}

/** The link that a click is for, as far as the event's path shows from where it is now. */
export function clickedLink(event: Event): Element | undefined {
  const path = (event.composedPath() as Element[]).filter((node) => node.nodeType === 1);
  const at = path.findIndex((node) => node.matches(LINK));
  if (at < 0 || path.slice(0, at).some(takesClick)) return;
  // A link in SVG does not know whether it is being edited, but the HTML around it does.
  const around = path.slice(at).find((node) => "isContentEditable" in node) as HTMLElement;
  if (!around?.isContentEditable) return path[at];
}

/** Whether a browser would answer this click by opening the link in this window. */
export function opensHere(link: Element, event: Event): boolean {
  const target = link.getAttribute("target") ??
    document.querySelector("base[target]")?.getAttribute("target");
  return event instanceof MouseEvent &&
    !(event.defaultPrevented || event.button || event.ctrlKey || event.metaKey ||
      event.shiftKey || event.altKey || link.matches("[download],[rel~=external]")) &&
    /^(_self)?$/i.test(target ?? "");
}
