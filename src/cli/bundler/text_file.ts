import { readFile } from "node:fs/promises";
import type { OnLoadResult } from "esbuild";
import { loadPeer } from "../peers.ts";
import type { Project } from "../project.ts";
import { loadSheet } from "./style_sheets.ts";

/** What a file gives when it is imported `with { type: "text" }`, and the files that went into it. */
export async function loadText(
  path: string,
  project: Project,
  minify = false,
): Promise<OnLoadResult> {
  if (/\.s?css$/.test(path)) {
    return await loadSheet(
      { esbuild: await loadPeer("esbuild", project) },
      path,
      true,
      project,
      minify,
    );
  }
  const contents = (await readFile(path, "utf8")).replace(/^\ufeff/, "");
  return { contents, loader: "text", watchFiles: [path] };
}
