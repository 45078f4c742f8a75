// Until the page's script has loaded, a form has no `submit` listener, and the browser sends it by
// GET with every field in the URL. So a form with a password is written in a way that sends
// nothing, and hydration restores it.
//
// Any code may listen for `submit`, so this does not ask whether some does. And the password may be
// anywhere: in a child that is still waiting, in a slot, or tied to the form by `form="id"`. Only
// the finished HTML has them all in order. So tags are noted as the output is read, and the start
// tag of a form, with all that follows it, is buffered until it is known whether the form has a
// password.
import { HELD, HELD_VALUE, HOLDS } from "../features/hydration/held_forms.ts";
import type { Output, UndecidedHtml } from "./output.ts";

type TagAttributes = ReadonlyMap<string, string>;
type StartTagWriter = (attributes: TagAttributes) => string;

interface WrittenForm {
  id: string | undefined;
  method: string | undefined;
  isInDialog: boolean;
  hasPassword: boolean;
  hasEnded: boolean;
}

/** A field that shows its password as text is still known by its `autocomplete`. */
function isPassword(attributes: TagAttributes): boolean {
  const autocomplete = attributes.get("autocomplete");
  return attributes.get("type")?.toLowerCase() === "password" ||
    (!!autocomplete && /\b(current|new)-password\b/i.test(autocomplete));
}

/** A browser takes any method that it does not know for GET. */
function isGet(method: string | undefined): boolean {
  return !/^(post|dialog)$/i.test(method ?? "");
}

/** Whether an element can affect where a password is sent. */
export function mattersToForms(tag: string, attributes: TagAttributes): boolean {
  return tag === "form" || tag === "dialog" || attributes.size > 0 &&
      (isPassword(attributes) || attributes.has("formmethod") || attributes.has("formaction"));
}

/**
 * The attributes with which a form, or a button (`prefix` is then "form"), submits nothing. That is
 * `method="dialog"`, but inside a dialog, which that would close, it is an action that does
 * nothing.
 */
function disabledSubmit(
  attributes: TagAttributes,
  prefix: string,
  { isInDialog }: WrittenForm,
): TagAttributes {
  const kind = isInDialog ? "action" : "method";
  const name = prefix + kind;
  const changed = new Map(attributes).set(name, HOLDS[kind]).set(HELD, name);
  return attributes.has(name) ? changed.set(HELD_VALUE, attributes.get(name)!) : changed;
}

/** The forms of one render. */
export class PasswordForms {
  #open: WrittenForm[] = [];
  #byId = new Map<string, WrittenForm>();
  /** The ids that passwords give as their `form`. */
  #namedByPasswords = new Set<string>();
  #openDialogs = 0;

  /** Writes the start tag of an element that {@linkcode mattersToForms}. */
  writeStart(tag: string, attributes: TagAttributes, toHtml: StartTagWriter, out: Output): void {
    out.defer(() => {
      if (tag === "form") return this.#formTag(attributes, toHtml);
      if (tag === "dialog") this.#openDialogs++;
      else if (isPassword(attributes)) this.#notePassword(attributes.get("form"));
      else return this.#buttonTag(attributes, toHtml);
      return toHtml(attributes);
    });
  }

  /** Is called after the content of any element. */
  writeEnd(tag: string, out: Output): void {
    if (tag === "form") out.defer(() => (this.#open.pop()!.hasEnded = true, ""));
    else if (tag === "dialog") out.defer(() => (this.#openDialogs--, ""));
  }

  #notePassword(formId: string | undefined): void {
    if (formId !== undefined) this.#namedByPasswords.add(formId);
    // One in a child's shadow root counts too, since that child may be a form control.
    else for (const form of this.#open) form.hasPassword = true;
  }

  #hasPassword(form: WrittenForm): boolean {
    return form.hasPassword || this.#namedByPasswords.has(form.id!);
  }

  #isKnown(form: WrittenForm | undefined): boolean {
    return !!form && (this.#hasPassword(form) || (form.hasEnded && !form.id));
  }

  #formTag(attributes: TagAttributes, toHtml: StartTagWriter): string | UndecidedHtml {
    const [id, method] = [attributes.get("id"), attributes.get("method")];
    const isInDialog = this.#openDialogs > 0;
    const form: WrittenForm = { id, method, isInDialog, hasPassword: false, hasEnded: false };
    this.#open.push(form);
    if (id) this.#byId.set(id, form);
    if (!isGet(method) || attributes.has(HELD)) return toHtml(attributes);
    return {
      isKnown: () => this.#isKnown(form),
      html: () =>
        toHtml(this.#hasPassword(form) ? disabledSubmit(attributes, "", form) : attributes),
    };
  }

  /** A button's `formmethod` and `formaction` override its form's. */
  #buttonTag(attributes: TagAttributes, toHtml: StartTagWriter): string | UndecidedHtml {
    const [formId, around] = [attributes.get("form"), this.#open.at(-1)];
    if ((!formId && !around) || attributes.has(HELD)) return toHtml(attributes);
    const findForm = (): WrittenForm | undefined => formId ? this.#byId.get(formId) : around;
    return {
      isKnown: () => this.#isKnown(findForm()),
      html: () => {
        const form = findForm();
        const leaks = form && this.#hasPassword(form) &&
          isGet(attributes.get("formmethod") ?? form.method);
        return toHtml(leaks ? disabledSubmit(attributes, "form", form) : attributes);
      },
    };
  }
}
