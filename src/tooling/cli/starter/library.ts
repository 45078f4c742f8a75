import { type Files, text } from "./files.ts";

/** A page on which to try the components while working on them. */
export function libraryFiles(name: string): Files {
  return {
    "index.html": text`
      <!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <title>${name}</title>
          <link rel="icon" href="data:,">
          <script type="module" src="/src/click_counter.ts"></script>
        </head>
        <body style="max-width: 42rem; margin: 3rem auto; font-family: system-ui, sans-serif">
          <h1>${name}</h1>
          <p>Try your components here. This page is no part of the built library.</p>
          <click-counter label="Tea"></click-counter>
        </body>
      </html>
    `,
  };
}
