// The element: its props, its template, and opening, closing and keys. `choices.ts` reads and
// searches the options, and `listbox.ts` holds the state of the open list. As in ARIA's combobox
// pattern, the focus stays on the button or the filter, and `aria-activedescendant` names the row.
import {
  Component,
  computed,
  each,
  FormValue,
  html,
  inject,
  nothing,
  Renderer,
  signal,
} from "../../../mod.ts";
import { ControlSupport } from "../control_support.ts";
import type { ItemAccessor } from "../options.ts";
import { icon, THEME } from "../theme.ts";
import { injectWords } from "../words.ts";
import { type Choice, type OptionValue, readChoices } from "./choices.ts";
import { Listbox } from "./listbox.ts";
import { STYLES } from "./styles.ts";

/** With more than this many chosen, the button gives their number. */
const MAX_NAMED = 2;

/** A list is JSON in an attribute, and a single value is its text. */
const VALUE_ATTRIBUTE = {
  toAttribute: (value: unknown): string =>
    Array.isArray(value) ? JSON.stringify(value) : `${value}`,
  fromAttribute(text: string): unknown {
    try {
      return text.startsWith("[") ? JSON.parse(text) : text;
    } catch {
      return text;
    }
  },
};

/**
 * `<mt-select>`: a form control that chooses one option, or several, from a list of any length.
 *
 * @example
 * ```ts
 * import { define, html, model, signal } from "@mortise/core";
 * import { MtSelect } from "@mortise/core/ui";
 *
 * define(MtSelect);
 * const size = signal("M");
 * html`<label>Size <mt-select .options=${["S", "M", "L"]} ${model(size)}></mt-select></label>`;
 * ```
 */
export class MtSelect<T = unknown> {
  /** The element's props. */
  static ObservedProperties: object = {
    value: VALUE_ATTRIBUTE,
    options: Array,
    multiple: Boolean,
    filter: Boolean,
    required: Boolean,
    placeholder: String,
    optionValue: String,
    optionLabel: String,
    optionTemplate: { attribute: false },
    buttonLabel: { attribute: false },
  };

  /** The value of the chosen option, or with `multiple` an array of them. */
  value: OptionValue | readonly OptionValue[] | null = null;
  /** Strings, numbers, or objects such as `{ value, label, disabled }`. */
  options: readonly T[] | null | undefined = [];
  /** Lets the user choose several. */
  multiple = false;
  /** Adds a box that narrows the list. */
  filter = false;
  /** Makes the form invalid while nothing is chosen. */
  required = false;
  /** What the button says while nothing is chosen. */
  placeholder: string | undefined = undefined;
  /** Where an option has its value: a member's name, or a function. */
  optionValue: ItemAccessor<T, OptionValue> = "value";
  /** Where an option has its text: a member's name, or a function. */
  optionLabel: ItemAccessor<T, string> = "label";
  /** Gives what a row shows in place of its text. */
  optionTemplate: ((option: T) => unknown) | undefined = undefined;
  /** Gives what the button shows for the chosen options, of which there is at least one. */
  buttonLabel: ((chosen: T[]) => unknown) | undefined = undefined;

