/** How each runtime starts the built server on loopback, from the project's root. */
export const START = {
  node: "node dist/server.js",
  // Without the flag, Deno warns of each program that reads `request.signal`.
  deno: "deno serve -A --unstable-no-legacy-abort --host 127.0.0.1 --port 3000 dist/server.js",
};
