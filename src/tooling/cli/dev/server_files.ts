import { join } from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import { esbuildOptions } from "../../compiler/bundler/options.ts";
import { SCRIPT } from "../../compiler/scripts.ts";
import { isInstalled, OUTPUT, SERVER } from "../../project/layout.ts";
import { isFile } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import type { Project } from "../../project/project.ts";

/**
 * Gives a test for whether a file is server.ts, is imported by it, or is its build. Without
 * `--server` nothing else reads server.ts, and yet any file of the project can be asked for.
 */
export async function findServerFiles(project: Project): Promise<(file: string) => boolean> {
  const { root } = project;
  if (!isFile(join(root, SERVER))) return () => false;
  const files = new Set(["server.js", "server.js.map"].map((name) => join(root, OUTPUT, name)));
  const note: Plugin = {
    name: "note-server-files",
    setup(build): void {
      build.onLoad({ filter: /^/ }, ({ path, namespace }) => {
        files.add(path);
        // No package imports a file of the project.
        return namespace !== "file" || isInstalled(path) ? { loader: "empty", contents: "" } : null;
      });
    },
  };
  const esbuild = await loadPeer("esbuild", project);
  const { errors = [] } = await esbuild.build({
    ...esbuildOptions(project, { plugins: [note] }),
    entryPoints: [`./${SERVER}`],
    platform: "node",
    outdir: OUTPUT,
    write: false,
  }).catch((failure: BuildFailure) => failure);
  // What a file with a syntax error imports is unknown, so for now any module may be among it.
  const isUnsure = errors.some(({ text }) =>
    /^(Expected|Unexpected|Unterminated|Syntax)/.test(text)
  );
  return (file) => files.has(file) || (isUnsure && (SCRIPT.test(file) || file.endsWith(".json")));
}
