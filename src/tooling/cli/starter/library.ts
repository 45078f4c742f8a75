import { LIBRARY_MANIFEST, LIBRARY_MODULES, OUTPUT } from "../../project/layout.ts";
import { NAME, ownPackage } from "../../project/own_package.ts";
import { type Files, json, text } from "./files.ts";

/** What `npm publish` and the library's users need of package.json. */
export function publishedFields(name: string): object {
  const entry = (stem: string) => ({ types: `./${stem}.d.ts`, default: `./${stem}.js` });
  const [modules, manifest] = [LIBRARY_MODULES, LIBRARY_MANIFEST].map((one) => `${OUTPUT}/${one}`);
  return {
    name,
    version: "0.1.0",
    type: "module",
    types: `./${modules}/index.d.ts`,
    exports: {
      ".": entry(`${modules}/index`),
      "./*": entry(`${modules}/*`),
      "./standalone/*": entry(`${OUTPUT}/*`),
      // The manifest names each module with its extension.
      "./*.js": entry(`${modules}/*`),
      "./standalone/*.js": entry(`${OUTPUT}/*`),
      [`./${LIBRARY_MANIFEST}`]: `./${manifest}`,
      "./package.json": "./package.json",
    },
    files: [OUTPUT],
    customElements: manifest,
    // Importing a component defines its tag, in the source as in the build.
    sideEffects: true,
    peerDependencies: { [NAME]: `^${ownPackage().version}` },
  };
}

/** The library's entry, and a page on which to try the components while working on them. */
export function libraryFiles(name: string): Files {
  return {
    ".attw.json": json({ profile: "esm-only" }),
    "src/index.ts": text`
      // The package exports every component. Export here what else its users need.
      export { Tally } from "./tally.ts";
    `,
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
