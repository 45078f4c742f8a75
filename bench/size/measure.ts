// Bytes, minified and gzipped, of what the packed package gives a project outside the checkout.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cdnFiles, DIST, importsOf } from "../../tests/package/support/cdn.ts";
import { projectWithTarball } from "../../tests/package/support/project.ts";
import { filesIn } from "../../tests/package/support/tarball.ts";
import { nodeApps } from "../../tests/tooling/cli/build_support.ts";
import { ROOT } from "../../tools/build/description.ts";

const makeApp = await nodeApps("esbuild", "parse5");
const project = await projectWithTarball();

/** Each file is a response of its own, and so is compressed alone. */
function gzipped(files: string[]): number {
  return files.reduce((sum, code) => sum + gzipSync(code, { level: 9 }).length, 0);
}

/** One file of dist/. */
export function cdnFile(name: string): number {
  return gzipped([cdnFiles[`${DIST}/${name}`]]);
}

/** A file of dist/, with all that it imports. */
export function fromCdn(name: string): number {
  return gzipped([name, ...importsOf(name)].map((name) => cdnFiles[`${DIST}/${name}`]));
}

/** All the scripts that `mortise build` writes for an app. */
export async function built(files: Record<string, unknown>, ...flags: string[]): Promise<number> {
  const app = makeApp(files);
  await app.build(...flags);
  const scripts = app.built().filter((path: string) => path.endsWith(".js"));
  return gzipped(scripts.map((path: string) => app.read(`dist/${path}`)));
}

/** The app in the folder beside this file, prerendered. */
export function smallApp(): Promise<number> {
  const folder = join(ROOT, "bench/size/app");
  const files = filesIn(folder).map((path) => [path, Deno.readFileSync(join(folder, path))]);
  return built(Object.fromEntries(files), "--prerender");
}

/** What esbuild alone makes of a module. */
export async function bundled(source: string): Promise<number> {
  project.write("imports.js", source);
  return gzipped([await project.bundle("imports.js", { minify: true })]);
}

/** Source that keeps a counter's imports in a bundle. */
export const COUNTER_IMPORTS =
  'export { Component, html, Injectable, Prop, Renderer, signal } from "@mortise/core";';
