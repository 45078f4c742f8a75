// Has a page preload the chunks of its own route. Otherwise the browser would ask for them only once
// the main script has come and run. tooling/cli/build/route_chunks.ts says which chunks an `import()` needs.
import { loadingRender, type RunningRender } from "./current_render.ts";
import { attributesHtml } from "./escape.ts";

const chunksByRender = new WeakMap<RunningRender, Set<string>>();

/** A build passes each `import()` through this. It counts only if a route's `load` is running. */
export function noteChunks<T>(urls: string[], imported: T): T {
  const render = loadingRender();
  if (render) chunksByRender.set(render, new Set([...chunksByRender.get(render) ?? [], ...urls]));
  return imported;
}

export function chunkLinksHtml(render: RunningRender): string {
  return [...chunksByRender.get(render) ?? []]
    .map((url) => `<link${attributesHtml([["rel", "modulepreload"], ["href", url]])}>`).join("");
}
