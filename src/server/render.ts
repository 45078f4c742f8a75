// The render functions. Each makes a `Session`, writes the page into an `Output`, waits until the
// response's head is known, and then reads the output into a string or a stream.
import { untracked } from "@preact/signals-core";
import type { TemplateResult } from "lit-html";
import { isTemplateResult } from "lit-html/directive-helpers.js";
import { compile } from "./compile.ts";
import { registerRender } from "./current_render.ts";
import { unknownBody } from "./http.ts";
import { HIGH_WATER_MARK, Output } from "./output.ts";
import { rootStyleHtml } from "./page_parts.ts";
import { loadParser } from "./parser.ts";
import { guardSharedState } from "./request/shared_state.ts";
import { whenHeadIsKnown } from "./response_head.ts";
import type { Scope } from "./scope.ts";
import { type RenderOptions, Session } from "./session.ts";
import { WRITER, writeValue } from "./write.ts";

type WritePage = (scope: Scope, page: Output) => void;

/** Sets up a request's app before its first component starts. */
type PrepareApp = (session: Session) => Promise<void>;

export function templateWriter(template: unknown): WritePage {
  return (scope, page) => {
    const { session } = scope;
    if (typeof template === "string" && /<[a-z!]/i.test(template)) {
      throw new TypeError(
        "A string would be rendered as text, with its tags escaped; for markup, write html`…` or " +
          "call renderMarkup, and for text, html`${text}`",
      );
    }
    // A fragment has no head or body to carry the root styles and the data.
    page.defer(() => session.hasHead ? "" : rootStyleHtml(session));
    writeValue(template, scope, page);
    page.defer(() => session.hasBody ? "" : session.transfer.script(session.nonce));
  };
}

/** Starts every component that can start, and resolves when the response's head is known. */
async function start(session: Session, write: WritePage, prepare?: PrepareApp): Promise<Output> {
  const page = new Output();
  const scope = {
    session,
    writer: WRITER,
    author: undefined,
    owner: undefined,
    parent: null,
    marker: "",
    styled: [],
  };
  try {
    await Promise.all([loadParser(), registerRender(session)]);
    guardSharedState();
    await session.run(async () => {
      if (prepare) {
        await session.race(prepare(session));
        if (session.deadline.hasPassed) throw session.deadline.errorFor("The app");
      }
      session.throwIfFailed();
      untracked(() => write(scope, page));
      await whenHeadIsKnown(session);
    });
    return page;
  } catch (error) {
    session.end();
    throw error;
  }
}

/** Yields all that is ready, each time that the next piece has to be waited for. */
async function* chunksOf(page: Output | Promise<Output>, session: Session): AsyncGenerator<string> {
  let ready = "";
  function take(): string {
    session.throwIfFailed();
    session.exchange.throwIfHeadChanged(session.request);
    const html = session.shadowStarts.withFinalNonce(ready);
    ready = "";
    return html;
  }

  try {
    const reader = (await page).read(session.pace);
    // Reading starts the components that were held back, and a reader is outside the render.
    const readOn = (): Promise<unknown> | undefined => {
      for (let step; !(step = reader.next()).done; ready += step.value) {
        if (typeof step.value !== "string") return step.value;
      }
    };
    for (let gap; (gap = session.run(readOn));) {
      if (ready) {
        const html = take();
        // A slow reader must not use up the components' time.
        session.deadline.pause();
        yield html;
        session.deadline.resume();
      }
      await Promise.race([session.failure, gap]);
    }
    session.run(() => session.reportUnreadFailures());
    const html = take();
    session.end();
    if (html) yield html;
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
  }, new ByteLengthQueuingStrategy({ highWaterMark: HIGH_WATER_MARK }));
}

/**
 * Renders a template, with the components in it, once they have all that they wait for.
 * It rejects with an error that no `onError` handled.
 */
export async function renderToString(
  template: unknown,
  options: RenderOptions = {},
): Promise<string> {
  return await renderInSession(templateWriter(template), new Session(options));
}

/** Renders to a string, for a caller that needs the session itself, or whose page is no template. */
export function renderInSession(write: WritePage, session: Session): Promise<string> {
  return textOf(chunksOf(start(session, write), session));
}

/**
 * Renders a template as a stream of UTF-8, in document order. What comes before a component that is
 * still waiting is sent at once. It has backpressure, and cancelling it stops the render.
 */
export function renderToStream(
  template: unknown,
  options: RenderOptions = {},
): ReadableStream<Uint8Array> {
  const session = new Session(options, true);
  return toStream(chunksOf(start(session, templateWriter(template)), session), session);
}

/**
 * Renders a template as the answer to `request`, with the route's status or redirect and the app's
 * headers. It waits for the whole page, unless `stream` is `true`.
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
export function renderToResponse(
  request: Request,
  template: unknown,
  options: RenderOptions = {},
): Promise<Response> {
  return respond(request, template, options);
}

/** `renderToResponse`, with a hook that sets up the request's app. */
export async function respond(
  request: Request,
  template: unknown,
  options: RenderOptions,
  prepare?: PrepareApp,
): Promise<Response> {
  const signal = options.signal
    ? AbortSignal.any([request.signal, options.signal])
    : request.signal;
  const isStream = !!options.stream;
  const session = new Session({ url: request.url, ...options, signal }, isStream, request);
  const prepareWithBase = prepare && (() => {
    // A service may fetch now, before the writer has come to the page's `<base>`.
    const page = isTemplateResult(template) ? compile(template as TemplateResult) : undefined;
    session.exchange.setBase(page?.baseHref);
    return prepare(session);
  });
  const source = chunksOf(await start(session, templateWriter(template), prepareWithBase), session);
  const isWhole = !isStream && session.request.redirect === undefined;
  // Also for HEAD, since a page can fail at its very end.
  const text = isWhole ? await textOf(source) : undefined;
  const { redirect, status = 200 } = session.request;
  const headers = session.exchange.finalHeaders(session.request, isStream);
  if (redirect !== undefined) {
    session.end();
    headers.set("location", redirect);
    return new Response(null, { status: 302, headers });
  }
  if (!headers.has("content-type")) headers.set("content-type", "text/html; charset=utf-8");
  if (request.method === "HEAD") {
    session.end();
    if (text === undefined) return new Response(unknownBody(), { status, headers });
    headers.set("content-length", `${new TextEncoder().encode(text).length}`);
    return new Response(null, { status, headers });
  }
  return new Response(text ?? toStream(source, session), { status, headers });
}
