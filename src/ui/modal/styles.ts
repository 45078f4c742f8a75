import { css } from "../../../mod.ts";

export const STYLES: string = css`
  :host {
    display: contents;
  }
  [part~="dialog"] {
    inline-size: var(--mt-modal-width, 30rem);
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
    padding: 1.25rem 1.5rem 0.5rem;
    padding-inline-end: 3.75rem;
    font: inherit;
    font-size: 1.25rem;
    font-weight: 650;
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  [part~="body"] {
    padding: 0.25rem 1.5rem 1.5rem;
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
    inset-block-start: 1rem;
    inset-inline-end: 1rem;
  }
  @keyframes rise {
    from {
      translate: 0 0.75rem;
    }
  }
`;
