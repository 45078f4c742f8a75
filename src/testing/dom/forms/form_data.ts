// The runtimes' `FormData` refuses a form.
import { expose } from "../base/patch.ts";
import { dispatch } from "../events/dispatch.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
import { formValues } from "./internals.ts";
import { controlsOf } from "./owner.ts";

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

/** Makes `new FormData(form)` work. What it makes is still the runtime's own `FormData`. */
export function patchFormData(): void {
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
