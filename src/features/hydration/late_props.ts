import { nothing } from "lit-html";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { AttributeText } from "../../core/component/props.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { awaitingInteraction } from "../app/written.ts";
import { inputsDigest } from "./markers.ts";

/**
 * For a component in another server's page, where a framework sets properties that the server never
 * saw. It first renders with what the server had, so that the nodes fit, and then gets the rest as
 * an update. So it makes no difference which of the two starts first.
 */
export function postponeProps(
  component: Lifecycle,
  inputs: string,
  sent: Record<string, unknown> = {},
): void {
  const { element, props, setProp } = component;
  const late = new Map<string, unknown>();
  // The attributes have changed since the server's render, so a mismatch is to be expected.
  if (inputs !== inputsDigest(component)) awaitingInteraction.add(element);
  for (const { name, attribute } of props.declared.values()) {
    const early = props.get(name);
    const text = attribute ? element.getAttribute(attribute) : null;
    if (early === undefined || early === text) continue;
    late.set(name, early);
    props.set(name, sent[name] ?? (text === null ? nothing : new AttributeText(text)));
  }
  // Reading a property makes the instance, so more may be set between now and the render.
  component.setProp = (name, value) => void late.set(name, value);
  hold(
    component.whenUpdated().then(() => {
      component.setProp = setProp;
      for (const [name, value] of late) component.attempt(() => component.setProp(name, value));
    }),
  );
}
