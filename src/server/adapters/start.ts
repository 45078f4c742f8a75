// The entry of a built server.js, which is the same file for every runtime. It finds out which one
// it is in, and wraps the handler in what only production has: the built static files, a proxy's
// headers and compression.
import type { PageShell } from "../entry/page_scripts.ts";
import { forwardedRequest } from "../handler/address.ts";
import { compress } from "../handler/compress.ts";
import { createHandler, type FetchHandler } from "../handler/handler.ts";
import type { LoadedApp } from "../handler/load_app.ts";
import { builtIn, IS_WORKERD } from "../handler/runtime.ts";
import { serveStaticFiles, type StaticFile } from "../handler/static_files.ts";
import { DiskStore, WORKERD_STORE } from "./file_stores.ts";

/** What the build writes into server.js. */
export interface BuiltSite extends PageShell {
  base: string;
  files: StaticFile[];
}

/** Gives the default export of server.js, or listens if Node or Bun was started with that file. */
export async function start(
  app: LoadedApp,
  built: BuiltSite,
  url: string,
): Promise<{ fetch: FetchHandler } | undefined> {
  const store = IS_WORKERD ? WORKERD_STORE : new DiskStore(url);
  const files = serveStaticFiles(built.files, built.base, store);
  const handle = createHandler(app, { ...built, files });
  const isBehindProxy = trustsProxy();
  const fetch: FetchHandler = async (given, ...rest) => {
    const isForwarded = IS_WORKERD ? trustsProxy(rest[0]) : isBehindProxy;
    const request = isForwarded ? forwardedRequest(given) : given;
    return compress(given, request instanceof Response ? request : await handle(request, ...rest));
  };
  if ("Deno" in globalThis) logUncaughtErrors(url);
  // Nothing is exported then, since Bun would start a second server for it, on every interface.
  else if (!IS_WORKERD && isNodeMain(url)) return void (await import("./node.ts")).listen(fetch);
  return { fetch };
}

/**
 * Reads TRUST_PROXY: from the environment, or in workerd from a request's `bindings`. Any client
 * can send `X-Forwarded-*` headers, so they count only if whoever runs the server says a proxy sets
 * them.
 */
function trustsProxy(bindings?: unknown): boolean {
  const value = IS_WORKERD ? Object(bindings).TRUST_PROXY : readEnv("TRUST_PROXY");
  if (/^[01]?$/.test(value ?? "")) return `${value}` === "1";
  throw new TypeError(`TRUST_PROXY is "${value}"; set it to 1 behind a proxy, or leave it out`);
}

function readEnv(variable: string): string | undefined {
  // Deno would prompt for the permission, which a server with no proxy does not need.
  const permission = Reflect.get(globalThis, "Deno")?.permissions
    .querySync({ name: "env", variable });
  if (!permission || permission.state === "granted") return builtIn("node:process").env[variable];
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

/** `deno serve` would exit on an uncaught error. A program that imports it decides itself. */
function logUncaughtErrors(url: string): void {
  if (Reflect.get(globalThis, "Deno").mainModule !== url) return;
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => {
      event.preventDefault();
      console.error("Uncaught:", Reflect.get(event, type === "error" ? "error" : "reason"));
    });
  }
}
