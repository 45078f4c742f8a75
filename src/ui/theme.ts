import { css, html, type TemplateResult } from "../../mod.ts";

/**
 * What every control's styles start with. Parts are styled by `[part~=…]`, and buttons are unset,
 * because a root component's rules for bare tags reach into these shadow roots too.
 */
export const THEME: string = css`
  :host {
    --_rem: 1rem;
    --_accent: var(--mt-accent, light-dark(#4f46e5, #a5b4fc));
    --_on-accent: var(--mt-on-accent, light-dark(#fff, #1e1b4b));
    --_surface: var(--mt-surface, light-dark(#fff, #22242c));
    --_text: var(--mt-text, light-dark(#1b1d24, #eceef3));
    --_muted: var(--mt-muted, light-dark(#5c6270, #a9afbd));
    --_border: var(--mt-border, light-dark(#878d9b, #767d8d));
    --_danger: var(--mt-danger, light-dark(#c62828, #ff9a94));
    --_radius: var(--mt-radius, calc(0.5 * var(--_rem)));
    --_shadow: var(--mt-shadow, 0 1px 3px #0000001a, 0 10px 30px -6px #00000040);
    --_line: color-mix(in srgb, var(--_text) 14%, transparent);
    --_tint: color-mix(in srgb, var(--_text) 7%, transparent);
  }
  button[part],
  input[part] {
    all: unset;
  }
  :host [part] {
    box-sizing: border-box;
  }
  :host [part]:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  .icon {
    flex: none;
    inline-size: 1.25em;
    block-size: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .unseen {
    position: absolute;
    inline-size: 1px;
    block-size: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  button[part~="close"] {
    display: grid;
    flex: none;
    place-items: center;
    inline-size: calc(2.25 * var(--_rem));
    block-size: calc(2.25 * var(--_rem));
    border-radius: var(--_radius);
    color: var(--_muted);
    cursor: pointer;
    &:hover {
      background: var(--_tint);
      color: var(--_text);
    }
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::backdrop {
      animation: none !important;
      transition: none !important;
    }
  }
`;

/** A line drawing on a grid of 24, which screen readers skip. */
export function icon(path: string): TemplateResult {
  return html`
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d=${path} />
    </svg>
  `;
}

/** The cross that closes a modal or a notification. */
export function closeButton(label: string, close: () => void): TemplateResult {
  return html`
    <button part="close" type="button" aria-label=${label} @click=${close}>
      ${icon("M6 6l12 12M18 6L6 18")}
    </button>
  `;
}
