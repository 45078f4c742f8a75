// Is asked first: the API, the pictures, and the way to a language. The rest is files and pages.
import { createApi } from "./src/server/create_api.ts";
import { Pictures } from "./src/server/pictures.ts";
import { isLanguage, type Language } from "./src/common/model.ts";

const api = createApi();
const pictures = new Pictures();

const YEAR = 365 * 24 * 60 * 60;

/** Remembers the language that a path starts with, and goes there. The 1 is the cookie's version. */
function choose(language: Language, location: string): Response {
  const cookie = `peel.language=1.${language}; Path=/; Max-Age=${YEAR}; SameSite=Lax; HttpOnly`;
  return new Response(null, { status: 302, headers: { location, "set-cookie": cookie } });
}

/** The one that was chosen, or else the browser's, which lists its languages by preference. */
function preferredLanguage(request: Request): Language {
  const chosen = request.headers.get("cookie")?.match(/(?:^|; )peel\.language=1\.(\w+)/)?.[1];
  if (chosen && isLanguage(chosen)) return chosen;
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
    const [, first, second = ""] = pathname.split("/");
    if (first === "api") return await api.handle(request);
    if (!["GET", "HEAD"].includes(request.method)) return;
    if (first === "pictures") return picture(pathname);
    if (first === "assets" || isLanguage(first)) return;
    if (first === "language" && isLanguage(second)) {
      return choose(second, pathname.slice("/language".length) + search);
    }
    const location = `/${preferredLanguage(request)}${pathname}${search}`;
    return new Response(null, {
      status: 302,
      headers: { location, vary: "accept-language, cookie" },
    });
  },
};
