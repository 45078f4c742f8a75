import { decodeUtf8 } from "../services/utf8.ts";
import { compileView } from "./compiler/compile_view.ts";
import { checkViewOptions, type ViewOptions } from "./options.ts";
import { createView, setMethod, type View } from "./runtime/feature.ts";
import { MAX_LENGTH, ViewSource } from "./syntax/source.ts";

/**
 * Makes a component's template from markup. It is compiled once: by the build, or else when it is
 * first rendered. The markup is trusted as code is, so never build it from data.
 *
 * @example
 * ```ts
 * import { Component } from "@mortise/core";
 * import { view } from "@mortise/core/view";
 *
 * const template = view(`<p *for="let name of names">{{ name |> shout }}</p>`, {
 *   pipes: { shout: (text: string) => `${text}!` },
 * });
 *
 * @Component({ selector: "name-list", template })
 * class NameList {
 *   names = ["tea", "cake"];
 * }
 * ```
 */
export function view(source: string, options: ViewOptions = {}): View {
  checkViewOptions(options);
  if (typeof source !== "string") {
    throw new TypeError(
      "view() needs markup as a string; for a <template> or a URL use viewFrom()",
    );
  }
  return createView(() => compileView(new ViewSource(source), options));
}

/**
 * Like {@linkcode view}, for markup in a `<template>` of the page or in a file. A file is fetched
 * once, when the first component needs it, and that component's first render waits for it.
 *
 * @example
 * ```ts
 * import { Component } from "@mortise/core";
 * import { viewFrom } from "@mortise/core/view";
 *
 * @Component({ selector: "user-card", template: viewFrom(new URL("card.html", import.meta.url)) })
 * class UserCard {}
 * ```
 */
export function viewFrom(
  from: string | URL | HTMLTemplateElement,
  options: ViewOptions = {},
): View {
  checkViewOptions(options);
  if (typeof from === "string" || from instanceof URL) return viewOfFile(from, options);
  if (from?.localName !== "template") {
    throw new TypeError(`viewFrom() needs a URL or a <template> element, and was given ${from}`);
  }
  const source = new ViewSource(from.innerHTML, from.id && `#${from.id}`, true);
  return createView(() => compileView(source, options));
}

function viewOfFile(url: string | URL, options: ViewOptions): View {
  let source: ViewSource | undefined;
  let loading: Promise<string> | undefined;

  async function load(): Promise<void> {
    if (source) return;
    try {
      const text = await (loading ??= fetchMarkup(url));
      source ??= new ViewSource(text, String(url));
    } finally {
      // After a failure, the next component to enter the page tries again.
      loading = undefined;
    }
  }

  return createView(() => source && compileView(source, options), (instance, host) => {
    if (source) return;
    const { beforeMount } = instance;
    // Each reports its own failure, so neither cuts the wait for the other short.
    const prepare = () => Promise.all([host.invoke(load, []), host.invoke(beforeMount, [])]);
    setMethod(instance, "beforeMount", prepare);
  });
}

/** UTF-8 needs no more bytes for what a string counts as one character. */
const MAX_BYTES = MAX_LENGTH * 4;

/** Fetches a view's file, which has to be UTF-8. */
async function fetchMarkup(url: string | URL): Promise<string> {
  try {
    const response = await fetch(url);
    const reader = response.body?.getReader();
    try {
      if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
      return decodeUtf8(await readAll(reader), "it");
    } finally {
      await reader?.cancel();
    }
  } catch (cause) {
    throw new Error(`Cannot load the view ${url}: ${(cause as Error).message}`, { cause });
  }
}

async function readAll(reader?: ReadableStreamDefaultReader<BufferSource>): Promise<Uint8Array> {
  const chunks: BufferSource[] = [];
  for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
    size += chunk.byteLength;
    if (size > MAX_BYTES) throw new Error(`it has over ${MAX_LENGTH} characters; split it up`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
