import type { ElementLifecycle } from "../../core/component/host.ts";
import { internalsOf, rootOf } from "../../core/component/roots.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";

/** The inputs in which Enter submits. With no submit button, a form may have only one of them. */
const TEXT_FIELD =
  /^(text|search|tel|url|email|password|date|month|week|time|datetime-local|number)$/;

function isTextField({ localName, type }: Partial<HTMLInputElement>): boolean {
  return localName === "input" && TEXT_FIELD.test(type!);
}

/** Whether a control is a text field, or has one in its shadow root. */
function takesText(control: Element): boolean {
  return [control, ...control.shadowRoot?.querySelectorAll("input") ?? []].some(isTextField);
}

/** HTML's implicit submission. */
function submit(form: HTMLFormElement): void {
  // An image button is not among a form's `elements`.
  const buttons = (form.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>(
    "button,input",
  );
  const button = [...buttons].find((one) => one.form === form && /^(submit|image)$/.test(one.type));
  if (button) button.click();
  else if ([...form.elements].filter(takesText).length < 2) form.requestSubmit();
}

/** Has Enter in a rendered text input submit the host's form, which that input is no part of. */
export function submitOnEnter(host: ElementLifecycle): () => void {
  const { element } = host, root = rootOf(host);

  function onKey(event: Event): void {
    const { key, isComposing, keyCode } = event as KeyboardEvent;
    const path = event.composedPath() as HTMLInputElement[];
    // Safari has ended a composition by the time that it tells of the key that did so.
    if (key !== "Enter" || isComposing || keyCode === 229 || !isTextField(path[0])) return;
    const { form } = internalsOf(host);
    // The innermost control that is in a form submits that one.
    if (!form || path.slice(0, path.indexOf(element as never)).some((node) => node.form)) return;

    // A listener may still cancel the key, or submit the form itself.
    const events = [event];
    const watch = new AbortController();
    const options = { capture: true, signal: watch.signal };
    let isSubmitted = false;
    root.addEventListener("keypress", (pressed) => events.push(pressed), options);
    form.addEventListener("submit", () => isSubmitted = true, options);
    const nextTask = new Promise((resolve) => setTimeout(resolve));
    hold(
      nextTask.then(() => {
        watch.abort();
        if (!isSubmitted && !events.some((one) => one.defaultPrevented)) submit(form);
      }).catch(report),
    );
  }

  root.addEventListener("keydown", onKey, true);
  return () => root.removeEventListener("keydown", onKey, true);
}
