import type { EventPart, Part } from "lit-html";
import { Directive, directive, PartType } from "lit-html/directive.js";

type Listener = (event: never) => void;

class Placed extends Directive {
  render(listener: Listener, _onElement: (element: Element) => void): Listener {
    return listener;
  }

  override update(part: Part, [listener, onElement]: Parameters<this["render"]>): Listener {
    const { element, name } = part as EventPart;
    // `@input` is an event part, and `oninput` an attribute. As a prop, it is only passed on.
    if (
      part.type === PartType.EVENT || (part.type === PartType.ATTRIBUTE && name.startsWith("on"))
    ) onElement(element);
    return listener;
  }
}

const placed = /* @__PURE__ */ directive(Placed);

/**
 * A listener that is a directive as well, so that it learns of its element when a template binds it.
 * A form must be able to focus and reset a control that has never fired an event.
 */
export function placedListener<L extends Listener>(
  listener: L,
  onElement: (element: Element) => void,
): L {
  return Object.assign((event: never) => listener(event), placed(listener, onElement)) as never;
}
