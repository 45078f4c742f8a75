// Outside a browser, `fetch` takes no address without a host. The page's code may use one for a file.

/** Has `answer` take each such `fetch`, with the address that it has below `baseUrl`. */
export function answerRelativeFetch(
  baseUrl: string,
  answer: (url: URL) => Promise<Response>,
): void {
  const network: typeof fetch = Reflect.get(fetch, "network") ?? fetch;
  async function withFiles(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    if (typeof input !== "string" || URL.canParse(input)) return await network(input, init);
    const url = new URL(input, baseUrl);
    return await (url.origin === new URL(baseUrl).origin ? answer(url) : network(url, init));
  }
  globalThis.fetch = Object.assign(withFiles, { network });
}

/** A browser would have asked server.ts, with its visitor's cookie, so a 404 would be a wrong answer. */
export function noSuchFile({ pathname }: URL): Error {
  return new TypeError(
    `fetch("${pathname}") names no file of the site; to ask server.ts, use inject(FETCH)`,
  );
}
