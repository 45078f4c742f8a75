import type { Provider } from "../core/injection/token.ts";
import { FETCH, REQUEST, RESPONSE_HEADERS } from "../features/request/tokens.ts";
import { type Handler, ownFetch } from "./own_fetch.ts";
import { styleNonceOf } from "./style_nonce.ts";

/** What an app reads of a request, and what it says of the answer. */
export class Exchange {
  /** Whether the page may show what belongs to this visitor alone. */
  isPersonal = false;
  // Most pages never ask for these.
  #headers: Headers | undefined;
  #life: AbortController | undefined;
  /** What was known when the response's head went. */
  #sent: { headers: Headers; isPersonal: boolean } | undefined;
  /** What the first `<style>` was written with. */
  #firstStyle: { nonce: string | undefined } | undefined;

  constructor(readonly url: URL, readonly request?: Request, readonly handler?: Handler) {}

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

  /** For a `<style>` that is being written: the nonce of the policy that the app has set so far. */
  takeStyleNonce(): string | undefined {
    const nonce = this.#headers && styleNonceOf(this.#headers);
    this.#firstStyle ??= { nonce };
    return nonce;
  }

  /** The headers to answer with. What the app sets from here on is too late. */
  send(): Headers {
    const headers = new Headers(this.#headers);
    const { isPersonal } = this;
    this.#sent = { headers: new Headers(this.#headers), isPersonal };
    if ((isPersonal || headers.has("set-cookie")) && !headers.has("cache-control")) {
      headers.set("cache-control", "private");
    }
    this.#warnOfLateNonce(headers);
    return headers;
  }

  end(): void {
    this.#life?.abort();
    const sent = this.#sent;
    this.#sent = undefined;
    if (!sent) return;
    const names = new Set([...sent.headers.keys(), ...this.#headers?.keys() ?? []]);
    const late = [...names].filter((name) => sent.headers.get(name) !== this.headers.get(name));
    if (this.isPersonal && !sent.isPersonal && !names.has("cache-control")) {
      late.push("cache-control: private");
    }
    if (!late.length) return;
    console.warn(
      `${this.url.pathname}: too late for the header ${
        late.join(", ")
      }, since the stream had begun; ` +
        `render with stream: false`,
    );
  }

  #warnOfLateNonce(headers: Headers): void {
    const nonce = this.#headers && styleNonceOf(headers);
    if (!nonce || !this.#firstStyle || this.#firstStyle.nonce === nonce) return;
    console.warn(
      `${this.url.pathname}: a <style> was written before the Content-Security-Policy had its ` +
        `nonce; set the policy once, in the constructor of the page's first component`,
    );
  }
}
