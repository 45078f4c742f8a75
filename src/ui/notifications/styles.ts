import { css } from "../../../mod.ts";

export const STYLES: string = css`
  :host {
    display: contents;
  }
  [part~="region"] {
    position: fixed;
    inset: auto;
    inset-block-end: 0;
    inset-inline-end: 0;
    display: grid;
    gap: 0.5rem;
    inline-size: min(26rem, 100%);
    max-block-size: 100dvh;
    margin: 0;
    /* Room for the shadows, which a scrolling box cuts off. */
    padding: 1.5rem 1rem max(1.5rem, env(safe-area-inset-bottom));
    overflow: hidden auto;
    border: 0;
    background: none;
    pointer-events: none;
    @media (width > 30rem) {
      padding-inline: 1.5rem;
    }
  }
  [part~="notification"] {
    --_kind: var(--_accent);
    display: flex;
    align-items: start;
    gap: 0.75rem;
    min-inline-size: 0;
    padding: 0.5rem;
    padding-inline-start: 1rem;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--mt-shadow, 0 1px 3px #0000001a, 0 6px 16px -4px #00000038);
    pointer-events: auto;
    animation: arrive 0.2s ease-out;
    > .icon {
      block-size: 2.25rem;
      inline-size: 1.375rem;
      color: var(--_kind);
    }
  }
  [part~="success"] {
    --_kind: var(--mt-success, light-dark(#15803d, #6ee7a0));
  }
  [part~="warning"] {
    --_kind: var(--mt-warning, light-dark(#b45309, #fcd34d));
  }
  [part~="error"] {
    --_kind: var(--_danger);
  }
  [part~="message"] {
    flex: 1;
    padding-block: 0.375rem;
    line-height: 1.5rem;
    overflow-wrap: anywhere;
    a {
      color: var(--_accent);
    }
  }
  @keyframes arrive {
    from {
      translate: 0 0.75rem;
    }
  }
  @media (forced-colors: active) {
    [part~="region"] {
      background: transparent;
    }
  }
`;
