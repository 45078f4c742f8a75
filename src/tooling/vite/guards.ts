// The Vite plugins that fail a build which would otherwise succeed, and be wrong.
// `compiler/bundler/guards.ts` puts the same questions to a build by esbuild.
import { readFileSync } from "node:fs";
import { Buffer } from "node:buffer";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { throwMistakes } from "../compiler/mistakes.ts";
import { untypedProps } from "../compiler/untyped_props.ts";
import { decodePath, isFile } from "../project/project.ts";
import { ENV_FILES, isInstalled, PAGE, SERVER } from "../project/layout.ts";
import { filesIn } from "../project/output/draft.ts";
import { NAME, releaseMismatch } from "../project/own_package.ts";
import { describeSecret, secretAt } from "../project/secrets.ts";
import { fileOfText } from "./text_imports.ts";
import { isPlainFile, type PluginContext, type VitePlugin } from "./types.ts";
import process from "node:process";

/** Refuses a project whose Mortise is of another release than this plugin, and a prop that needs a `type`. */
export function projectChecks(): VitePlugin {
  let root: string;
  return {
    name: "mortise:checks",
    // A script must still have its types.
    enforce: "pre",

    configResolved(config): void {
      root = config.root;
    },

    async buildStart(): Promise<void> {
      const found = await this.resolve(NAME, join(root, PAGE));
      const fault = found && !found.external && releaseMismatch(pathToFileURL(found.id).href);
      if (fault) throw new Error(fault);
    },

    transform(source, id): undefined {
      if (isPlainFile(id)) throwMistakes(untypedProps(id, source), root);
    },
  };
}

/**
 * Keeps server.ts, and the other secrets, from every browser. Vite has many ways to give a file to a
 * browser, and no one hook sees them all. A module is loaded, an asset is copied or written into other
 * code as base64, and the server sends any file it has.
 */
export function noSecrets(): VitePlugin {
  let root: string;
  let base: string;
  let publicDir: string;
  let copiesPublicDir: boolean;

  function refuseFile(file: string): void {
    const secret = isAbsolute(file) && !isInstalled(file) && isFile(file) && secretAt(root, file);
    if (!secret) return;
    const error = new Error(`A browser would get ${describeSecret(secret)}`);
    // Vite sends an error to the page with the code at fault, unless the error has some already.
    throw Object.assign(error, { pluginCode: "(not shown)" });
  }

  function refuseCopy(content: string | Uint8Array): void {
    const bytes = Buffer.from(content);
    for (const file of [SERVER, ...ENV_FILES].map((name) => join(root, name)).filter(isFile)) {
      const secret = readFileSync(file);
      const isCopy = bytes.equals(secret) || bytes.includes(`base64,${secret.toString("base64")}`);
      if (isCopy && secret.length) refuseFile(file);
    }
  }

  const forBundles: VitePlugin = {
    name: "mortise:no-secrets",
    enforce: "pre",

    configResolved(config): void {
      ({ root, base, publicDir } = config);
      copiesPublicDir = config.command === "build" && config.build.copyPublicDir && !!publicDir;
    },

    // Vite cannot leave a file of public/ out, and would copy a .git over the one in dist/.
    buildStart(): void {
      for (const path of copiesPublicDir ? filesIn(publicDir) : []) {
        refuseFile(join(publicDir, path));
      }
    },

    load(id): void {
      if (isForBrowser(this)) refuseFile(fileOfText(id) ?? id.replace(/[?#].*/, ""));
    },

    transform: {
      order: "post",
      handler(code): undefined {
        if (isForBrowser(this) && code.includes("base64,")) refuseCopy(code);
      },
    },

    generateBundle: {
      order: "post",
      handler(_, bundle): void {
        if (!isForBrowser(this)) return;
        for (const { code, source } of Object.values(bundle)) refuseCopy(code ?? source!);
      },
    },
  };

  return {
    ...forBundles,

    // A worker is bundled apart, with none of the page's plugins.
    config: () => ({ worker: { plugins: () => [forBundles] } }),

    configureServer({ middlewares }): void {
      middlewares.use(({ url = "" }, _, next) => {
        const address = url.replace(/[?#].*/, "");
        const path = decodePath(address.slice(address.startsWith(base) ? base.length : 1)) ?? "";
        // Vite shows what is thrown here, and answers with 500.
        refuseFile(join(root, path));
        refuseFile(join(publicDir, path));
        refuseFile(path.replace(/^\/*@fs(\/(?=[a-z]:))?/i, ""));
        next();
      });
    },
  };
}

/** Vitest runs a test that has a DOM as a client's code, and that test may import server.ts. */
function isForBrowser({ environment }: PluginContext): boolean {
  return environment.config.consumer === "client" && !process.env.VITEST;
}
