type NativeControl = HTMLInputElement & Pick<HTMLSelectElement, "options">;

function controlsIn(root: ParentNode): NativeControl[] {
  return [...root.querySelectorAll<NativeControl>("input,textarea,select")];
}

function isCheckable({ type }: NativeControl): boolean {
  return type === "checkbox" || type === "radio";
}

function stateOf(control: NativeControl): (string | boolean)[] {
  if (control.options) return Array.from(control.options, (option) => option.selected);
  return [isCheckable(control) ? control.checked : control.value];
}

function wasEdited(control: NativeControl): boolean {
  if (control.type === "file") return !!control.value;
  // The browser knows each type's default, and how it tidies a value. A copy can be reset to show it.
  const form = document.createElement("form");
  const copy = form.appendChild(control.cloneNode(true)) as NativeControl;
  copy.removeAttribute("form");
  form.reset();
  return stateOf(copy).join() !== stateOf(control).join();
}

/**
 * Notes what the user has entered in the controls under `root`. The function that it returns puts
 * that back, and fires the events that the component missed.
 */
export function keepTypedInput(root: ParentNode): () => void {
  const before = controlsIn(root);
  const edits = before.flatMap((control, index) => {
    const { selectionStart, selectionEnd } = control;
    const hasFocus = control.matches(":focus");
    return wasEdited(control)
      ? [{ index, state: stateOf(control), selectionStart, selectionEnd, hasFocus }]
      : [];
  });

  return () => {
    const after = edits.length ? controlsIn(root) : [];
    for (const { index, state, selectionStart, selectionEnd, hasFocus } of edits) {
      const old = before[index];
      // After a mismatch the control is a new one.
      const control = old.isConnected ? old : after[index];
      if (control?.type !== old.type || control.name !== old.name) continue;
      if (control.options) {
        Array.from(control.options, (option, at) => option.selected = !!state[at]);
      } else if (isCheckable(control)) control.checked = !!state[0];
      else if (control.type !== "file" && control.value !== state[0]) {
        control.value = state[0] as string;
        if (selectionStart !== null) control.setSelectionRange(selectionStart, selectionEnd);
      }
      if (hasFocus) control.focus({ preventScroll: true });
      // A radio tells only of being chosen.
      if (control.type === "radio" && !control.checked) continue;
      control.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
      control.dispatchEvent(new Event("change", { bubbles: true }));
    }
  };
}
