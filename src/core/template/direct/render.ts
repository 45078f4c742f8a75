import { noChange, render as litRender, type RenderOptions, type RootPart } from "lit-html";
import { ROOT_PART } from "./lit_internals.ts";
import { Region } from "./region.ts";
import { checkOptions } from "../../injection/options.ts";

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
  const holder = (end ?? container) as { [ROOT_PART]?: RootPart } | null;
  if (holder) holder[ROOT_PART] ??= createRootPart(container, end, options ?? {});
  return litRender(value, container, options);
}

function createRootPart(container: Node, end: Node | null, options: RenderOptions): RootPart {
  const region = new Region(options).between(container.insertBefore(new Comment(), end), end);
  region.handOver(noChange);
  const part = region.part!;
  const { setConnected } = part;
  part.setConnected = (isConnected): void => {
    setConnected.call(part, isConnected);
    region.setConnected(isConnected);
  };
  return part;
}