  #renderer = inject(Renderer);
  #control = new ControlSupport();
  #words = injectWords();
  #choices = computed(() => readChoices(this.options ?? [], this.optionValue, this.optionLabel));
  #values = computed(() => [this.value ?? []].flat() as OptionValue[]);
  #keys = computed(() => new Set(this.#values.value.map(String)));
  #chosen = computed(() => {
    const keys = this.#keys.value;
    const chosen = this.#choices.value.filter(({ key }) => keys.has(key));
    return this.multiple ? chosen : chosen.slice(0, 1);
  });
  #list = new Listbox(this.#choices);
  #isOpen = signal(false);
  /** What ends each listener that the open list has added. */
  #stops: (() => void)[] = [];

  /** Mortise makes the instance. */
  constructor() {
    const renderer = this.#renderer;
    renderer.listen(renderer.host, "keydown", (event: KeyboardEvent) => this.#onKey(event));
    // This fires only when the focus leaves the select, and not for a move within its shadow root.
    renderer.listen(renderer.host, "focusout", () => this.#close());
  }

  /** Closes the list. */
  unmount(): void {
    this.#close();
  }

  /** Closes the list. */
  formDisabledCallback(): void {
    this.#close();
  }

  /** The template. */
  render(): unknown {
    const { label, description, invalid } = this.#control.aria;
    const isOpen = this.#isOpen.value;
    const chosen = this.#chosen.value;
    return html`
      <button
        part="button"
        type="button"
        role="combobox"
        aria-haspopup="listbox"
        aria-expanded=${isOpen}
        aria-controls=${isOpen ? "listbox" : nothing}
        aria-activedescendant=${isOpen && !this.filter ? this.#activeId() : nothing}
        aria-label=${label ?? nothing}
        aria-description=${description ?? nothing}
        aria-invalid=${invalid ?? nothing}
        aria-required=${this.required || nothing}
        @mousedown=${isOpen ? keepFocus : nothing}
        @click=${() => isOpen ? this.#closeAndFocusButton() : this.#open()}
      >
        <span part=${chosen.length ? "value" : "value placeholder"}>${this.#summary(chosen)}</span>
        ${icon("M7 10l5 5 5-5")}
      </button>
      <div part="popup" popover="manual" @mousedown=${keepFocus} @click=${preventLabelClick}>
        ${isOpen ? this.#popup(label ?? this.#words("options")) : nothing}
      </div>
    `;
  }

  #summary(chosen: Choice<T>[]): unknown {
    if (!chosen.length) return this.placeholder ?? this.#words("choose");
    if (this.buttonLabel) return this.buttonLabel(chosen.map(({ option }) => option));
    return chosen.length > MAX_NAMED
      ? this.#words("selected", chosen.length)
      : chosen.map(({ label }) => label).join(", ");
  }

  // Styles are bound as a property, which a strict CSP allows where it refuses the attribute.
  #popup(label: string): unknown {
    const list = this.#list;
    const { active } = list;
    const shown = list.shown.value;
    return html`
      ${this.filter ? this.#filterBox() : nothing}
      <div
        part="listbox"
        id="listbox"
        role="listbox"
        tabindex="-1"
        class=${list.isWindowed ? "windowed" : ""}
        aria-label=${label}
        aria-multiselectable=${this.multiple || nothing}
        ?hidden=${!shown.length}
        .style=${`--_rows:${shown.length}`}
        @scroll=${(event: Event) => list.syncWithScroll(event.target as Element)}
      >
        ${each(list.rows, (at) => at, (at) => this.#row(shown, at, at === active))}
      </div>
      <div role="status">
        ${shown.length ? nothing : html`<div part="empty">${this.#words("noOptions")}</div>`}
      </div>
    `;
  }

  #filterBox(): unknown {
    return html`
      <div class="search">
        ${icon("M11 5a6 6 0 100 12 6 6 0 000-12zM20 20l-4.7-4.7")}
        <input
          part="filter"
          role="combobox"
          autocomplete="off"
          spellcheck="false"
          aria-autocomplete="list"
          aria-expanded="true"
          aria-controls="listbox"
          aria-activedescendant=${this.#activeId()}
          aria-label=${this.#words("filter")}
          placeholder=${this.#words("filter")}
          @input=${this.#onFilter}
        >
      </div>
    `;
  }

  #row(shown: Choice<T>[], at: number, isActive: boolean): unknown {
    const choice = shown[at];
    const isSelected = this.#keys.value.has(choice.key);
    return html`
      <div
        part="option${isSelected ? " selected" : ""}${isActive ? " active" : ""}"
        id="option-${at}"
        role="option"
        aria-selected=${isSelected}
        aria-disabled=${choice.isDisabled || nothing}
        aria-posinset=${at + 1}
        aria-setsize=${shown.length}
        .style=${`--_at:${at}`}
        @click=${() => this.#choose(at)}
      >
        <span class="label">${this.optionTemplate?.(choice.option) ?? choice.label}</span>
        ${icon("M5 12.5l4.5 4.5 9.5-10")}
      </div>
    `;
  }

  #activeId(): unknown {
    return this.#list.active < 0 ? nothing : `option-${this.#list.active}`;
  }

  #part(name: string): HTMLElement | null {
    return this.#renderer.shadowRoot!.querySelector(`[part~=${name}]`);
  }

  #open(): void {
    if (this.#isOpen.value) return;
    const renderer = this.#renderer;
    this.#list.reset(this.#choices.value.indexOf(this.#chosen.value[0]));
    this.#isOpen.value = true;
    // At once, so that the key which opened the list is typed into the filter.
    renderer.update();
    // The headless DOM has no popovers.
    this.#part("popup")!.showPopover?.();
    (this.#part("filter") ?? this.#part("button"))!.focus();
    this.#scrollToActive("center");
    // A tap on the page does not always move the focus. From outside a closed root, an event's path
    // ends at its host, so each root around the select is asked.
    for (let node: Node | undefined = renderer.host; node;) {
      const inside: Node = node;
      const root = inside.getRootNode();
      this.#stops.push(renderer.listen(root, "pointerdown", (event) => {
        if (!event.composedPath().includes(inside)) this.#close();
      }, { capture: true }));
      node = root.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? (root as ShadowRoot).host : undefined;
    }
  }

  #close(): void {
    if (!this.#isOpen.value) return;
    this.#isOpen.value = false;
    for (const stop of this.#stops.splice(0)) stop();
    this.#part("popup")!.hidePopover?.();
  }

  #closeAndFocusButton(): void {
    this.#part("button")!.focus();
    this.#close();
  }

  #scrollToActive(block: ScrollLogicalPosition = "nearest"): void {
    this.#renderer.update();
    const listbox = this.#part("listbox")!;
    const row = this.#part("active");
    // Not scrollIntoView, which would move the page too.
    if (row) {
      const highest = row.offsetTop;
      const lowest = highest + row.offsetHeight - listbox.clientHeight;
      listbox.scrollTop = block === "center"
        ? (highest + lowest) / 2
        : Math.min(highest, Math.max(lowest, listbox.scrollTop));
    }
    this.#list.syncWithScroll(listbox);
  }

  #choose(at: number): void {
    const choice = this.#list.shown.value[at];
    if (!choice || choice.isDisabled) return;
    const isChosen = this.#keys.value.has(choice.key);
    if (this.multiple) {
      const others = this.#values.value.filter((value) => String(value) !== choice.key);
      this.value = isChosen ? others : [...others, choice.value];
      this.#list.active = at;
    } else {
      this.#closeAndFocusButton();
      if (isChosen) return;
      this.value = choice.value;
    }
    this.#control.dispatchEdit();
  }

  #onFilter(event: Event): void {
    // Outside, `input` means that the value has changed.
    event.stopPropagation();
    this.#list.query.value = (event.target as HTMLInputElement).value;
    this.#list.active = 0;
    this.#scrollToActive();
  }

  #onKey(event: KeyboardEvent): void {
    const { key, altKey } = event;
    // Windows reports AltGr, which types letters, as Control and Alt.
    if (event.isComposing || event.metaKey || (event.ctrlKey && !altKey)) return;
    const list = this.#list;
    const wasOpen = this.#isOpen.value;
    const isText = key === " "
      ? wasOpen && (this.filter || list.isTyping(event))
      : [...key].length === 1;

    if (isText) {
      this.#open();
      if (this.filter) return;
      list.type(event, wasOpen || this.#chosen.value.length ? list.active : -1);
      this.#scrollToActive();
    } else if (!wasOpen) {
      if (!/^(Arrow(Up|Down)|Enter|Home|End| )$/.test(key)) return;
      this.#open();
      if ((key === "Home" || key === "End") && list.move(key)) this.#scrollToActive();
    } else if (key === "Tab") return this.#closeAndFocusButton();
    else if (key === "Escape" || (key === "ArrowUp" && altKey)) {
      // A dialog around the control stays open.
      event.stopPropagation();
      this.#closeAndFocusButton();
    } else if (key === "Enter" || key === " ") this.#choose(list.active);
    else if (this.filter && (key === "Home" || key === "End")) return;
    else if (list.move(key)) this.#scrollToActive();
    else return;
    event.preventDefault();
  }

  static {
    FormValue({
      validate: (_: unknown, self: MtSelect) =>
        self.required && self.#values.value.every((value) => value === "") &&
        self.#words("selectRequired"),
    })(this.prototype, "value");
  }
}

/** A press anywhere but in the filter leaves the focus where it is. */
function keepFocus(event: Event): void {
  if ((event.target as Element).localName !== "input") event.preventDefault();
}

/** A <label> around the control would answer a click in the list with a click of its own. */
function preventLabelClick(event: Event): void {
  event.preventDefault();
}

Component({
  selector: "mt-select",
  register: false,
  shadow: { mode: "open", delegatesFocus: true },
  styles: [THEME, STYLES],
}, MtSelect);
