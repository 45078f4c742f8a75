/** An answer of the server's own. It tells of the request, and never of the server's insides. */
export function refusal(status: number, text: string, headers?: Record<string, string>): Response {
  return new Response(`${text}\n`, {
    status,
    headers: {
      "content-type": "text/plain; charset=utf-8",
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
      ...headers,
    },
  });
}

/** Lets go of an answer that will not be sent. */
export function discard(response: Response | undefined): void {
  response?.body?.cancel().catch(() => {});
}
