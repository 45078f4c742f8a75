import { nameOf } from "./declarations.ts";
import type { Facts } from "./inspect.ts";

/** The text of custom-elements.json. */
export function elementsManifest(components: Facts[]): string {
  const manifest = { schemaVersion: "2.1.0", modules: components.map(moduleOf) };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function moduleOf(facts: Facts): object {
  const { tag, props, methods, events, description } = facts;
  const path = `${tag}.js`;
  const declaration = { name: nameOf(facts), module: path };
  const fields = props.map((prop) => ({
    kind: "field",
    name: prop.name,
    description: prop.description,
    type: { text: prop.type },
    default: prop.default,
    attribute: prop.attribute || undefined,
    reflects: (prop.attribute && prop.reflect) || undefined,
  }));
  return {
    kind: "javascript-module",
    path,
    declarations: [{
      kind: "class",
      name: declaration.name,
      description,
      customElement: true,
      tagName: tag,
      members: [
        ...fields,
        ...methods.map(({ name, description }) => ({ kind: "method", name, description })),
      ],
      attributes: fields.filter(({ attribute }) => attribute).map((field) => ({
        name: field.attribute,
        fieldName: field.name,
        description: field.description,
        type: field.type,
        default: field.default,
      })),
      events: events.map(({ name, type, description }) => ({
        name,
        description,
        type: { text: `CustomEvent<${type}>` },
      })),
    }],
    exports: [
      { kind: "custom-element-definition", name: tag, declaration },
      ...facts.exportedAs.map((name) => ({ kind: "js", name, declaration })),
    ],
  };
}
