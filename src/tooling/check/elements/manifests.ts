// Other libraries' elements, from their custom-elements.json.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../project/project.ts";
import { quoted } from "../code/code.ts";
import { readPackageJson } from "../sources/resolve.ts";
import { add } from "../../project/maps.ts";

/** What a package's custom-elements.json says of an element. */
export interface ManifestFacts {
  /** The package's name. */
  from: string;
  /** The type of each public field, as written. */
  fields: Map<string, string | undefined>;
  /** For each attribute, its field. */
  attributes: Map<string, string | undefined>;
  events: Set<string>;
  /** Whether it may inherit what the manifest does not list. */
  isOpen: boolean;
}

interface ManifestEntry {
  name: string;
  kind?: string;
  static?: boolean;
  privacy?: string;
  fieldName?: string;
  type?: { text?: string };
}

interface ManifestClass extends ManifestEntry {
  tagName?: string;
  superclass?: ManifestEntry;
  mixins?: ManifestEntry[];
  members?: ManifestEntry[];
  attributes?: ManifestEntry[];
  events?: ManifestEntry[];
}

interface ElementsManifest {
  modules?: {
    declarations?: ManifestClass[];
    exports?: (ManifestEntry & { declaration?: ManifestEntry })[];
  }[];
}

/** One choice of a type that means the same anywhere. */
const PLAIN = /^(string|number|boolean|null|undefined|true|false|-?\d+|"[^"\\]*"|'[^'\\]*')$/;

/** The elements of the package in `folder`, by tag. There is no result if it has no manifest. */
export function readManifest(folder: string): Map<string, ManifestFacts> | undefined {
  const { name: from = folder, customElements } = readPackageJson(folder);
  const path = [customElements ?? "custom-elements.json", "dist/custom-elements.json"]
    .map((name) => join(folder, `${name}`)).find(isFile);
  if (!path) return;
  try {
    const elements = elementsIn(JSON.parse(readFileSync(path, "utf8")), from);
    return elements.size ? elements : undefined;
  } catch (error) {
    // Another team's file that is no JSON, or has another shape, is no fault of this project.
    if (error instanceof SyntaxError || error instanceof TypeError) return;
    throw error;
  }
}

function elementsIn({ modules = [] }: ElementsManifest, from: string): Map<string, ManifestFacts> {
  const elements = new Map<string, ManifestFacts>();
  const all = modules.flatMap(({ declarations = [] }) => declarations);
  const byName = new Map<string, ManifestClass[]>();
  for (const one of all) add(byName, one.name, one);
  const factsOf = (one: ManifestClass): ManifestFacts => readFacts(one, byName, from);
  for (const { declarations = [], exports = [] } of modules) {
    for (const one of declarations) if (one.tagName) elements.set(one.tagName, factsOf(one));
    for (const { kind, name, declaration } of exports) {
      if (kind !== "custom-element-definition" || !name || elements.has(name)) continue;
      const found = [...declarations, ...all].find((one) => one.name === declaration?.name);
      elements.set(name, factsOf(found ?? { name }));
    }
  }
  return elements;
}

function readFacts(
  own: ManifestClass,
  byName: Map<string, ManifestClass[]>,
  from: string,
): ManifestFacts {
  // Some manifests list an inherited member with each class, and others only with the base class.
  const chain = new Set([own]);
  for (const { superclass } of chain) {
    const [base, ...sameName] = byName.get(superclass?.name ?? "") ?? [];
    if (base && !sameName.length) chain.add(base);
  }
  const classes = [...chain].reverse();
  const [members, attributes, events, mixins] =
    (["members", "attributes", "events", "mixins"] as const)
      .map((key) => classes.flatMap((one) => one[key] ?? []));
  const fields = (own.members ? members : []).filter((member) =>
    member.kind === "field" && !member.static && (member.privacy ?? "public") === "public"
  );
  return {
    from,
    fields: new Map([
      ...attributes.flatMap(({ fieldName, type }) => fieldName ? [[fieldName, type?.text]] : []),
      ...fields.map(({ name, type }) => [name, type?.text]),
    ] as [string, string | undefined][]),
    attributes: new Map(
      attributes.filter(({ name }) => name).map((one) => [one.name.toLowerCase(), one.fieldName]),
    ),
    events: new Set(events.map(({ name }) => name).filter(Boolean)),
    isOpen: !own.members || mixins.length > 0 ||
      !/^(HTML|Lit|Reactive)Element$/.test(classes[0].superclass?.name ?? "HTMLElement"),
  };
}

/** The type of an element that only its manifest tells of. */
export function describedType({ fields }: ManifestFacts): string {
  const members = [...fields].map(([name, text = ""]) => {
    const choices = text.split("|").map((choice) => choice.trim()).filter(Boolean);
    const isPlain = choices.length && choices.every((choice) => PLAIN.test(choice));
    // Manifests seldom say that a field is optional.
    return `${quoted(name)}: ${isPlain ? `${choices.join(" | ")} | null | undefined` : "any"}`;
  });
  const names = [...fields.keys()].map((name) => quoted(name)).join(" | ") || "never";
  return `Omit<HTMLElement, ${names}> & { ${members.join("; ")} }`;
}
