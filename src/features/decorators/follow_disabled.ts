import { type ElementLifecycle, LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { rootOf } from "../../core/component/roots.ts";
import { CONTROLS } from "./form_control.ts";

/** Disables the controls that a host renders while it is disabled. A fieldset does not reach them. */
export function followDisabled(host: ElementLifecycle): void {
  /** The controls that are disabled only because the host is. */
  const disabled = new Set<Element>();
  let observer: MutationObserver | undefined;

  function disable(control: Element): void {
    disabled.add(control);
    control.setAttribute("disabled", "");
    // This is how `?disabled` writes, and no observer hears of it when the attribute is there already.
    control.toggleAttribute = (name, force) => {
      if (name === "disabled") disown(control);
      return Object.getPrototypeOf(control).toggleAttribute.call(control, name, force);
    };
  }

  function disown(control: Element): void {
    if (disabled.delete(control)) Reflect.deleteProperty(control, "toggleAttribute");
  }

  function sync(records: MutationRecord[] = observer?.takeRecords() ?? []): void {
    // Once the template has written the attribute, it is no longer ours to remove.
    for (const { type, target } of records) if (type === "attributes") disown(target as Element);
    // This also drops the records of the writes below.
    observer?.disconnect();
    const { element } = host, root = rootOf(host);
    const isDisabled = element.matches(":disabled");
    for (const control of disabled) {
      if (isDisabled && root.contains(control)) continue;
      disown(control);
      control.removeAttribute("disabled");
    }
    if (!isDisabled) return;
    for (const node of root.querySelectorAll(":not([disabled])")) {
      if (isControl(node)) disable(node);
    }
    // Rows and signal bindings change the DOM without a render.
    observer ??= new MutationObserver(sync);
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  }

  // Before a render too, where `live()` reads the controls. `shouldUpdate` is called despite a veto.
  const onHook = (): void => sync();
  host.use({ beforeMount: onHook, mount: onHook, shouldUpdate: onHook, updated: onHook });
}

/** A component with a `disabled` prop is left out: what the template gives that prop could be lost. */
function isControl(node: Element): boolean {
  const definition = (node as MaybeHost)[LIFECYCLE]?.definition;
  return node.matches(CONTROLS) ||
    !!definition?.formAssociated && !definition.props.has("disabled");
}
