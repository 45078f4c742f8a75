import type { Provider } from "../core/injection/token.ts";
import type { ServerRequest } from "../features/app/server_request.ts";
import { FETCH, REQUEST, RESPONSE_HEADERS } from "../features/request/tokens.ts";
import { isKeptForOne, keepPrivate } from "./cache_control.ts";
import { CREDENTIALS, type Handler, ownFetch } from "./own_fetch.ts";
import { styleNonceOf } from "./style_nonce.ts";

type Outcome = Pick<ServerRequest, "status" | "redirect">;

/** What an app reads of a request, and what it says of the answer. */
export class Exchange {
  /** Whether the page may show what belongs to this visitor alone. */
  isPersonal = false;
  /** Whether `FETCH` would have passed this visitor's credentials on, had there been any. */
  asksAsVisitor = false;
  // Most pages never ask for these.
  #headers: Headers | undefined;
  #life: AbortController | undefined;
  #base: URL | undefined;
  /** What the app had said when a stream's head went. */
  #sent: Outcome & { headers: Headers } | undefined;

  constructor(readonly url: URL, readonly request?: Request, readonly handler?: Handler) {}

  /** What a relative address in the page starts from. */
  get base(): URL {
    return this.#base ?? this.url;
  }

  /** Takes the `href` of a `<base>`. As in a browser, only the first counts. */
  setBase(href: string | null | undefined): void {
    if (this.#base || href == null) return;
    const base = this.#base = new URL(URL.canParse(href, this.url.href) ? href : "", this.url);
    // Behind a proxy that does HTTPS, the request's own scheme may be `http:`.
    if (base.host === this.url.host) base.protocol = this.url.protocol;
  }

  get headers(): Headers {
    return this.#headers ??= new Headers();
  }

  /** Aborts when the render ends. */
  get signal(): AbortSignal {
    return (this.#life ??= new AbortController()).signal;
  }

  get providers(): Provider[] {
    return [
      { provide: REQUEST, useFactory: () => (this.isPersonal = true, this.request ?? null) },
      { provide: RESPONSE_HEADERS, useFactory: () => this.headers },
      { provide: FETCH, useFactory: () => ownFetch(this) },
    ];
  }

  /** The nonce that the app's policy has for a `<style>`, so far. */
  get styleNonce(): string | undefined {
    return this.#headers && styleNonceOf(this.#headers);
  }

  /** The headers to answer with. A stream cannot know yet whether its page will be personal. */
  send({ status, redirect }: Outcome, isStream: boolean): Headers {
    const headers = new Headers(this.#headers);
    if (isStream) this.#sent = { status, redirect, headers: new Headers(headers) };
    // Or a cache would go on showing a guest's page to someone who has signed in.
    if (this.asksAsVisitor && isKeptForOne(headers)) headers.append("vary", CREDENTIALS.join(", "));
    keepPrivate(headers, this.isPersonal || isStream);
    return headers;
  }

  /** A stream must not go on as if a cookie, a policy or a redirect had reached the browser. */
  throwIfChanged({ status, redirect }: Outcome): void {
    const sent = this.#sent;
    if (!sent) return;
    const header = redirect !== sent.redirect
      ? "location"
      : [...sent.headers.keys(), ...this.headers.keys()]
        .find((name) => sent.headers.get(name) !== this.headers.get(name));
    if (!header && status === sent.status) return;
    throw new Error(
      `${this.url.pathname}: too late for the ${
        header ? `header ${header}` : `status ${status}`
      }, ` +
        `since the stream has begun; set it before any component waits, or leave out stream: true`,
    );
  }

  end(): void {
    this.#life?.abort();
  }
}
