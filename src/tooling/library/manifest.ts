import {
  type DescribedMethod,
  type DescribedProp,
  type DocEntry,
  type DocNotes,
  type ElementDescription,
  nameOf,
  shown,
  withAttributes,
} from "./description.ts";

/** The text of custom-elements.json. */
export function elementsManifest(components: ElementDescription[]): string {
  const manifest = { schemaVersion: "2.1.0", modules: shown(components).map(moduleOf) };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function notes({ description, summary, deprecated }: DocNotes): object {
  return { description, summary, deprecated };
}

function typeOf({ text, type }: Partial<DocEntry> & { type?: string }): object | undefined {
  return (text ?? type) ? { text: text ?? type } : undefined;
}

function named(entry: DocEntry): object {
  return { name: entry.name, ...notes(entry) };
}

function typed(entry: DocEntry): object {
  return { ...named(entry), type: typeOf(entry), default: entry.default };
}

function fieldOf(prop: DescribedProp): object {
  return {
    kind: "field",
    ...typed(prop),
    attribute: prop.attribute || undefined,
    reflects: (prop.attribute && prop.reflect) || undefined,
    readonly: prop.isReadonly,
  };
}

function methodOf({ parameters, returns, ...method }: DescribedMethod): object {
  return {
    kind: "method",
    ...named(method),
    parameters: parameters.map((one) => ({
      ...typed(one),
      optional: one.isOptional,
      rest: one.isRest,
    })),
    return: returns && { type: typeOf(returns), description: returns.description },
  };
}

function moduleOf(component: ElementDescription): object {
  const { tag } = component;
  const path = `${tag}.js`;
  const declaration = { name: nameOf(component), module: path };
  const props = shown(component.props);
  return {
    kind: "javascript-module",
    path,
    declarations: [{
      kind: "class",
      name: declaration.name,
      ...notes(component),
      customElement: true,
      tagName: tag,
      members: [
        ...props.map(fieldOf),
        ...component.otherFields.map((field) => ({ kind: "field", ...typed(field) })),
        ...shown(component.methods).map(methodOf),
      ],
      attributes: [
        ...withAttributes(props)
          .map((prop) => ({ ...typed(prop), name: prop.attribute, fieldName: prop.name })),
        ...component.otherAttributes.map(typed),
      ],
      events: shown(component.events).map(typed),
      slots: component.slots.map(named),
      cssParts: component.cssParts.map(named),
      // The schema calls it `syntax`, and tools that were made for the analyzer read `type`.
      cssProperties: component.cssProperties.map((one) => ({
        ...typed(one),
        syntax: /^<.*>[+#]?$/.test(one.text ?? "") ? one.text : undefined,
      })),
      cssStates: component.cssStates.map(named),
    }],
    exports: [
      { kind: "custom-element-definition", name: tag, declaration },
      ...component.exportedAs.map((name) => ({ kind: "js", name, declaration })),
    ],
  };
}
