import { css } from "../../../mod.ts";

export const STYLES: string = css`
  :host {
    display: contents;
  }
  [part~="dialog"] {
    inline-size: var(--mt-modal-width, calc(30 * var(--_rem)));
    max-inline-size: calc(100vw - 2rem);
    max-block-size: calc(100dvh - 2rem);
    margin: auto;
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.75);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
    &[open] {
      display: flex;
      flex-direction: column;
      animation: rise 0.18s ease-out;
    }
    &::backdrop {
      background: var(--mt-backdrop, light-dark(#14161f73, #000000a6));
    }
  }
  [part~="title"] {
    margin: 0;
    padding: calc(1.25 * var(--_rem)) calc(1.5 * var(--_rem)) calc(0.5 * var(--_rem));
    padding-inline-end: calc(3.75 * var(--_rem));
    font: inherit;
    font-size: calc(1.25 * var(--_rem));
    font-weight: 650;
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  [part~="body"] {
    padding: calc(0.25 * var(--_rem)) calc(1.5 * var(--_rem)) calc(1.5 * var(--_rem));
    overflow: auto;
    overscroll-behavior: contain;
    overflow-wrap: break-word;
  }
  :host [part~="body"]:focus-visible {
    border-radius: calc(var(--_radius) * 1.75);
    outline-offset: -4px;
  }
  button[part~="close"] {
    position: absolute;
    inset-block-start: calc(1 * var(--_rem));
    inset-inline-end: calc(1 * var(--_rem));
  }
  @keyframes rise {
    from {
      translate: 0 calc(0.75 * var(--_rem));
    }
  }
`;
