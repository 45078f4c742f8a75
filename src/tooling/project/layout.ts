// Where a project keeps what. Each name is a path from its root.

export const PAGE = "index.html";
/** Files that are served and copied as they are. */
export const PUBLIC = "public";
export const SOURCES = "src";
/** The project's own handler of requests. No browser gets any of it. */
export const SERVER = "server.ts";
export const OUTPUT = "dist";
/** In a library's output: the modules that import Mortise, and the Custom Elements Manifest. */
export const LIBRARY_MODULES = "modules";
export const LIBRARY_MANIFEST = "custom-elements.json";
/** Files of variables. A later one wins. */
export const ENV_FILES: readonly string[] = [".env", ".env.local"];
/** Of images, fonts and media, whose import gives an address. */
export const ASSET_EXTENSIONS: readonly string[] =
  "apng avif gif ico jpeg jpg png svg webp eot otf ttf woff woff2 mp3 mp4 ogg wav webm".split(" ");

/** Matches the path of a JavaScript or TypeScript module. */
export const SCRIPT: RegExp = /\.m?([jt]sx?)$/;

/** The language of a script, by esbuild's name for it. */
export function loaderOf(path: string): "js" | "jsx" | "ts" | "tsx" {
  return SCRIPT.exec(path)![1] as "js";
}

/** Whether a path leads into an installed package. */
export function isInstalled(path: string): boolean {
  return path.split(/[\\/]/).includes("node_modules");
}

/** Whether a folder of this name may hold what the user writes. */
export function isAuthored(name: string): boolean {
  return !name.startsWith(".") && !isInstalled(name) && name !== OUTPUT;
}

/** Whether a source is a test, a story, a declaration or hidden, and so is never shipped. */
export function isAside(path: string): boolean {
  return isInstalled(path) || /(^|\/)(\.|__tests__\/)|[._](test|spec|stories|d)\.\w+$/.test(path);
}

/** How each runtime starts the built server on loopback, from the project's root. */
export const START_SERVER = {
  node: "node dist/server.js",
  // Without the flag, Deno warns of each program that reads `request.signal`.
  deno: "deno serve -A --unstable-no-legacy-abort --host 127.0.0.1 --port 3000 dist/server.js",
};
