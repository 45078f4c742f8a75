// Serves the small examples. A script is bundled for each request, so an edit shows on reload.
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { listen } from "./listen.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** Each example's folder, by the path that it is served at. */
const FOLDERS = new Map([["/", "todo"], ["/pipes/", "pipes"]]);

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    sourcemap: "inline",
    alias: { "@mortise/core": `${ROOT}mod.ts`, "@mortise/core/view": `${ROOT}src/view/mod.ts` },
  });
  return outputFiles[0].text;
}

function reply(body: string, type: string, status = 200): Response {
  return new Response(body, { status, headers: { "content-type": `${type}; charset=utf-8` } });
}

async function handle(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (FOLDERS.has(`${pathname}/`)) return Response.redirect(new URL(`${pathname}/`, request.url));
  const [, path, file = "index.html"] = pathname.match(/^(.*\/)(main\.ts|\w+\.html)?$/) ?? [];
  // Any other path that names no file is the todo example's router's.
  if (!FOLDERS.has(path) && !pathname.includes(".")) {
    return handle(new Request(new URL("/", request.url)));
  }
  if (!FOLDERS.has(path)) return reply("Not found", "text/plain", 404);
  const folder = `${ROOT}examples/${FOLDERS.get(path)}`;
  try {
    return file === "main.ts"
      ? reply(await bundle(`${folder}/main.ts`), "text/javascript")
      : reply(await Deno.readTextFile(`${folder}/${file}`), "text/html");
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return reply("Not found", "text/plain", 404);
    return reply(String(error), "text/plain", 500);
  }
}

listen(handle, (origin) => {
  for (const [path, name] of FOLDERS) console.log(`The ${name} example is at ${origin}${path}`);
});
