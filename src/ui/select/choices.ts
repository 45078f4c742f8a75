import { type ItemAccessor, readFromItem } from "../options.ts";

/** What an option may stand for. */
export type OptionValue = string | number | boolean;

/** An option, as the control sees it. */
export interface Choice<T = unknown> {
  option: T;
  value: OptionValue;
  /** The value as text, which is how values are compared: an attribute has no other form. */
  key: string;
  label: string;
  isDisabled: boolean;
  /** The label as it is searched, once it has been. */
  folded?: string;
}

/** Reads the options that a select was given. */
export function readChoices<T>(
  options: readonly T[],
  valueMember: ItemAccessor<T, OptionValue>,
  labelMember: ItemAccessor<T, string>,
): Choice<T>[] {
  return options.map((option, index) => {
    const isObject = typeof option === "object";
    const read = <V>(member: ItemAccessor<T, V>): V | T =>
      isObject || typeof member === "function" ? readFromItem(option, member) : option;
    const value = (option == null ? option : read(valueMember)) as OptionValue;
    if (value == null || typeof value === "object") {
      throw new TypeError(
        `<mt-select>: options[${index}] has no value that is text, a number or a Boolean; ` +
          `give it a \`value\`, or say where to find one with \`optionValue\``,
      );
    }
    const label = String(read(labelMember) ?? value);
    const isDisabled = !!(option as { disabled?: boolean }).disabled;
    return { option, value, key: String(value), label, isDisabled };
  });
}

/** Drops case and accents, so that "cote" finds "Côte". */
function fold(text: string): string {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

function foldedLabel(choice: Choice): string {
  return choice.folded ??= fold(choice.label);
}

/** The choices whose label has every word of `query`. */
export function matching<T>(choices: Choice<T>[], query: string): Choice<T>[] {
  const words = fold(query).match(/\S+/g);
  return words
    ? choices.filter((choice) => words.every((word) => foldedLabel(choice).includes(word)))
    : choices;
}

/** The enabled choice at or beyond `index` in the direction `step`, else the nearest before it. */
export function nearestEnabled(choices: Choice[], index: number, step: 1 | -1): number {
  const start = Math.max(0, Math.min(index, choices.length - 1));
  for (const by of [step, -step]) {
    for (let at = start; choices[at]; at += by) if (!choices[at].isDisabled) return at;
  }
  return -1;
}

/** The index that typing `text` leads to, or -1. A repeated letter cycles through its options. */
export function findByTypeahead(choices: Choice[], active: number, text: string): number {
  const letters = [...fold(text)];
  const isOneLetter = new Set(letters).size === 1;
  const prefix = isOneLetter ? letters[0] : letters.join("");
  const start = Math.max(0, isOneLetter ? active + 1 : active);
  for (let count = 0; count < choices.length; count++) {
    const at = (start + count) % choices.length;
    if (!choices[at].isDisabled && foldedLabel(choices[at]).startsWith(prefix)) return at;
  }
  return -1;
}
