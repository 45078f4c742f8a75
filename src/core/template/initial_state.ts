// An element takes some of its state from the attributes that it is made with: which options are
// selected, where a range stands, whether a video is muted. A template's element is made before its
// bindings are written, and the browser does not think again when those arrive. So we have it do that,
// once. It is done through attributes, which leave alone a value that code or the user has set.

/** Whether the attribute or property `name` of `tag` counts when the element is made. */
export function decidesInitialState(tag: string, name: string): boolean {
  return /^(select (multiple|size)|opt(ion|group) disabled|input (min|max|step)|(audio|video) muted)$/i
    .test(`${tag} ${name}`);
}

/** Gives a new element the state that it would have had, if it had been made with its attributes. */
export function redoInitialState(element: Element): void {
  if (element.localName === "input") {
    if ((element as HTMLInputElement).type === "range") rewrite(element, "value");
  } else if (/^(audio|video)$/.test(element.localName)) {
    if (element.hasAttribute("muted")) (element as HTMLMediaElement).muted = true;
  } else {
    const options = element.localName === "option" ? [element] : element.querySelectorAll("option");
    for (const option of options as Iterable<HTMLOptionElement>) {
      if (option.selected !== option.hasAttribute("selected")) rewrite(option, "selected");
    }
  }
}

/** Changes an attribute and puts it back, so that the browser reads it again. */
function rewrite(element: Element, name: string): void {
  const text = element.getAttribute(name);
  element.toggleAttribute(name);
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}
