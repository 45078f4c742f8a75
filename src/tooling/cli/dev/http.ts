// What the two servers of `dev` share: the command's own, and the child process that runs the app.
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { acceptsHtml } from "../../../server/http.ts";
import { CliError } from "../../project/errors.ts";
import { PAGE } from "../../project/layout.ts";

export const DEFAULT_PORT = 8000;
const SPARE_PORTS = 20;

/** Against DNS rebinding: a site can point its name at loopback, but cannot send these as Host. */
const LOOPBACK = /^(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

export const FOREIGN_HOST = "mortise dev answers only to localhost and 127.0.0.1";

export function isLoopback(host: string | null | undefined): boolean {
  return LOOPBACK.test(host ?? "");
}

export const DEV_HEADERS = {
  "cache-control": "no-store",
  // Without these, another site could load the project's files by a <script> or a <link>.
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

/**
 * Whether a path that is no file gets the page, and not a 404. This is stricter than the handler's
 * rule, which can leave an unknown extension to the router: here no router runs.
 */
export function isRoute(path: string, accept: string): boolean {
  return path === PAGE || acceptsHtml(accept) || !extname(path);
}

/** Listens on loopback, and gives the port. Unless one was chosen, it skips those in use. */
export async function listen(
  server: Server,
  chosen: number | undefined,
  first: number = DEFAULT_PORT,
): Promise<number> {
  for (let port = chosen ?? first;; port++) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return (server.address() as AddressInfo).port;
    } catch (cause) {
      const isTaken = (cause as { code?: string }).code === "EADDRINUSE";
      if (isTaken && chosen === undefined && port < first + SPARE_PORTS) continue;
      const problem = isTaken ? "is in use" : `cannot be used (${(cause as Error).message})`;
      throw new CliError(`Port ${port} ${problem}; choose another with --port`, { cause });
    }
  }
}

/** One `--proxy`: requests for `prefix`, and for the paths below it, go to `target`. */
export interface ProxyRule {
  /** With no slash at its end. */
  prefix: string;
  target: URL;
}

/** The path is appended, since with a base `//a/b` would name a host. This also resolves `..`. */
export function urlOf(path: string): URL {
  return new URL(`http://localhost${path}`);
}

export function isBelow(prefix: string, pathname: string): boolean {
  return `${pathname}/`.startsWith(`${prefix}/`);
}

/** Where a request for `path`, with its query, is to go. Nothing in it can choose the host. */
export function proxiedTo(rules: readonly ProxyRule[], path: string): URL | undefined {
  if (!path.startsWith("/")) return;
  const { pathname, search } = urlOf(path);
  const rule = rules.find(({ prefix }) => isBelow(prefix, pathname));
  if (!rule) return;
  const { prefix, target } = rule;
  const start = target.pathname.replace(/\/+$/, "") || prefix;
  return new URL(target.origin + start + pathname.slice(prefix.length) + search);
}
