import type { Provider } from "../core/injection/token.ts";
import { FETCH, REQUEST, RESPONSE_HEADERS } from "../features/request/tokens.ts";
import { isKeptForOne, keepPrivate } from "./cache_control.ts";
import { CREDENTIALS, type Handler, ownFetch } from "./own_fetch.ts";
import { styleNonceOf } from "./style_nonce.ts";

/** What an app reads of a request, and what it says of the answer. */
export class Exchange {
  /** Whether the page may show what belongs to this visitor alone. */
  isPersonal = false;
  /** Whether `FETCH` would have passed this visitor's credentials on, had there been any. */
  asksAsVisitor = false;
  // Most pages never ask for these.
  #headers: Headers | undefined;
  #life: AbortController | undefined;
  /** The app's headers as they were when a stream's head went. */
  #sent: Headers | undefined;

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

  /** The nonce that the app's policy has for a `<style>`, so far. */
  get styleNonce(): string | undefined {
    return this.#headers && styleNonceOf(this.#headers);
  }

  /** The headers to answer with. A stream cannot know yet whether its page will be personal. */
  send(isStream: boolean): Headers {
    const headers = new Headers(this.#headers);
    if (isStream) this.#sent = new Headers(headers);
    // Or a cache would go on showing a guest's page to someone who has signed in.
    if (this.asksAsVisitor && isKeptForOne(headers)) headers.append("vary", CREDENTIALS.join(", "));
    keepPrivate(headers, this.isPersonal || isStream);
    return headers;
  }

  /** The name of a header that the app has changed since a stream's head went, if there is one. */
  lateHeader(): string | undefined {
    const [sent, now] = [this.#sent, this.#headers];
    return sent && now && [...sent.keys(), ...now.keys()]
      .find((name) => sent.get(name) !== now.get(name));
  }

  end(): void {
    this.#life?.abort();
  }
}
