import { type ElementLifecycle, LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { CONTROLS } from "./form_control.ts";

/** Disables the controls in a view while their host is disabled. A fieldset does not reach them. */
export function followDisabled(host: ElementLifecycle): void {
  /** The controls that are disabled only because the host is. */
  const held = new Set<Element>();
  let observer: MutationObserver | undefined;

  function hold(control: Element): void {
    held.add(control);
    control.setAttribute("disabled", "");
    // This is how `?disabled` writes, and no observer hears of it when the attribute is there already.
    control.toggleAttribute = (name, force) => {
      if (name === "disabled") forget(control);
      return Object.getPrototypeOf(control).toggleAttribute.call(control, name, force);
    };
  }

  function forget(control: Element): void {
    if (held.delete(control)) Reflect.deleteProperty(control, "toggleAttribute");
  }

  function sync(records: MutationRecord[] = observer?.takeRecords() ?? []): void {
    // Once the view has written the attribute, it is the view's.
    for (const { type, target } of records) if (type === "attributes") forget(target as Element);
    // This also drops the records of the writes below.
    observer?.disconnect();
    const { element, root } = host;
    const isDisabled = element.matches(":disabled");
    for (const control of held) {
      if (isDisabled && root.contains(control)) continue;
      forget(control);
      control.removeAttribute("disabled");
    }
    if (!isDisabled) return;
    for (const node of root.querySelectorAll(":not([disabled])")) if (isControl(node)) hold(node);
    // Rows and signal bindings change the view without a render.
    observer ??= new MutationObserver(sync);
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  }

  // Before a render too, where `live()` reads the controls. `shouldUpdate` is called despite a veto.
  const onHook = (): void => sync();
  host.use({ beforeMount: onHook, mount: onHook, shouldUpdate: onHook, updated: onHook });
}

/** A component with a `disabled` prop is left out: what the view gives that prop could be lost. */
function isControl(node: Element): boolean {
  const definition = (node as MaybeHost)[LIFECYCLE]?.definition;
  return node.matches(CONTROLS) ||
    !!definition?.formAssociated && !definition.props.has("disabled");
}
