/**
 * Renders components to HTML with declarative shadow DOM, with no DOM and no browser.
 *
 * @example
 * ```ts
 * import { Component, html } from "@mortise/core";
 * import { renderToString } from "@mortise/core/server";
 *
 * @Component({ selector: "hello-server" })
 * class Hello {
 *   render() {
 *     return html`<p>Hello</p>`;
 *   }
 * }
 *
 * await renderToString(html`<hello-server></hello-server>`);
 * ```
 *
 * @module
 */

export { renderMarkup } from "./markup/render_markup.ts";
export { renderToResponse, renderToStream, renderToString } from "./render.ts";
export type { RenderOptions } from "./session.ts";
