import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { filesIn } from "./draft.ts";

export function warn(message: string): void {
  console.warn(`warning: ${message}`);
}

/** Lists the first page, the scripts and the style sheets, and sums up the other files. */
export function printSizes(dist: string): void {
  const files = filesIn(dist, (name) => name === ".git");
  const isListed = (path: string): boolean => /^index\.html$|\.(js|css)$/.test(path);
  const rows = files.filter(isListed).map((path) => {
    const bytes = readFileSync(join(dist, path));
    return [`dist/${path}`, kilobytes(bytes.length), kilobytes(gzipSync(bytes).length)];
  });
  const others = files.filter((path) => !isListed(path));
  if (others.length) {
    const size = others.reduce((sum, path) => sum + statSync(join(dist, path)).size, 0);
    rows.push([counted(others.length, "other file"), kilobytes(size), ""]);
  }
  const width = Math.max(...rows.map(([name]) => name.length));
  for (const [name, size, gzipped] of [["", "size", "gzip"], ...rows]) {
    console.log(`${name.padEnd(width)} ${size.padStart(11)} ${gzipped.padStart(11)}`.trimEnd());
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(2)} kB`;
}
