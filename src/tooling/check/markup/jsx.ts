// TypeScript checks JSX, but for one thing. To its types a getter with no setter is the same as a
// `readonly` field, which a parent may well set. So a read-only prop is reported here.
import { type Node, walk } from "../../compiler/syntax.ts";
import { ComponentChecks } from "../elements/component_element.ts";
import { classOf } from "../elements/decorators.ts";
import type { Site } from "../elements/element.ts";
import type { ComponentFacts } from "../elements/facts.ts";
import type { Script } from "../sources/script.ts";

export function checkJsx(script: Script, context: Site): void {
  if (!/\.[jt]sx$/.test(script.name)) return;
  walk(script.module!.program, (node) => {
    if (node.type !== "JSXOpeningElement" || node.name.type !== "JSXIdentifier") return;
    const [facts, ...others] = new Set(factsOf(node.name, script, context));
    if (!facts || others.length || !facts.accessors.size) return;
    // No types are needed, so the script's code gets no name for the instance.
    const checks = new ComponentChecks(node.name.name, { ...context, instanceOf: () => "" }, facts);
    for (const attribute of node.attributes) {
      if (attribute.type !== "JSXAttribute" || attribute.name.type !== "JSXIdentifier") continue;
      const text = attribute.name.name;
      const name = { text, written: text, spot: { file: script, at: attribute.start } };
      if (checks.hasProp(text)) checks.refusesProperty(name);
      else checks.refusesAttribute(name);
    }
  });
}

function factsOf(
  tag: Node<"JSXIdentifier">,
  script: Script,
  { catalog }: Site,
): (ComponentFacts | undefined)[] {
  if (/^[a-z]/.test(tag.name)) {
    return catalog.definitionsOf(tag.name, script).map((one) => one.facts);
  }
  const Class = classOf(script, { ...tag, type: "Identifier" } as Node);
  return Class ? [catalog.declared.find((one) => one.Class?.node === Class.node)?.facts] : [];
}
