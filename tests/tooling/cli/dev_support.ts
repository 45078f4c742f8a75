// Apps for `mortise dev`: from the source in Deno, and from the tarball in Node.
import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { join, relative } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { attempt } from "../../../tools/build/run.ts";
import { createProject, projectWithTarball } from "../../package/support/project.ts";
import { withServer } from "../../support/dev_server.ts";

export const DEV = ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts"), "dev"];
export const PAGE = '<!doctype html><link rel="icon" href="data:,"><title>Home</title>' +
  '<script type="module" src="/main.ts"></script>';

function appIn(outer, name, command, files) {
  const root = join(outer.folder, name);
  const write = (path, content) => outer.write(`${name}/${path}`, content);
  const all = { "index.html": PAGE, "main.ts": "", ...files };
  for (const entry of Object.entries(all)) write(...entry);
  return {
    root,
    write,
    edit(path, from, to) {
      const text = outer.read(`${name}/${path}`);
      assert.ok(text.includes(from), `${path} does not hold ${from}`);
      write(path, text.replace(from, () => to));
    },
    serve: (use, flags = []) => withServer([...command, "--port=0", ...flags], root, use),
  };
}

/** An app in a folder with a space in its name, beside a file that is not its own. */
export function createApp(files = {}) {
  const outer = createProject({ "secret.txt": "SECRET" });
  const config = { links: [relative(join(outer.folder, "my app"), ROOT)] };
  return appIn(outer, "my app", DEV, { "deno.json": config, ...files });
}

let installed;
let count = 0;

async function createNodeApp(files = {}) {
  const outer = await (installed ??= projectWithTarball("esbuild@0.28", "parse5@8"));
  const command = ["node", join(outer.folder, "node_modules/.bin/mortise"), "dev"];
  return appIn(outer, `my app ${++count}`, command, files);
}

/** What makes an app, by the runtime that serves it. */
export const RUNTIMES = Object.entries({ Deno: createApp, Node: createNodeApp });

/** Unlike `fetch`, this sends the path and the Host as they are given. */
export async function get(url, path, headers = {}, method = "GET") {
  const options = {
    host: "127.0.0.1",
    port: new URL(url).port,
    path,
    headers,
    method,
    agent: false,
  };
  const [response] = await once(request(options).end(), "response");
  const body = (await response.toArray()).join("");
  return { status: response.statusCode, type: response.headers["content-type"], body };
}

/** The page's script, or with ".map" its source map. */
export async function scriptAt(url, ending = "") {
  const [address] = /\/@mortise\/main-[^"]*/.exec((await get(url, "/")).body);
  return (await get(url, address + ending)).body;
}

/** The faults of the build that an open page is told to show. */
export async function errorsAt(url) {
  let text = "";
  const { body } = await fetch(`${url}@mortise/events`);
  for await (const piece of body.pipeThrough(new TextDecoderStream())) {
    const news = /^data: (.*)\n/m.exec(text += piece);
    if (news) return JSON.parse(news[1]).errors.join("\n");
  }
}

export async function assertRefused([program, ...args], cwd, line) {
  const { success, output } = await attempt(program, args, cwd);
  assert.ok(!success);
  assert.match(output, /^mortise: .*\n$/);
  assert.match(output, line);
}
