// Until its script has come, a form has no listener to stop it, and the browser sends it by GET with
// every field in the address. So a form with a password is written in a way that sends nothing, and
// hydration puts it right again.
//
// Any code may listen for `submit`, so this does not ask whether some does. And the password may be
// anywhere: in a child that is still waiting, in a slot, or tied to the form by `form="id"`. Only the
// finished HTML has them all in order. So tags are noted as the output is read, and the start tag of
// a form, with all that follows it, is kept back until it is known whether the form has a password.
import { HELD, HELD_VALUE, HOLDS } from "../features/hydration/held_forms.ts";
import type { Output, Undecided } from "./output.ts";

type Attributes = ReadonlyMap<string, string>;

interface Form {
  id: string | undefined;
  method: string | undefined;
  isInDialog: boolean;
  hasPassword: boolean;
  hasEnded: boolean;
}

/** A field that shows its password as text is still known by its `autocomplete`. */
function isPassword(attributes: Attributes): boolean {
  return attributes.get("type")?.toLowerCase() === "password" ||
    /\b(current|new)-password\b/i.test(attributes.get("autocomplete") ?? "");
}

/** A browser takes any method that it does not know for GET. */
function isGet(method: string | undefined): boolean {
  return !/^(post|dialog)$/i.test(method ?? "");
}

/** Whether an element has a say in where a password is sent. */
export function mattersToForms(tag: string, attributes: Attributes): boolean {
  return tag === "form" || tag === "dialog" || attributes.size > 0 &&
      (isPassword(attributes) || attributes.has("formmethod") || attributes.has("formaction"));
}

/** `prefix` is `form` for a button. The method `dialog` would close a dialog that is around the form. */
function held(attributes: Attributes, prefix: string, { isInDialog }: Form): Attributes {
  const kind = isInDialog ? "action" : "method";
  const name = prefix + kind;
  const changed = new Map(attributes).set(name, HOLDS[kind]).set(HELD, name);
  return attributes.has(name) ? changed.set(HELD_VALUE, attributes.get(name)!) : changed;
}

/** The forms of one render. */
export class PasswordForms {
  #open: Form[] = [];
  #byId = new Map<string, Form>();
  /** The ids that passwords give as their `form`. */
  #namedByPasswords = new Set<string>();
  #openDialogs = 0;

  /** Writes the start tag of an element that {@linkcode mattersToForms}. */
  writeStart(
    tag: string,
    attributes: Attributes,
    spell: (attributes: Attributes) => string,
    out: Output,
  ): void {
    out.defer(() => {
      if (tag === "form") return this.#formTag(attributes, spell);
      if (tag === "dialog") this.#openDialogs++;
      else if (isPassword(attributes)) this.#notePassword(attributes.get("form"));
      else return this.#buttonTag(attributes, spell);
      return spell(attributes);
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

  #hasPassword(form: Form): boolean {
    return form.hasPassword || this.#namedByPasswords.has(form.id!);
  }

  #isKnown(form: Form | undefined): boolean {
    return !!form && (this.#hasPassword(form) || (form.hasEnded && !form.id));
  }

  #formTag(attributes: Attributes, spell: (attributes: Attributes) => string): string | Undecided {
    const [id, method] = [attributes.get("id"), attributes.get("method")];
    const isInDialog = this.#openDialogs > 0;
    const form: Form = { id, method, isInDialog, hasPassword: false, hasEnded: false };
    this.#open.push(form);
    if (id) this.#byId.set(id, form);
    if (!isGet(method) || attributes.has(HELD)) return spell(attributes);
    return {
      isKnown: () => this.#isKnown(form),
      html: () => spell(this.#hasPassword(form) ? held(attributes, "", form) : attributes),
    };
  }

  /** A button's `formmethod` and `formaction` beat what its form was given. */
  #buttonTag(
    attributes: Attributes,
    spell: (attributes: Attributes) => string,
  ): string | Undecided {
    const [formId, around] = [attributes.get("form"), this.#open.at(-1)];
    if ((!formId && !around) || attributes.has(HELD)) return spell(attributes);
    const findForm = (): Form | undefined => formId ? this.#byId.get(formId) : around;
    return {
      isKnown: () => this.#isKnown(findForm()),
      html: () => {
        const form = findForm();
        const leaks = form && this.#hasPassword(form) &&
          isGet(attributes.get("formmethod") ?? form.method);
        return spell(leaks ? held(attributes, "form", form) : attributes);
      },
    };
  }
}
