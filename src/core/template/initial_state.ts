// An element takes some of its state from the attributes that it is made with: which options are
// selected, where a range stands, whether a video is muted. A template's element is made before its
// bindings are written, and the browser does not think again when those arrive. So we have it do that,
// once, before the element goes into the page.

const DECIDING =
  /^(select (multiple|size)|opt(ion|group) disabled|input (min|max|step)|(audio|video) muted)$/i;

/** Whether the attribute or property `name` of `tag` counts when the element is made. */
export function decidesInitialState(tag: string, name: string): boolean {
  return DECIDING.test(`${tag} ${name}`);
}

/** Gives a new element the state that it would have had, if it had been made with its attributes. */
export function redoInitialState(element: Element): void {
  if (element.localName === "input") {
    if ((element as HTMLInputElement).type === "range") rereadValue(element);
  } else if (/^(audio|video)$/.test(element.localName)) {
    if (element.hasAttribute("muted")) (element as HTMLMediaElement).muted = true;
  } else {
    const select = element.closest("select");
    const options = element.localName === "option" ? [element] : element.querySelectorAll("option");
    if (select && ([...options] as HTMLOptionElement[]).some(isOffDefault)) reset(select);
  }
}

function isOffDefault(option: HTMLOptionElement): boolean {
  return option.selected !== option.hasAttribute("selected");
}

/** Changes the attribute and puts it back. That leaves alone a value that code has set. */
function rereadValue(input: Element): void {
  const text = input.getAttribute("value");
  input.toggleAttribute("value");
  if (text === null) input.removeAttribute("value");
  else input.setAttribute("value", text);
}

/**
 * Only a form can do this. Firefox ignores the `selected` attribute of an option that its select has
 * chosen or dropped, and assigning `selected` would make every browser ignore it from then on.
 */
function reset(select: Element): void {
  const { parentNode, nextSibling } = select;
  const form = select.ownerDocument.createElement("form");
  form.append(select);
  form.reset();
  if (parentNode) parentNode.insertBefore(select, nextSibling);
  else select.remove();
}
