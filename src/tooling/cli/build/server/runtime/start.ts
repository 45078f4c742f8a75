import type { Shell } from "../../capture/entry.ts";
import type { LoadedApp } from "./app.ts";
import { builtIn, IS_WORKERD } from "./built_in.ts";
import { encoded } from "./compress.ts";
import { type BuiltFile, serveFiles } from "./files.ts";
import { createHandler, type Handler } from "./handler.ts";
import { beforeProxy, trustsProxy } from "./proxy.ts";

/** What the build writes into server.js. */
export interface Built extends Shell {
  base: string;
  files: BuiltFile[];
}

/** Gives the default export of server.js, or listens if Node or Bun was started with that file. */
export async function start(
  app: LoadedApp,
  built: Built,
  url: string,
): Promise<{ fetch: Handler } | undefined> {
  const handle = createHandler(app, { ...built, files: serveFiles(built.files, built.base, url) });
  const isBehindProxy = trustsProxy();
  const fetch: Handler = async (given, ...rest) => {
    const isForwarded = IS_WORKERD ? trustsProxy(rest[0]) : isBehindProxy;
    const request = isForwarded ? beforeProxy(given) : given;
    return encoded(given, request instanceof Response ? request : await handle(request, ...rest));
  };
  if ("Deno" in globalThis) outliveStrayErrors(url);
  // With no export then, since Bun would start a second server for it, on every interface.
  else if (!IS_WORKERD && isNodeMain(url)) return void (await import("./listen.ts")).listen(fetch);
  return { fetch };
}

function isNodeMain(url: string): boolean {
  const [, script] = builtIn("node:process").argv;
  try {
    // As Node has found it: through links, and with or without its extension.
    const file = builtIn("node:module").createRequire(url).resolve(script);
    return builtIn("node:url").pathToFileURL(file).href === url;
  } catch {
    // Node was given code, and no file.
    return false;
  }
}

/** `deno serve` would end on one. A program that imports the server decides for itself. */
function outliveStrayErrors(url: string): void {
  if (Reflect.get(globalThis, "Deno").mainModule !== url) return;
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => {
      event.preventDefault();
      console.error("Uncaught:", Reflect.get(event, type === "error" ? "error" : "reason"));
    });
  }
}
