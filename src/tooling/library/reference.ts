// A component's reference, in Markdown.
import {
  type DescribedMethod,
  type DocEntry,
  type DocNotes,
  type ElementDescription,
  shown,
} from "./description.ts";

/** Text that stays text, in as many backticks as it needs. */
function code(text: string | false | undefined): string {
  if (!text) return "";
  const ticks = "`".repeat(
    Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)) + 1,
  );
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : ticks + text + ticks;
}

/** Code in backticks, a block of code, an escape or an address in brackets; or else a `<`. */
const KEPT_OR_BRACKET =
  /(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|^~~~[^]*?^~~~|(?<=\n\n)(?: {4}.*\n?)+|\\.|<https?:[^\s<>]*>|</gm;

/** JSDoc is Markdown, but a `<button>` or an `Array<Item>` in it is meant as text. */
function withoutHtml(markdown = ""): string {
  return markdown.replace(KEPT_OR_BRACKET, (found) => found === "<" ? "&lt;" : found);
}

/** Paragraphs for a table's cell, which has one line. */
function inOneCell(paragraphs: (string | undefined)[]): string {
  return paragraphs.flatMap((one) => one ? withoutHtml(one.replace(/\s*\n\s*/g, " ")) : []).join(
    "<br>",
  );
}

function deprecation({ deprecated }: DocNotes): string | undefined {
  return deprecated && `**Deprecated${deprecated === true ? ".**" : `:** ${deprecated}`}`;
}

function prose(notes: DocNotes, ...more: (string | undefined)[]): string {
  return inOneCell([deprecation(notes), notes.description ?? notes.summary, ...more]);
}

function section(title: string, head: string[], rows: string[][]): string | undefined {
  if (!rows.length) return;
  const cell = (text: string): string => text.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ");
  const lines = [head, head.map(() => "---"), ...rows].map((row) =>
    `| ${row.map(cell).join(" | ")} |`
  );
  return `## ${title}\n\n${lines.join("\n")}`;
}

function signature({ name, parameters, returns }: DescribedMethod): string {
  const list = parameters.map(({ name, text, isRest, isOptional, default: fallback }) =>
    (isRest ? "..." : "") + name + (isOptional && !fallback ? "?" : "") +
    (text ? `: ${text}` : "") +
    (fallback ? ` = ${fallback}` : "")
  );
  return `${name}(${list.join(", ")})${returns?.text ? `: ${returns.text}` : ""}`;
}

function methodRow(method: DescribedMethod): string[] {
  const told = method.parameters.filter(({ description }) => description)
    .map(({ name, description }) => `${code(name)}: ${description}`);
  const result = method.returns?.description && `Returns: ${method.returns.description}`;
  return [code(signature(method)), prose(method, ...told, result)];
}

/** `from` is what a user imports for it, if the library has a name. */
export function reference(component: ElementDescription, from: string | undefined): string {
  const { tag, summary, description, otherAttributes, otherFields } = component;
  const typed = (
    entry: DocEntry & { type?: string },
  ): string[] => [code(entry.text ?? entry.type), code(entry.default), prose(entry)];
  const names = (entries: DocEntry[]): string[][] =>
    entries.map((one) => [code(one.name) || "(default)", prose(one)]);
  const parts = [
    `# ${code(component.extends ? `<${component.extends} is="${tag}">` : `<${tag}>`)}`,
    ...[deprecation(component), summary, description].map(withoutHtml),
    from && `\`\`\`js\nimport "${from}";\n\`\`\``,
    section("Properties", ["Property", "Attribute", "Type", "Default", "Description"], [
      ...shown(component.props).map((prop) => [
        code(prop.name) + (prop.isReadonly ? " (read-only)" : ""),
        code(prop.attribute) + (prop.attribute && prop.reflect ? " (reflected)" : ""),
        ...typed(prop),
      ]),
      ...otherFields.map((field) => [code(field.name), "", ...typed(field)]),
      ...otherAttributes.map((attribute) => ["", code(attribute.name), ...typed(attribute)]),
    ]),
    section(
      "Events",
      ["Event", "Type", "Description"],
      shown(component.events).map((
        event,
      ) => [code(event.name), code(event.text ?? event.type), prose(event)]),
    ),
    section("Methods", ["Method", "Description"], shown(component.methods).map(methodRow)),
    section("Slots", ["Slot", "Description"], names(component.slots)),
    section("Parts", ["Part", "Description"], names(component.cssParts)),
    section(
      "Custom properties",
      ["Property", "Type", "Default", "Description"],
      component.cssProperties.map((one) => [code(one.name), ...typed(one)]),
    ),
    section("States", ["State", "Description"], names(component.cssStates)),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
