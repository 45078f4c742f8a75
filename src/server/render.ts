import { untracked } from "@preact/signals-core";
import { loadParser } from "./compile.ts";
import { Output } from "./output.ts";
import { LEAD } from "./pace.ts";
import { rootStyleHtml } from "./page_parts.ts";
import type { Scope } from "./scope.ts";
import { type RenderOptions, Session } from "./session.ts";
import { WRITER, writeValue } from "./write.ts";

type WritePage = (scope: Scope, page: Output) => void;

function begin(template: unknown, session: Session): Promise<Output> {
  if (typeof template === "string" && /<[a-z!]/i.test(template)) {
    console.warn("A string is rendered as text, with its tags escaped; for markup, write html`…`");
  }
  return start(session, (scope, page) => {
    // A fragment has no head or body to carry the root styles and the data.
    page.defer(() => session.hasHead ? "" : rootStyleHtml(session));
    writeValue(template, scope, page);
    page.defer(() => session.hasBody ? "" : session.transfer.script(session.nonce));
  });
}

/** Starts every component that can start, and resolves when the response's head is known. */
async function start(session: Session, write: WritePage): Promise<Output> {
  const page = new Output();
  try {
    await loadParser();
    session.throwIfFailed();
    const scope = {
      session,
      writer: WRITER,
      author: undefined,
      owner: undefined,
      parent: null,
      marker: "",
      styled: [],
    };
    untracked(() => write(scope, page));
    await session.whenHeadIsKnown();
    return page;
  } catch (error) {
    session.end();
    throw error;
  }
}

/** Yields all that is ready, each time that the next piece has to be waited for. */
async function* pieces(page: Output | Promise<Output>, session: Session): AsyncGenerator<string> {
  try {
    let ready = "";
    for (const piece of (await page).read(session.pace)) {
      if (typeof piece === "string") {
        ready += piece;
        continue;
      }
      if (ready) {
        // A slow reader must not use up the components' time.
        session.clock.pause();
        yield ready;
        session.clock.resume();
      }
      ready = "";
      await Promise.race([session.failure, piece]);
    }
    session.throwIfFailed();
    for (const failure of session.transfer.unseenFailures()) session.onUnseenFailure(...failure);
    session.end();
    if (ready) yield ready;
  } finally {
    session.end();
  }
}

async function textOf(source: AsyncGenerator<string>): Promise<string> {
  let html = "";
  for await (const piece of source) html += piece;
  return html;
}

function toStream(source: AsyncGenerator<string>, session: Session): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  return new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(encoder.encode(value));
    },
    cancel: (reason) => session.fail(reason),
    // A page that is smaller than this ends whether or not anyone reads it.
  }, new ByteLengthQueuingStrategy({ highWaterMark: LEAD }));
}

/**
 * Renders a template, with the components in it, once they have all that they wait for.
 * It rejects with an error that no `onError` handled.
 */
export async function renderToString(
  template: unknown,
  options: RenderOptions = {},
): Promise<string> {
  return await renderInSession(template, new Session(options));
}

/** For a caller that needs the app before the render, or the request after it. */
export function renderInSession(template: unknown, session: Session): Promise<string> {
  return textOf(pieces(begin(template, session), session));
}

/** For a page that is no template. */
export function renderWith(write: WritePage, session: Session): Promise<string> {
  return textOf(pieces(start(session, write), session));
}

/**
 * Renders a template as a stream of UTF-8, in document order. What comes before a component that is
 * still waiting is sent at once. It keeps pace with its reader, and cancelling it stops the render.
 */
export function renderToStream(
  template: unknown,
  options: RenderOptions = {},
): ReadableStream<Uint8Array> {
  const session = new Session(options, LEAD);
  return toStream(pieces(begin(template, session), session), session);
}

/**
 * Renders a template as the answer to `request`, with the route's status or redirect and the app's
 * headers. It is streamed, unless `stream` is `false`.
 *
 * @example
 * ```ts
 * import { html } from "@mortise/core";
 * import { renderToResponse } from "@mortise/core/server";
 *
 * export default {
 *   fetch: (request: Request) => renderToResponse(request, html`<!doctype html><my-app></my-app>`),
 * };
 * ```
 */
export async function renderToResponse(
  request: Request,
  template: unknown,
  options: RenderOptions = {},
): Promise<Response> {
  const signal = options.signal
    ? AbortSignal.any([request.signal, options.signal])
    : request.signal;
  const lead = options.stream === false ? Infinity : LEAD;
  const session = new Session({ url: request.url, ...options, signal }, lead, request);
  const page = await begin(template, session);
  const { exchange, request: { redirect, status = 200 } } = session;
  const headers = exchange.send();
  if (redirect !== undefined) {
    session.end();
    headers.set("location", redirect);
    return new Response(null, { status: 302, headers });
  }
  if (!headers.has("content-type")) headers.set("content-type", "text/html; charset=utf-8");
  if (request.method === "HEAD") {
    session.end();
    return new Response(null, { status, headers });
  }
  const source = pieces(page, session);
  const body = lead === Infinity ? await textOf(source) : toStream(source, session);
  return new Response(body, { status, headers });
}
