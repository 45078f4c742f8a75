import { relative } from "node:path";
import { gzipSync } from "node:zlib";
import { createProject, projectWithTarball } from "../tests/package/support/project.ts";
import { ROOT } from "../tools/build/description.ts";

/** Source that keeps the given names of an entry point in a bundle. */
function keep(names: string, entry = ""): string {
  return `export { ${names} } from "@mortise/core${entry}";`;
}

const COUNTER = keep("Component, Prop, Injectable, Renderer, html, signal");

/** Each set's source, and its ceiling in kB. A ceiling is raised only for a feature worth the bytes. */
const SETS: Record<string, [source: string, ceiling: number]> = {
  "signal": [keep("signal"), 1.7],
  "html, render": [keep("html, render"), 14.7],
  "a counter": [COUNTER, 28.2],
  "the counter, with each": [COUNTER + keep("each"), 31.7],
  "the counter, with context": [COUNTER + keep("createContext, Provide, Consume"), 29.4],
  "the counter, with the router": [COUNTER + keep("bootstrap, provideRouter, Router"), 38.4],
  "urlCodec": [keep("urlCodec"), 2],
  "the counter, with pipes": [COUNTER + keep("pipes"), 31.9],
  "the counter, with forms": [COUNTER + keep("useFormFields, model"), 37.1],
  "the counter, with translations": [COUNTER + keep("TranslationService"), 31.9],
  "the counter, with hydration": [COUNTER + keep("bootstrap, hydration"), 37.9],
  "the counter, with head": [COUNTER + keep("head"), 29.7],
  "the counter, with lazy": [COUNTER + keep("lazy"), 31.5],
  "the counter, with scoped": [COUNTER + keep("scoped"), 29.9],
  "the counter, with a view": [COUNTER + keep("view, viewFrom", "/view"), 56.7],
  "the counter, with JSX": [COUNTER + keep("Fragment, jsx, jsxs", "/jsx-runtime"), 35.3],
  "the counter, with a list": [COUNTER + keep("MtList", "/ui"), 33.7],
  "the counter, with a toggle": [COUNTER + keep("MtToggle", "/ui"), 34],
  "the counter, with a select": [COUNTER + keep("MtSelect", "/ui"), 40.7],
  "the counter, with modals": [COUNTER + keep("ModalService", "/ui"), 32.3],
  "the counter, with notifications": [COUNTER + keep("NotificationService", "/ui"), 35.1],
  "the counter, with all of /ui": [`${COUNTER} export * from "@mortise/core/ui";`, 46.6],
  "all of mod.ts": ['export * from "@mortise/core";', 83.5],
};

/** A set's size in kB, by each way of bundling it. */
export interface Size {
  name: string;
  npm: number;
  deno: number;
  ceiling: number;
}

function kilobytes(code: string): number {
  return gzipSync(code, { level: 9 }).length / 1000;
}

/** Bundles every set in two projects outside the checkout: one from npm, and one that links the source. */
export async function measureSizes(): Promise<Size[]> {
  const fromNpm = await projectWithTarball();
  const linked = createProject();
  linked.write("deno.json", { links: [relative(linked.folder, ROOT)] });
  const sizes = [];
  for (const [name, [source, ceiling]] of Object.entries(SETS)) {
    for (const project of [fromNpm, linked]) project.write("set.js", source);
    const npm = kilobytes(await fromNpm.bundle("set.js", { minify: true }));
    const deno = kilobytes(
      await linked.run("deno", "bundle", "--quiet", "--minify", "--platform=browser", "set.js"),
    );
    sizes.push({ name, npm, deno, ceiling });
  }
  return sizes;
}
