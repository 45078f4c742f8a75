import { bundle } from "./bundle.ts";
import { serveFiles } from "./serve.ts";

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

const FILES = {
  "/": `<!doctype html><html lang="en"><title>Controls</title>
    <meta name="viewport" content="width=device-width"><link rel="stylesheet" href="/page.css">
    <main></main><script type="module" src="/app.js"></script>`,
  "/page.css": `:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
    body { margin: 1.5rem; min-height: 200vh; background: Canvas }
    .light { color-scheme: light } .dark { color-scheme: dark }
    .grid { display: grid; gap: 1rem; justify-items: start; margin-bottom: 1rem }
    button { font: inherit }`,
};

/** Opens the page of all controls under the strict CSP, and calls `use`. */
export async function inGallery(page, use) {
  FILES["/app.js"] ??= await bundle("tests/ui/gallery.ts");
  const server = serveFiles(FILES, { "content-security-policy": POLICY });
  try {
    await page.goto(server.url);
    await page.evaluate("settled()");
    await use();
  } finally {
    await page.goto("about:blank");
    await server.close();
  }
}
