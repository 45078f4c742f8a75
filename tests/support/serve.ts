const TYPES = { html: "text/html", js: "text/javascript", css: "text/css" };

/** Serves a map of path to text (or to a function that gives a Response) on a free loopback port. */
export function serveFiles(files, headers = {}) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const path = new URL(request.url).pathname;
    const file = files[path];
    if (typeof file === "function") return file(request);
    if (file === undefined) {
      return new Response(null, { status: path === "/favicon.ico" ? 204 : 404 });
    }
    const type = TYPES[path.split(".").pop()] ?? TYPES.html;
    return new Response(file, {
      headers: { "content-type": `${type}; charset=utf-8`, ...headers },
    });
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, close: () => server.shutdown() };
}
