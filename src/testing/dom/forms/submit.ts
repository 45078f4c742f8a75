// linkedom's forms can be neither submitted nor reset, and the runtimes' `FormData` refuses a form.
import { expose, patch, patchMethods, watchers } from "../base/patch.ts";
import { withReactions } from "../base/reactions.ts";
import { ancestorOf } from "../base/walk.ts";
import { activators, dispatch } from "../events/dispatch.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
import { controlsOf, formOf } from "./owner.ts";
import { validate } from "./validation.ts";
import { formValues } from "./internals.ts";

type Button = HTMLButtonElement | HTMLInputElement;

/** The forms whose `submit` event is under way. A listener cannot start another. */
const submitting = new WeakSet<Element>();

function isButton(element: unknown, types: RegExp): element is Button {
  return (element instanceof HTMLButtonElement || element instanceof HTMLInputElement) &&
    types.test(element.type);
}

/** Nothing is sent anywhere, so all that is left to do is for a dialog's form to close it. */
function send(form: HTMLFormElement, submitter: Button | null): void {
  if (form.method !== "dialog") return;
  ancestorOf(form, HTMLDialogElement)?.close(submitter?.getAttribute("value") ?? undefined);
}

function requestSubmit(form: HTMLFormElement, submitter: Button | null): void {
  if (!form.isConnected || submitting.has(form)) return;
  submitting.add(form);
  try {
    if (!form.noValidate && !submitter?.formNoValidate && !validate(form)) return;
    const event = new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter });
    if (dispatch(form, event)) send(form, submitter);
  } finally {
    submitting.delete(form);
  }
}

function reset(form: HTMLFormElement): void {
  if (!dispatch(form, new Event("reset", { bubbles: true, cancelable: true }))) return;
  withReactions(() => {
    for (const control of controlsOf(form)) for (const watcher of watchers.reset) watcher(control);
  });
}

function valuesOf(control: Element, submitter: unknown): FormDataEntryValue[] {
  if (control instanceof HTMLSelectElement) {
    return [...control.selectedOptions].filter((it) => !isDisabled(it)).map((it) => it.value);
  }
  if (control instanceof HTMLTextAreaElement) return [control.value];
  if (!(control instanceof HTMLInputElement || control instanceof HTMLButtonElement)) return [];
  const { type, value, checked, files } = control as HTMLInputElement;
  if (/^(button|image|reset|submit)$/.test(type)) return control === submitter ? [value] : [];
  if (type === "checkbox" || type === "radio") return checked ? [value] : [];
  if (type !== "file") return [value];
  return files!.length ? [...files!] : [new File([], "", { type: "application/octet-stream" })];
}

function entriesOf(control: Element, submitter: unknown): [string, FormDataEntryValue][] {
  const custom = formValues.get(control);
  if (Array.isArray(custom)) return custom;
  const name = control.getAttribute("name");
  if (!name) return [];
  if (isCustomControl(control)) return custom == null ? [] : [[name, custom]];
  return valuesOf(control, submitter).map((value) => [name, value]);
}

/** Adds `requestSubmit`, `submit` and `reset`, the buttons that call them, and `new FormData(form)`. */
export function patchSubmission(): void {
  patch([HTMLFormElement], {
    requestSubmit(submitter: Element | null = null): void {
      if (submitter !== null && !isButton(submitter, /^(image|submit)$/)) {
        throw new TypeError("requestSubmit takes a submit button");
      }
      if (submitter && formOf(submitter) !== this) {
        throw new DOMException("The button does not belong to this form", "NotFoundError");
      }
      requestSubmit(this, submitter);
    },
  });
  patchMethods([HTMLFormElement], { submit: (form) => send(form, null), reset });

  activators.push((button) => {
    if (!isButton(button, /^(image|reset|submit)$/) || !formOf(button)) return;
    return {
      finish() {
        const form = formOf(button);
        if (!form || isDisabled(button)) return;
        if (button.type === "reset") reset(form);
        else if (button.type !== "button") requestSubmit(form, button);
      },
    };
  });

  // What `new FormData(form)` makes is still the runtime's own `FormData`.
  const handler: ProxyHandler<typeof FormData> = {
    construct(Native, [form, submitter], Target) {
      const formData: FormData = Reflect.construct(Native, [], Target);
      if (form === undefined) return formData;
      if (!(form instanceof HTMLFormElement)) throw new TypeError("FormData takes a <form>");
      for (const control of controlsOf(form).filter((it) => !isDisabled(it))) {
        for (const [name, value] of entriesOf(control, submitter)) formData.append(name, value);
      }
      dispatch(form, new FormDataEvent("formdata", { bubbles: true, formData }));
      return formData;
    },
  };
  expose({ FormData: new Proxy(FormData, handler) });
}
