import type { OnLoadResult, Plugin } from "esbuild";
import { readUtf8 } from "../../project/decode.ts";
import type { Project } from "../../project/project.ts";
import { loadSheet } from "./style_sheets.ts";

/** Any path that does not end in js, ts, jsx or tsx, written for Go, which has no lookbehind. */
const NO_SCRIPT = /([^sx]|[^jt]s|[^s]x)$/;

/** What a file gives when it is imported `with { type: "text" }`, and the files that went into it. */
export async function loadText(
  path: string,
  project: Project,
  minify = false,
): Promise<OnLoadResult> {
  if (/\.s?css$/.test(path)) return await loadSheet(path, true, project, minify);
  return { contents: readUtf8(path, project.root), loader: "text", watchFiles: [path] };
}

/** Has a build read text imports as the servers do. esbuild itself would let a wrong encoding pass. */
export function textFiles(project: Project, minify: boolean): Plugin {
  return {
    name: "text-files",
    setup(build): void {
      build.onLoad(
        { filter: NO_SCRIPT, namespace: "file" },
        ({ path, with: { type } }) => type === "text" ? loadText(path, project, minify) : undefined,
      );
    },
  };
}
