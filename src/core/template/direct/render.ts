import { noChange, render as litRender, type RenderOptions, type RootPart } from "lit-html";
import { checkOptions } from "../../injection/options.ts";
import { ROOT_PART } from "./lit_internals.ts";
import { Region } from "./region.ts";

/**
 * Shows a template in a container, or updates what it showed there before, as lit-html's `render` does.
 *
 * @example
 * ```ts
 * import { html, render } from "@mortise/core";
 *
 * render(html`<p>Hello!</p>`, document.body);
 * ```
 */
export function render(
  value: unknown,
  container: HTMLElement | SVGElement | DocumentFragment,
  options?: RenderOptions,
): RootPart {
  checkOptions("render()", options, "host, renderBefore, creationScope, isConnected");
  const end = options?.renderBefore ?? null;
  const partOwner = (end ?? container) as { [ROOT_PART]?: RootPart } | null;
  // lit-html's `render` uses the part that it finds there, so give it one that has a region.
  if (partOwner) partOwner[ROOT_PART] ??= createRootPart(container, end, options ?? {});
  return litRender(value, container, options);
}

function createRootPart(container: Node, end: Node | null, options: RenderOptions): RootPart {
  const region = new Region(options).between(container.insertBefore(new Comment(), end), end);
  region.setViaPart(noChange);
  const part = region.part!;
  const { setConnected } = part;
  part.setConnected = (isConnected): void => {
    setConnected.call(part, isConnected);
    region.setConnected(isConnected);
  };
  return part;
}
