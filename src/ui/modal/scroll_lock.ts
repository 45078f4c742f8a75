/** Keeps the page from scrolling, which a modal dialog does not. Returns what undoes that. */
export function lockScrolling(): () => void {
  const { style, clientWidth } = document.documentElement;
  const { overflow, scrollbarGutter } = style;
  // The page would jump sideways into the room that its scroll bar leaves.
  if (globalThis.innerWidth > clientWidth) style.scrollbarGutter = "stable";
  style.overflow = "hidden";
  return () => void Object.assign(style, { overflow, scrollbarGutter });
}
