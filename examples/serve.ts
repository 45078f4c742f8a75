// Serves an example on loopback. Its script is bundled for each request, so an edit shows on reload.
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const FOLDER = `${ROOT}examples/todo`;
const DEFAULT_PORT = 8000;

const bundler = await esbuild.context({
  entryPoints: [`${FOLDER}/main.ts`],
  bundle: true,
  write: false,
  format: "esm",
  target: "es2022",
  sourcemap: "inline",
  alias: { "@mortise/core": `${ROOT}mod.ts` },
});

function reply(body: string, type: string, status = 200): Response {
  return new Response(body, { status, headers: { "content-type": `${type}; charset=utf-8` } });
}

async function handle(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  // Any path that names no file is the router's.
  if (!pathname.includes(".")) {
    return reply(await Deno.readTextFile(`${FOLDER}/index.html`), "text/html");
  }
  if (pathname !== "/main.js") return reply("Not found", "text/plain", 404);
  try {
    return reply((await bundler.rebuild()).outputFiles[0].text, "text/javascript");
  } catch (error) {
    return reply(String(error), "text/plain", 500);
  }
}

function listen(port: number): void {
  Deno.serve({
    hostname: "127.0.0.1",
    port,
    onListen: ({ port }) => console.log(`The todo example is at http://127.0.0.1:${port}/`),
  }, handle);
}

const chosenPort = Deno.env.get("PORT");
try {
  listen(Number(chosenPort ?? DEFAULT_PORT));
} catch (error) {
  if (chosenPort || !(error instanceof Deno.errors.AddrInUse)) {
    console.error(`Cannot serve on port ${chosenPort}: ${(error as Error).message}`);
    Deno.exit(1);
  }
  listen(0);
}
