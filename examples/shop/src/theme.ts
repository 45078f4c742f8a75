import { css } from "@mortise/core";

/** The root styles. They reach into every component, Mortise's too, so most go by class. */
export const theme = css`
  :root {
    color-scheme: light dark;
    --paper: light-dark(#fffaf3, #171419);
    --card: light-dark(#fff, #221e25);
    --ink: light-dark(#241b2b, #f6f0ea);
    --muted: light-dark(#665b6b, #b6abba);
    --line: light-dark(#eadfd3, #39323e);
    --edge: light-dark(#8d8290, #857a8b);
    --accent: light-dark(#c03118, #ff9576);
    --on-accent: light-dark(#fff, #2a0e06);
    --tint: light-dark(#ffe9d6, #382822);
    --shadow: 0 12px 32px light-dark(#241b2b24, #0009);
    --mt-accent: var(--accent);
    --mt-on-accent: var(--on-accent);
    --mt-surface: var(--card);
    --mt-text: var(--ink);
    --mt-muted: var(--muted);
    --mt-border: var(--edge);
    --mt-radius: 0.625rem;
  }
  body {
    margin: 0;
    background: var(--paper);
    color: var(--ink);
    font: 1rem/1.5 Inter, system-ui, sans-serif;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  h1,
  h2,
  h3,
  p,
  ul,
  dl,
  dd {
    margin: 0;
  }
  h1,
  h2,
  h3 {
    line-height: 1.15;
    letter-spacing: -0.025em;
    overflow-wrap: anywhere;
  }
  h1 {
    font-size: clamp(1.75rem, 4vw, 2.5rem);
    font-weight: 800;
  }
  h2 {
    font-size: 1.5rem;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  a {
    color: inherit;
    text-underline-offset: 0.2em;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  h1:focus-visible {
    outline: none;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
    align-content: start;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }
  .apart {
    justify-content: space-between;
  }
  .answers > * {
    flex: auto;
  }
  .muted {
    color: var(--muted);
  }
  .small {
    font-size: 0.875rem;
  }
  .panel {
    padding: clamp(1rem, 3vw, 1.5rem);
    border: 1px solid var(--line);
    border-radius: 1.25rem;
    background: var(--card);
  }
  .button,
  .chip {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.5rem;
    min-height: 2.75rem;
    padding: 0 1.25rem;
    border: 1px solid var(--edge);
    border-radius: 2rem;
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 600;
    text-decoration: none;
    cursor: pointer;
    &:hover {
      background: var(--tint);
    }
  }
  .button.primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    &:hover {
      filter: brightness(1.08);
    }
  }
  .chip {
    min-height: 2.25rem;
    padding: 0 0.875rem;
    border-color: var(--line);
    background: var(--card);
    font-size: 0.875rem;
    font-weight: 500;
  }
  .round {
    display: grid;
    place-items: center;
    width: 2.25rem;
    height: 2.25rem;
    border: 0;
    border-radius: 50%;
    cursor: pointer;
  }
  .link {
    padding: 0.25rem 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-decoration: underline;
    text-underline-offset: 0.2em;
    cursor: pointer;
  }
  .input {
    width: 100%;
    min-height: 2.75rem;
    padding: 0 0.75rem;
    border: 1px solid var(--edge);
    border-radius: 0.625rem;
    background: var(--card);
    color: inherit;
    font: inherit;
  }
  .icon {
    width: 1.25rem;
    height: 1.25rem;
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .tile {
    display: grid;
    place-items: center;
    aspect-ratio: 1;
    border-radius: 1.25rem;
    background: var(--tint);
  }
  .sticker {
    --cut: 0.035em;
    display: inline-block;
    flex: none;
    width: 1.1em;
    height: 1.1em;
    vertical-align: middle;
    filter: drop-shadow(var(--cut) 0 #fff) drop-shadow(calc(-1 * var(--cut)) 0 #fff)
      drop-shadow(0 var(--cut) #fff) drop-shadow(0 calc(-1 * var(--cut)) #fff) drop-shadow(0 0.04em
      0.04em #0004);
  }
  [data-tint="smileys-emotion"] {
    --tint: light-dark(#fff0bf, #3a3220);
  }
  [data-tint="animals-nature"] {
    --tint: light-dark(#dcf2dc, #20352a);
  }
  [data-tint="travel-places"],
  [data-tint="deep-sea"] {
    --tint: light-dark(#d8edfb, #1d3142);
  }
  [data-tint="objects"],
  [data-tint="flags"],
  [data-tint="outer-space"] {
    --tint: light-dark(#e8e2fb, #2e2847);
  }
  [data-tint="activities"],
  [data-tint="symbols"],
  [data-tint="party"] {
    --tint: light-dark(#fde1ec, #402433);
  }
  .message {
    display: grid;
    justify-items: center;
    gap: 0.75rem;
    padding: 3.5rem 1rem;
    text-align: center;
    & > .icon {
      width: 4rem;
      height: 4rem;
      stroke-width: 1.5;
    }
    & .sticker {
      margin-bottom: 0.5rem;
      font-size: 4.5rem;
      rotate: -8deg;
    }
  }
  .warning {
    padding: 0.75rem 1rem;
    border-left: 4px solid var(--accent);
    border-radius: 0.5rem;
    background: var(--tint);
  }
  .hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (scripting: none) {
    .with-script {
      display: none !important;
    }
  }
  @media (scripting: enabled) {
    .without-script {
      display: none !important;
    }
  }
`;
