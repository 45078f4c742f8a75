import type { ServerRequest } from "../../features/app/server_request.ts";
import { CREDENTIALS, isCachedPerVisitor, keepPrivate } from "./cache_control.ts";

/** Answers a request to the app itself. `undefined` means 404. */
export type AppHandler = (request: Request) => Response | undefined | Promise<Response | undefined>;

type ResponseStatus = Pick<ServerRequest, "status" | "redirect">;

/** The directives that may govern a `<style>` element. The first that a policy has counts. */
const STYLE_DIRECTIVES = ["style-src-elem", "style-src", "default-src"];
const CSP_HEADERS = ["content-security-policy", "content-security-policy-report-only"];

/** The HTTP side of one render: the visitor's request, and the headers that the app sets. */
export class RequestContext {
  /** Whether the page may show what belongs to this visitor alone. */
  isPersonal = false;
  /** Whether `FETCH` would have passed this visitor's credentials on, had there been any. */
  dependsOnCredentials = false;
  // Made on demand, since most pages never use them.
  #headers: Headers | undefined;
  #abort: AbortController | undefined;
  #base: URL | undefined;
  /** The status and headers that a streamed response has already sent. */
  #sent: ResponseStatus & { headers: Headers } | undefined;

  constructor(readonly url: URL, readonly request?: Request, readonly handler?: AppHandler) {}

  /** The page's base URL, against which relative URLs are resolved. */
  get base(): URL {
    return this.#base ?? this.url;
  }

  /** Takes the `href` of a `<base>`. As in a browser, only the first counts. */
  setBase(href: string | null | undefined): void {
    if (this.#base || href == null) return;
    const base = this.#base = new URL(URL.canParse(href, this.url.href) ? href : "", this.url);
    // Behind a proxy that terminates TLS, the request's own scheme may be `http:`.
    if (base.host === this.url.host) base.protocol = this.url.protocol;
  }

  get headers(): Headers {
    return this.#headers ??= new Headers();
  }

  /** Aborts when the render ends. */
  get signal(): AbortSignal {
    return (this.#abort ??= new AbortController()).signal;
  }

  /** The nonce for a `<style>` in the Content-Security-Policy that the app has set so far. */
  get styleNonce(): string | undefined {
    const headers = this.#headers;
    if (!headers) return undefined;
    const policies = CSP_HEADERS.flatMap((name) => headers.get(name)?.split(",") ?? []);
    return policies.map(styleNonceIn).find(Boolean);
  }

  /** The response's headers. A stream counts as personal, since the rest of its page may be. */
  finalHeaders({ status, redirect }: ResponseStatus, isStream: boolean): Headers {
    const headers = new Headers(this.#headers);
    if (isStream) this.#sent = { status, redirect, headers: new Headers(headers) };
    // Or a cache would go on showing a guest's page to someone who has signed in.
    if (this.dependsOnCredentials && isCachedPerVisitor(headers)) {
      headers.append("vary", CREDENTIALS.join(", "));
    }
    keepPrivate(headers, this.isPersonal || isStream);
    return headers;
  }

  /** Fails a stream whose app has set a header, a status or a redirect after the head was sent. */
  throwIfHeadChanged({ status, redirect }: ResponseStatus): void {
    const sent = this.#sent;
    if (!sent) return;
    const header = redirect !== sent.redirect
      ? "location"
      : [...sent.headers.keys(), ...this.headers.keys()]
        .find((name) => sent.headers.get(name) !== this.headers.get(name));
    if (!header && status === sent.status) return;
    const change = header ? `header ${header}` : `status ${status}`;
    throw new Error(
      `${this.url.pathname}: too late for the ${change}, ` +
        `since the stream has begun; set it before any component waits, or leave out stream: true`,
    );
  }

  end(): void {
    this.#abort?.abort();
  }
}

function styleNonceIn(policy: string): string | undefined {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  const sources = STYLE_DIRECTIVES
    .map((wanted) => directives.find(([name]) => name.toLowerCase() === wanted)).find(Boolean);
  return sources?.map((source) => /^'nonce-([\w+/-]+={0,2})'$/i.exec(source)?.[1]).find(Boolean);
}
