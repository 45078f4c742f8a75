// Is asked first: the API, the pictures, and the way to a language. The rest is files and pages.
import { createApi } from "./src/server/create_api.ts";
import { Pictures } from "./src/server/pictures.ts";
import { isLanguage, type Language } from "./src/common/model.ts";

const api = createApi();
const pictures = new Pictures();

/** Browsers list their languages by preference. */
function preferredLanguage(request: Request): Language {
  const tags = request.headers.get("accept-language")?.toLowerCase().split(",") ?? [];
  return tags.map((tag) => tag.trim().split(/[-;]/)[0]).find(isLanguage) ?? "en";
}

function picture(path: string): Response {
  const svg = pictures.at(path);
  if (svg === undefined) return new Response("Not found", { status: 404 });
  const headers = { "content-type": "image/svg+xml", "cache-control": "public, max-age=86400" };
  return new Response(svg, { headers });
}

export default {
  async fetch(request: Request): Promise<Response | undefined> {
    const { pathname, search } = new URL(request.url);
    const [, first] = pathname.split("/");
    if (first === "api") return await api.handle(request);
    if (!["GET", "HEAD"].includes(request.method)) return;
    if (first === "pictures") return picture(pathname);
    if (first === "assets" || isLanguage(first)) return;
    const location = `/${preferredLanguage(request)}${pathname}${search}`;
    return new Response(null, { status: 302, headers: { location, vary: "accept-language" } });
  },
};
