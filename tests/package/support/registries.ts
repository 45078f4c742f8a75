// Loopback registries that serve the working tree, as JSR and npm will once it is published.
import { createHash } from "node:crypto";
import { join } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../../tools/build/description.ts";
import { filesIn, packed } from "./tarball.ts";

const { name, version, exports, imports } = config;

/** Serves `answer(path)` until the test file ends, and returns the address. */
function serve(answer) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const body = answer(decodeURIComponent(new URL(request.url).pathname));
    return new Response(body, { status: body === undefined ? 404 : 200 });
  });
  server.unref();
  return `http://127.0.0.1:${server.addr.port}/`;
}

/** The files that `deno publish` uploads, by their paths. */
function publishedSource() {
  const paths = ["mod.ts", "deno.json", ...filesIn(join(ROOT, "src")).map((path) => `src/${path}`)];
  return new Map(paths.map((path) => [path, Deno.readTextFileSync(join(ROOT, path))]));
}

/** Publishing puts the import map's entry in place of each bare specifier. */
function withNpmSpecifiers(code) {
  return code.replace(
    /(\bfrom |\bimport[ (])"((?:@[\w-]+\/)?[\w-]+)([^"]*)"/g,
    (all, before, name, rest) => imports[name] ? `${before}"${imports[name]}${rest}"` : all,
  );
}

/** An address for `JSR_URL`. */
export function serveJsr() {
  const files = new Map();
  const manifest = {};
  for (const [path, source] of publishedSource()) {
    const code = withNpmSpecifiers(source);
    const checksum = `sha256-${createHash("sha256").update(code).digest("hex")}`;
    manifest[`/${path}`] = { size: code.length, checksum };
    files.set(`/${name}/${version}/${path}`, code);
  }
  files.set(`/${name}/meta.json`, JSON.stringify({ latest: version, versions: { [version]: {} } }));
  files.set(`/${name}/${version}_meta.json`, JSON.stringify({ exports, manifest }));
  return serve((path) => files.get(path));
}

/** An address for `@mortise:registry` in an .npmrc. */
export async function serveNpm() {
  const { tarball, folder } = await packed();
  const bytes = Deno.readFileSync(tarball);
  const manifest = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
  const file = `${name}/-/core-${version}.tgz`;
  const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
  const url = serve((path) => {
    if (path === `/${file}`) return bytes;
    if (path !== `/${name}`) return;
    const versions = { [version]: { ...manifest, dist: { tarball: url + file, integrity } } };
    return JSON.stringify({ name, "dist-tags": { latest: version }, versions });
  });
  return url;
}
