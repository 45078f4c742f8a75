// Vite has many ways to give a file to a browser, and no one hook sees them all. A module is loaded,
// an asset is copied or written into other code as base64, and the server sends any file it has.
import { readFileSync } from "node:fs";
import { Buffer } from "node:buffer";
import { isAbsolute, join } from "node:path";
import process from "node:process";
import { decodePath } from "../project/decode.ts";
import { isInstalled, SERVER } from "../project/layout.ts";
import { isFile } from "../project/page.ts";
import { describeSecret, secretAt } from "../project/secrets.ts";
import { fileOfText } from "./text_imports.ts";
import type { Context, Plugin } from "./types.ts";

/** Keeps server.ts, and the other secrets, from every browser. */
export function noSecrets(): Plugin {
  let root: string;
  let base: string;

  function refuseFile(file: string): void {
    const secret = isAbsolute(file) && !isInstalled(file) && isFile(file) && secretAt(root, file);
    if (!secret) return;
    const error = new Error(`The browser's code asks for ${describeSecret(secret)}`);
    // Vite sends an error to the page with the code at fault, unless the error has some already.
    throw Object.assign(error, { pluginCode: "(not shown)" });
  }

  function refuseCopy(content: string | Uint8Array): void {
    const server = isFile(join(root, SERVER)) ? readFileSync(join(root, SERVER)) : undefined;
    if (!server?.length) return;
    const bytes = Buffer.from(content);
    const isCopy = bytes.equals(server) || bytes.includes(`base64,${server.toString("base64")}`);
    if (isCopy) refuseFile(join(root, SERVER));
  }

  const forBundles: Plugin = {
    name: "mortise:no-secrets",
    enforce: "pre",

    configResolved(config): void {
      ({ root, base } = config);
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
        refuseFile(path.replace(/^\/*@fs(\/(?=[a-z]:))?/i, ""));
        next();
      });
    },
  };
}

/** Vitest runs a test that has a DOM as a client's code, and that test may import server.ts. */
function isForBrowser({ environment }: Context): boolean {
  return environment.config.consumer === "client" && !process.env.VITEST;
}
