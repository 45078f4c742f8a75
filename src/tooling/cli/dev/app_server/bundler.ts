import { realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PluginBuild } from "esbuild";
import { INSIDE } from "../../../compiler/bundler/mortise_inside.ts";
import { isInstalled, SERVER } from "../../../project/layout.ts";
import type { Page } from "../../../project/page.ts";
import { loadPeer } from "../../../project/peers.ts";
import { isFile, pathFrom, type Project } from "../../../project/project.ts";
import { serverOptions } from "../../build/capture.ts";
import { describeFailure, DEV_PREFIX, IncrementalBundler } from "../bundler.ts";

/** The name of the bundle. Its map finds the sources from any folder directly in `tempFolder()`. */
export const BUNDLE = "server.mjs";

export function tempFolder(): string {
  return realpathSync(tmpdir());
}

const ENDING = `import { serveApp } from "${INSIDE}src/tooling/cli/dev/app_server/child";
  export default (report) => serveApp(app, report);`;

/** server.ts, and with `--server` the page's scripts, built in memory. */
export interface ServerBuild {
  code: string;
  /** The images and the like that it has addresses of, by their paths below the page's base. */
  assets: Map<string, Uint8Array>;
}

/** Builds what `mortise build --server` would, but in memory. */
export class ServerBundler extends IncrementalBundler {
  /** What the last build read, even if it failed, apart from installed packages. */
  readonly files: Set<string> = new Set();

  /** Unless it `renders`, the page's scripts are left out, since they may need a browser. */
  constructor(project: Project, private renders: boolean) {
    super(project);
  }

  /** Gives the build, a line for each fault, or nothing if there is no server to run. */
  async build(page: Page): Promise<ServerBuild | string[] | undefined> {
    this.files.clear();
    const folder = join(tempFolder(), "mortise-dev");
    try {
      if (!this.renders && !await hasHandler(this.project)) return;
      const entries = this.renders ? page.entries : [];
      const options = serverOptions(this.project, { ...page, entries }, {
        outfile: join(folder, BUNDLE),
        write: false,
        metafile: true,
        minify: false,
        sourcemap: "inline",
        sourcesContent: false,
        // As the browser's build has them, or the markup would not be the one that it expects.
        assetNames: "[name]-[hash]",
        publicPath: page.base + DEV_PREFIX,
        define: { "process.env.NODE_ENV": '"development"' },
        plugins: [{ name: "note-files", setup: (build) => noteFiles(build, this.files) }],
      }, ENDING);
      // The entry changes when server.ts comes or goes.
      const key = page.source + options.stdin!.contents;
      const outputs = (await this.rebuild(key, () => options)).outputFiles!;
      const assets = outputs.filter(({ path }) => !/\.(mjs|css)$/.test(path));
      return {
        code: outputs.find(({ path }) => path.endsWith(BUNDLE))!.text,
        assets: new Map(
          assets.map((file) => [DEV_PREFIX + pathFrom(folder, file.path), file.contents]),
        ),
      };
    } catch (error) {
      return describeFailure(error);
    }
  }
}

/** A server.ts with no default export is a program of its own, which the user starts. */
async function hasHandler(project: Project): Promise<boolean> {
  if (!isFile(join(project.root, SERVER))) return false;
  const { metafile } = await (await loadPeer("esbuild", project)).build({
    absWorkingDir: project.root,
    entryPoints: [SERVER],
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  return Object.values(metafile.outputs).some(({ exports }) => exports.includes("default"));
}

function noteFiles(build: PluginBuild, files: Set<string>): void {
  build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => {
    if (!isInstalled(path)) files.add(path);
    return undefined;
  });
}
