import { Component, css, FormValue, html, inject, nothing, Renderer } from "../../mod.ts";
import { ControlSupport } from "./control_support.ts";
import { THEME } from "./theme.ts";
import { injectWords } from "./words.ts";

const STYLES = css`
  :host {
    display: inline-flex;
    align-items: center;
    gap: 0.625em;
    vertical-align: middle;
    cursor: pointer;
    -webkit-tap-highlight-color: transparent;
  }
  :host(:disabled) {
    opacity: 0.5;
    cursor: not-allowed;
  }
  button[part~="track"] {
    flex: none;
    inline-size: 2.75rem;
    block-size: 1.5rem;
    padding: 2px;
    border: 1px solid transparent;
    border-radius: 1rem;
    background: var(--_border);
    transition: background-color 0.15s;
    &[aria-checked="true"] {
      background: var(--_accent);
    }
  }
  [part~="thumb"] {
    display: block;
    block-size: 100%;
    aspect-ratio: 1;
    border-radius: 50%;
    background: #fff;
    box-shadow: 0 1px 2px #0004;
    transition: margin 0.15s, background-color 0.15s;
    [aria-checked="true"] > & {
      margin-inline-start: 1.25rem;
      background: var(--_on-accent);
    }
  }
  :host(:empty) {
    gap: 0;
  }
  @media (forced-colors: active) {
    :host {
      --_border: ButtonFace;
      --_accent: Highlight;
      --_on-accent: HighlightText;
    }
    [part~="thumb"] {
      background: ButtonText;
    }
  }
`;

/**
 * `<mt-toggle>`: a switch that is a form control. Its children are its label.
 *
 * @example
 * ```ts
 * import { define, html, model, signal } from "@mortise/core";
 * import { MtToggle } from "@mortise/core/ui";
 *
 * define(MtToggle);
 * const isGift = signal(false);
 * html`<mt-toggle name="gift" ${model(isGift)}>Wrap as a gift</mt-toggle>`;
 * ```
 */
export class MtToggle {
  /** The element's props. */
  static ObservedProperties: object = { checked: Boolean, required: Boolean };

  /** Whether it is on. The element's `value` is the same. */
  checked = false;
  /** Makes the form invalid while it is off. */
  required = false;

  #control = new ControlSupport();
  #words = injectWords();

  /** Mortise makes the instance. */
  constructor() {
    const renderer = inject(Renderer);
    // On the host, because that is where a <label> sends its click.
    renderer.listen(renderer.host, "click", (event) => {
      const link = (event.target as Element).closest("a[href],button,input,select,textarea");
      if (renderer.host.matches(":disabled") || renderer.host.contains(link)) return;
      // As with a checkbox, the click's listeners see the new state, and may cancel it.
      const wasChecked = this.checked;
      this.checked = !wasChecked;
      afterListeners(event, () => {
        if (event.defaultPrevented) return void (this.checked = wasChecked);
        // The click is used up, and must not also open a <summary> around the toggle.
        event.preventDefault();
        this.#control.dispatchEdit();
      });
    }, { capture: true });
  }

  /** The template. */
  render(): unknown {
    const { label, description, invalid } = this.#control.aria;
    return html`
      <button
        part="track"
        type="button"
        role="switch"
        aria-checked=${!!this.checked}
        aria-label=${label ?? nothing}
        aria-labelledby=${label ? nothing : "label"}
        aria-description=${description ?? nothing}
        aria-invalid=${invalid ?? nothing}
        aria-required=${this.required || nothing}
      >
        <span part="thumb"></span>
      </button>
      <span part="label" id="label"><slot></slot></span>
    `;
  }

  static {
    FormValue({
      validate: (isOn: boolean, self: MtToggle) =>
        self.required && !isOn && self.#words("toggleRequired"),
    })(this.prototype, "checked");
  }
}

Component({
  selector: "mt-toggle",
  register: false,
  shadow: { mode: "open", delegatesFocus: true },
  styles: [THEME, STYLES],
}, MtToggle);

/**
 * Calls `act` once every listener has heard `event`, which is when a built-in control acts on a click.
 * Call it while the event is on its way down.
 */
function afterListeners(event: Event, act: () => void): void {
  const path = event.composedPath();
  const last = event.bubbles ? path.at(-1) : event.target;
  function hear(heard: Event): void {
    if (heard === event && (event.cancelBubble || event.currentTarget === last)) finish();
  }
  function finish(): void {
    clearTimeout(timer);
    for (const target of path) target.removeEventListener(event.type, hear);
    act();
  }
  // A listener that is added now comes after the others of its target.
  for (const target of path) target.addEventListener(event.type, hear);
  // After `stopImmediatePropagation`, none is called.
  const timer = setTimeout(finish);
}
