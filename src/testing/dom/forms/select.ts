// linkedom's `select.value` cannot be set, and an option's state is its attribute.
import { listOf, patch, patchGetters, perObject, watchers } from "../base/patch.ts";
import { ancestorOf, treeOf } from "../base/walk.ts";
import { reflect, reflectFlag } from "../attributes/reflection.ts";
import { isDisabled } from "../custom/disabled.ts";

/** An option follows its attribute until it is dirty: set by script. */
const stateOf = perObject((_: Element) => ({ selected: false, isDirty: false }));

function optionsIn(root: Node): HTMLOptionElement[] {
  return treeOf(root).filter((node) => node instanceof HTMLOptionElement);
}

function selectedIn(root: Node): HTMLOptionElement[] {
  return optionsIn(root).filter((option) => stateOf(option).selected);
}

function selectOnly(select: HTMLSelectElement, chosen: Element | undefined): void {
  for (const option of optionsIn(select)) stateOf(option).selected = option === chosen;
}

/** Leaves a single select with one option: `newest`, the last selected one, or the first. */
function settle(select: HTMLSelectElement | null, newest?: Element): void {
  if (!select || select.multiple) return;
  const fallback = () =>
    select.size > 1 ? undefined : optionsIn(select).find((it) => !isDisabled(it));
  selectOnly(select, newest ?? selectedIn(select).at(-1) ?? fallback());
}

function setSelected(option: Element, selected: boolean, isDirty: boolean): void {
  Object.assign(stateOf(option), { selected, isDirty });
  settle(ancestorOf(option, HTMLSelectElement), selected ? option : undefined);
}

function patchOption(): void {
  const options = [HTMLOptionElement];
  const orText = (text: string | null, option: Element) =>
    text ?? (option as HTMLOptionElement).text;
  reflect(options, "value", "value", orText);
  reflect(options, "label", "label", orText);
  reflectFlag(options, "defaultSelected", "selected");
  patch(options, {
    get text(): string {
      return this.textContent!.replace(/[\t\n\f\r ]+/g, " ").replace(/^ | $/g, "");
    },
    set text(text: string) {
      this.textContent = text;
    },
    get index(): number {
      return optionsIn(ancestorOf(this, HTMLSelectElement) ?? this).indexOf(this);
    },
    get selected(): boolean {
      return stateOf(this).selected;
    },
    set selected(value: unknown) {
      setSelected(this, !!value, true);
    },
  });
}

export function patchSelect(): void {
  patchOption();
  patchGetters([HTMLSelectElement], {
    type: (select) => select.multiple ? "select-multiple" : "select-one",
    options: (select) => listOf(optionsIn(select)),
    length: (select) => optionsIn(select).length,
    selectedOptions: (select) => listOf(selectedIn(select)),
  });
  patch([HTMLSelectElement], {
    get selectedIndex(): number {
      return optionsIn(this).findIndex((option) => stateOf(option).selected);
    },
    set selectedIndex(index: number) {
      const option = optionsIn(this)[index];
      selectOnly(this, option);
      if (option) stateOf(option).isDirty = true;
    },
    get value(): string {
      return selectedIn(this)[0]?.value ?? "";
    },
    set value(value: unknown) {
      const index = optionsIn(this).findIndex((option) => option.value === String(value));
      this.selectedIndex = value === null ? -1 : index;
    },
  });

  watchers.reset.push((select) => {
    if (!(select instanceof HTMLSelectElement)) return;
    for (const option of optionsIn(select)) {
      Object.assign(stateOf(option), { selected: option.defaultSelected, isDirty: false });
    }
    settle(select);
  });
  watchers.attribute.push(({ element, name, value }) => {
    if (name === "selected" && element instanceof HTMLOptionElement) {
      if (!stateOf(element).isDirty) setSelected(element, value !== null, false);
    } else if (name === "multiple" && element instanceof HTMLSelectElement) {
      settle(element, selectedIn(element)[0]);
    }
  });
  watchers.children.push(({ parent, added, removed }) => {
    const select = parent instanceof HTMLSelectElement
      ? parent
      : ancestorOf(parent, HTMLSelectElement);
    if (!select || ![...added, ...removed].some((node) => optionsIn(node).length)) return;
    settle(select, added.flatMap(selectedIn).at(-1));
  });
}
