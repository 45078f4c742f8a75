// linkedom's selectors see attributes alone. So each pseudo-class that stands for a state is
// rewritten as an attribute that no element can have, and `hasAttribute` answers for it.
import { HTML } from "../base/classes.ts";
import { type Interface, listOf, patch } from "../base/patch.ts";
import { isWithin, retarget } from "../base/walk.ts";
import { customized, isValues } from "../custom/definitions.ts";
import { isCustomName } from "../custom/registry.ts";
import { focused } from "../events/focus.ts";
import { canBeDisabled, isDisabled } from "../custom/disabled.ts";
import { hasCustomState } from "../forms/internals.ts";
import { invalidControlsOf, isValidated } from "../forms/validation.ts";
import { elementsIn } from "../base/linked_list.ts";

function isInvalid(element: Element): boolean {
  return invalidControlsOf(element).length > 0;
}

const STATES: Record<string, (element: Element) => boolean> = {
  checked: (element) =>
    element instanceof HTMLOptionElement
      ? element.selected
      : element instanceof HTMLInputElement && /^(checkbox|radio)$/.test(element.type) &&
        element.checked,
  indeterminate: (element) => element instanceof HTMLInputElement && element.indeterminate,
  disabled: isDisabled,
  enabled: (element) => canBeDisabled(element) && !isDisabled(element),
  invalid: isInvalid,
  valid: (element) =>
    (isValidated(element) || /^(FORM|FIELDSET)$/.test(element.nodeName)) && !isInvalid(element),
  focus: (element) => !!focused && retarget(focused, element) === element,
  "focus-within": (element) => isWithin(focused, element),
  defined: (element) =>
    customized.has(element) || element.namespaceURI !== HTML ||
    !(isCustomName(element.localName) || isValues.has(element)),
};

/** Captures a state. The other branches step over escapes, strings and attribute selectors. */
const STATE = new RegExp(
  String.raw`\\.|\[(?:"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|[^\]])*\]|` +
    String.raw`:(${Object.keys(STATES).join("|")})(?![\w-])|:state\(\s*([\w-]+)\s*\)`,
  "g",
);

/** Custom states by number, since the selector engine folds the case of an attribute's name. */
const customStates: string[] = [];

function rewrite(selector: string): string {
  return String(selector).replace(STATE, (all, state, custom) => {
    if (custom && !customStates.includes(custom)) customStates.push(custom);
    return state || custom ? `[\\=${state ?? customStates.indexOf(custom)}]` : all;
  });
}

function patchQuery(Class: Interface<Node>, name: string): void {
  const query = Reflect.get(Class.prototype, name);
  patch([Class], {
    [name](selector: string): unknown {
      try {
        return query.call(this, rewrite(selector));
      } catch (error) {
        const reason = (error as Error).message;
        throw new DOMException(`Cannot use the selector "${selector}": ${reason}`, "SyntaxError");
      }
    },
  });
}

/** Makes selectors see the state of controls, the focus and custom elements. */
export function patchSelectors(): void {
  // linkedom finds nothing for the tag `*`, or by class once `classList` is patched. Unlike a
  // browser's, these lists do not follow later changes.
  patch<Node>([Document, Element], {
    getElementsByClassName(names: string): Element[] {
      const wanted = names.match(/\S+/g);
      return listOf(
        elementsIn(this).filter((it) => wanted?.every((name) => it.classList.contains(name))),
      );
    },
    getElementsByTagName(tag: string): Element[] {
      return listOf(
        elementsIn(this).filter((it) =>
          tag === "*" || it.localName === (it instanceof HTMLElement ? tag.toLowerCase() : tag)
        ),
      );
    },
  });

  const { hasAttribute } = Element.prototype;
  patch([Element], {
    hasAttribute(name: string): boolean {
      if (name?.[0] !== "=") return hasAttribute.call(this, name);
      const state = name.slice(1);
      return STATES[state]?.(this) ?? hasCustomState(this, customStates[Number(state)]);
    },
  });
  for (const Class of [Document, DocumentFragment, Element]) {
    patchQuery(Class, "querySelector");
    patchQuery(Class, "querySelectorAll");
  }
  patchQuery(Element, "matches");
  patchQuery(Element, "closest");
}
