// Behind a proxy, the address that a visitor asked for is only in the X-Forwarded-* headers. Any client
// can send those, so they count only when whoever runs the server says that a proxy sets them.
import { isHost } from "./address.ts";
import { builtIn, IS_WORKERD } from "./built_in.ts";
import { refusal } from "./replies.ts";

const SETTING = "TRUST_PROXY";

/** Reads the setting: from the environment, or in workerd from a request's `bindings`. */
export function trustsProxy(bindings?: unknown): boolean {
  const value = IS_WORKERD ? Object(bindings)[SETTING] : fromEnvironment();
  if (/^[01]?$/.test(value ?? "")) return `${value}` === "1";
  throw new TypeError(`${SETTING} is "${value}"; set it to 1 behind a proxy, or leave it out`);
}

function fromEnvironment(): string | undefined {
  // Deno would stop to ask, though a server with no proxy needs no such permission.
  const permission = Reflect.get(globalThis, "Deno")?.permissions
    .querySync({ name: "env", variable: SETTING });
  if (!permission || permission.state === "granted") return builtIn("node:process").env[SETTING];
}

/** The request as the visitor made it, or the refusal of one whose headers give no address. */
export function beforeProxy(request: Request): Request | Response {
  // The last value is the proxy's own. Those before it may be the client's.
  const [scheme, host] = ["proto", "host"].map((name) =>
    request.headers.get(`x-forwarded-${name}`)?.split(",").at(-1)?.trim()
  );
  if (!(scheme || host) || !URL.canParse(request.url)) return request;
  const seen = new URL(request.url);
  const origin = `${scheme ? `${scheme}:` : seen.protocol}//${host || seen.host}`;
  if (!/^(https?)?$/i.test(scheme ?? "") || (host && !isHost(host)) || !URL.canParse(origin)) {
    return refusal(400, "The X-Forwarded-Proto or X-Forwarded-Host header is malformed");
  }
  const url = new URL(origin).origin + seen.pathname + seen.search;
  // Deno upgrades only the very request that it made to a WebSocket.
  if (request.headers.has("upgrade")) return Object.defineProperty(request, "url", { value: url });
  const forwarded = new Request(url, request);
  if (host) forwarded.headers.set("host", host);
  return forwarded;
}
