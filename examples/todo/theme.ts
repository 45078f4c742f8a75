import { css } from "@mortise/core";

/** The root component's styles, which apply in the page and in every component. */
export const theme: string = css`
  :root {
    color-scheme: light dark;
    --page: light-dark(#f4f1ec, #171614);
    --card: light-dark(#fff, #23211e);
    --line: light-dark(#e9e4db, #38352f);
    --text: light-dark(#26231f, #f0ece5);
    --muted: light-dark(#6b655b, #aaa397);
    --accent: light-dark(#a4481c, #f0955f);
  }
  body {
    max-width: 36rem;
    margin: 3rem auto;
    padding-inline: 1rem;
    background: var(--page);
    color: var(--text);
    font: 1.0625rem/1.4 system-ui, sans-serif;
  }
  input,
  button {
    border: 0;
    border-radius: 0.375rem;
    background: none;
    color: inherit;
    font: inherit;
  }
  input[type="checkbox"] {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    margin: 0;
    accent-color: var(--accent);
  }
  button {
    padding: 0.375rem 0.5rem;
    color: var(--muted);
    font-size: 0.875rem;
  }
  button:enabled:hover {
    color: var(--accent);
    cursor: pointer;
  }
  button:disabled {
    opacity: 0.5;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
  }
`;
