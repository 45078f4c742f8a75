import { css } from "../../../mod.ts";

export const STYLES: string = css`
  :host {
    --_row: var(--mt-option-height, 2.5rem);
    display: inline-block;
    inline-size: 14rem;
    max-inline-size: 100%;
    vertical-align: middle;
  }
  :host(:disabled) {
    opacity: 0.5;
  }
  button[part~="button"] {
    anchor-name: --button;
    display: flex;
    align-items: center;
    gap: 0.5em;
    inline-size: 100%;
    min-block-size: 2.5rem;
    padding-inline: 0.75em 0.5em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    cursor: pointer;
    &:disabled {
      cursor: not-allowed;
    }
    &[aria-expanded="true"] {
      border-color: var(--_accent);
    }
    &[aria-invalid="true"] {
      border-color: var(--_danger);
    }
    .icon {
      color: var(--_muted);
    }
  }
  [part~="value"],
  .label {
    flex: 1;
    min-inline-size: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  [part~="value"],
  .windowed .label {
    white-space: nowrap;
  }
  [part~="placeholder"] {
    color: var(--_muted);
  }
  [part~="popup"] {
    flex-direction: column;
    inline-size: min(20rem, 100vw - 1rem);
    max-block-size: min(21rem, 50dvh - 1.75rem);
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
    text-align: start;
    &:popover-open {
      display: flex;
    }
    /* A browser without anchors leaves the popup in the middle of the screen. */
    @supports (position-area: block-end) {
      position-anchor: --button;
      position-area: block-end span-inline-end;
      position-try-fallbacks: flip-block, flip-inline, flip-block flip-inline;
      inset: auto;
      inline-size: max(anchor-size(inline), 12rem);
      margin: 0.375rem 0;
    }
  }
  .search {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.5em;
    padding-inline: 0.75em;
    border-block-end: 1px solid var(--_line);
    color: var(--_muted);
  }
  :host input[part~="filter"] {
    flex: 1;
    min-inline-size: 0;
    block-size: 2.5rem;
    color: var(--_text);
    cursor: text;
    /* The caret and the active option show where the focus is. */
    &:focus-visible {
      outline: none;
    }
    &::placeholder {
      color: var(--_muted);
    }
  }
  [part~="listbox"] {
    position: relative;
    overflow-y: auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
    scrollbar-width: thin;
    margin: 0.25rem;
  }
  [part~="option"] {
    display: flex;
    align-items: center;
    gap: 0.5em;
    min-block-size: var(--_row);
    padding: 0.25em 0.5em;
    border-radius: calc(var(--_radius) * 0.75);
    cursor: pointer;
    &:hover {
      background: var(--_tint);
    }
    &[aria-disabled] {
      background: none;
      opacity: 0.5;
      cursor: not-allowed;
    }
    > .icon {
      color: var(--_accent);
      visibility: hidden;
    }
    &[part~="selected"] {
      font-weight: 600;
      > .icon {
        visibility: inherit;
      }
    }
    &[part~="active"] {
      background: color-mix(in srgb, var(--_accent) 12%, transparent);
      outline: 2px solid var(--_accent);
      outline-offset: -2px;
    }
    [aria-multiselectable] > & > .icon {
      order: -1;
      box-sizing: border-box;
      visibility: inherit;
      border: 1px solid var(--_border);
      border-radius: 0.25em;
      stroke: none;
      stroke-width: 3;
    }
    [aria-multiselectable] > &[part~="selected"] > .icon {
      border-color: var(--_accent);
      background: var(--_accent);
      stroke: var(--_on-accent);
    }
  }
  .windowed {
    &::before {
      content: "";
      display: block;
      block-size: calc(var(--_rows) * var(--_row));
    }
    > [part~="option"] {
      position: absolute;
      inset-inline: 0;
      inset-block-start: calc(var(--_at) * var(--_row));
      block-size: var(--_row);
    }
  }
  [part~="empty"] {
    padding: 0.75em;
    color: var(--_muted);
  }
  @media (forced-colors: active) {
    :host {
      --_accent: Highlight;
      --_on-accent: HighlightText;
      --_muted: CanvasText;
    }
    [aria-disabled] {
      color: GrayText;
    }
  }
`;
