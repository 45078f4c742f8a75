import { html, inject, Injectable } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { shopProviders } from "../app.ts";
import { TRANSPORT } from "../services/api.ts";
import { isLanguage, type Language } from "../common/model.ts";
import { picturePath } from "../common/pictures.ts";
import { ApiServer } from "./api_server.ts";
import { Pictures } from "./pictures.ts";
import { bundleScripts } from "./scripts.ts";

const PAGE = html`
  <!doctype html>
  <html>
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Peel</title>
      <link rel="icon" href="/assets/icon.svg">
      <script type="module" src="/assets/main.js"></script>
    </head>
    <body>
      <shop-app></shop-app>
    </body>
  </html>
`;

function policy(nonce: string): string {
  return `default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; ` +
    `style-src 'nonce-${nonce}'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; ` +
    `require-trusted-types-for 'script'; trusted-types lit-html`;
}

/** Browsers list their languages by preference. */
function preferredLanguage(request: Request): Language {
  const tags = request.headers.get("accept-language")?.toLowerCase().split(",") ?? [];
  return tags.map((tag) => tag.trim().split(/[-;]/)[0]).find(isLanguage) ?? "en";
}

/** Answers every request: the API, the scripts, the pictures, and the pages under `/<language>`. */
@Injectable()
export class Site {
  #api = inject(ApiServer);
  #pictures = inject(Pictures);
  #scripts = bundleScripts();

  async handle(request: Request): Promise<Response> {
    const { pathname, search } = new URL(request.url);
    const [, first] = pathname.split("/");
    if (first === "api") return await this.#api.handle(request);
    if (!["GET", "HEAD"].includes(request.method)) {
      return new Response("Method not allowed", { status: 405, headers: { allow: "GET, HEAD" } });
    }
    if (first === "assets") return await this.#asset(pathname);
    if (first === "pictures") return await this.#picture(pathname);
    if (isLanguage(first)) return await this.#page(request, first);
    const location = `/${preferredLanguage(request)}${pathname}${search}`;
    return new Response(null, { status: 302, headers: { location, vary: "accept-language" } });
  }

  async #picture(path: string): Promise<Response> {
    const picture = await this.#pictures.at(path);
    if (picture === undefined) return new Response("Not found", { status: 404 });
    const headers = { "content-type": "image/svg+xml", "cache-control": "max-age=86400" };
    return new Response(picture, { headers });
  }

  async #asset(path: string): Promise<Response> {
    if (path === "/assets/icon.svg") return await this.#picture(picturePath("🦊"));
    const script = (await this.#scripts).get(path);
    if (script === undefined) return new Response("Not found", { status: 404 });
    const headers = {
      "content-type": "text/javascript; charset=utf-8",
      // Every name but the entry's has a hash of the content.
      "cache-control": path.startsWith("/assets/main.")
        ? "no-cache"
        : "max-age=31536000, immutable",
    };
    return new Response(script, { headers });
  }

  async #page(request: Request, language: Language): Promise<Response> {
    const nonce = crypto.randomUUID();
    // The API is in this process, so a render needs no socket to reach it.
    const transport = (path: string, init: RequestInit) =>
      this.#api.handle(new Request(new URL(path, request.url), init));
    const providers = [...shopProviders(language), { provide: TRANSPORT, useValue: transport }];
    const response = await renderToResponse(request, PAGE, { providers, nonce });
    response.headers.set("content-security-policy", policy(nonce));
    response.headers.set("x-content-type-options", "nosniff");
    return response;
  }
}
