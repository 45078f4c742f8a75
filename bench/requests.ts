import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../tools/build/description.ts";
import { run } from "../tools/build/run.ts";
import { buildLibrary } from "./build.ts";
import type { Choice } from "./compare.ts";
import { printTable } from "./figures.ts";
import { interleave } from "./interleave.ts";
import type { Sample } from "./page/harness.ts";

const CONNECTIONS = 8;
const REQUESTS_A_ROUND = 200;
const VISITORS = 200;
const FORM_REQUESTS = 5000;

/** Builds requests/ as a user's project, and Lit's site and the adapter beside it. */
async function buildSites(folder: string): Promise<void> {
  for (const path of ["requests", "page/data.ts", "libraries/server/mortise.ts"]) {
    cpSync(join(ROOT, "bench", path), join(folder, path), { recursive: true });
  }
  const write = (path: string, text: string) => Deno.writeTextFile(join(folder, path), text);
  const imports = { "@mortise/core": "jsr:@mortise/core" };
  await write("deno.json", JSON.stringify({ imports, links: [ROOT] }));
  const command = ["run", "-A", "@mortise/core/cli", "build", "--server"];
  await run("deno", command, join(folder, "requests"));
  await write("lit.mjs", await buildLibrary("server/lit_site.ts", { platform: "node" }));
  await write("serve.mjs", await buildLibrary("../requests/serve.ts", { platform: "node" }));
}

async function serve(folder: string, site: string): Promise<{ origin: string } & Disposable> {
  const child = spawn("node", ["--expose-gc", "serve.mjs", site], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [port] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  if (child.exitCode !== null) throw new Error(`${site} did not start`);
  return { origin: `http://127.0.0.1:${Number(`${port}`)}`, [Symbol.dispose]: () => child.kill() };
}

async function get(url: string, cookie = ""): Promise<string> {
  // Lit's site has no compression, so neither is asked for any.
  const response = await fetch(url, { headers: { "accept-encoding": "identity", cookie } });
  if (!response.ok) throw new Error(`${url} answers ${response.status}`);
  return await response.text();
}

/** Makes `count` requests, a few at a time. */
async function load(count: number, request: (number: number) => Promise<unknown>): Promise<void> {
  await Promise.all(Array.from({ length: CONNECTIONS }, async () => {
    while (count > 0) await request(count--);
  }));
}

function timing(origin: string): () => Promise<Sample> {
  return async () => {
    const began = performance.now();
    await load(REQUESTS_A_ROUND, () => get(origin));
    const total = performance.now() - began;
    return { script: total, total };
  };
}

async function assertSameText(origins: string[]): Promise<void> {
  const [ours, theirs] = (await Promise.all(origins.map((origin) => get(origin))))
    .map((page) => page.replace(/<(style|script)\b[^]*?<\/\1>|<[^>]*>|\s/g, ""));
  if (ours !== theirs || ours.length < 1000) {
    throw new Error(`The pages differ: ${ours}\n${theirs}`);
  }
}

async function visit(origin: string, visitor: number): Promise<void> {
  const cookie = `visitor=${visitor}`;
  const shown = new Set((await get(`${origin}/me`, cookie)).match(/visitor=\d+/g));
  if (shown.size !== 1 || !shown.has(cookie)) throw new Error(`${cookie} saw: ${[...shown]}`);
}

/** Half of the requests are for the cards, and half for a page with a cookie and a fetch. */
async function heapAfter(count: number, origin: string): Promise<number> {
  await load(count, (number) => number % 2 ? get(origin) : visit(origin, number));
  return Number(await get(`${origin}/heap`)) / 1e6;
}

/** Compares the built server with @lit-labs/ssr behind the same adapter, in Node, on loopback. */
export async function requests(
  _browser: unknown,
  { rounds, requests }: Choice & { requests: number },
): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await buildSites(folder);
    using mortise = await serve(folder, "requests/dist/server.js");
    using lit = await serve(folder, "lit.mjs");
    const origins = [mortise.origin, lit.origin];
    await assertSameText(origins);
    const [ours, theirs] = (await interleave(origins.map(timing), rounds))
      .map(({ total }) => REQUESTS_A_ROUND / total * 1000);
    printTable(["A page of 200 components", "Mortise", "@lit-labs/ssr", "ratio"], [
      ["requests a second", ours, theirs, ours / theirs],
    ]);

    const warm = await heapAfter(Math.ceil(requests / 10), mortise.origin);
    const later = await heapAfter(requests, mortise.origin);
    printTable(["The built server", "before", "after", "ratio"], [
      [`heap over ${requests.toLocaleString("en")} requests, MB`, warm, later, later / warm],
    ]);
    await Promise.all(Array.from({ length: VISITORS }, (_, at) => visit(mortise.origin, at)));
    console.log(`${VISITORS} requests at once each saw only their own cookie.\n`);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Measures the built server's heap over requests for a page whose form holds a long-lived object. */
export async function formHeap(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await buildSites(folder);
    using server = await serve(folder, "requests/dist/server.js");
    const rows: (string | number)[][] = [];
    // The heap takes some thousands of requests to settle, and a leak goes on in every round.
    for (let round = 1, before = 0; round <= 4; round++) {
      await load(FORM_REQUESTS, async () => {
        const page = await get(`${server.origin}/address`);
        if (!page.includes("Norway")) throw new Error(`The page has no country: ${page}`);
      });
      const heap = Number(await get(`${server.origin}/heap`)) / 1e6;
      rows.push([(round * FORM_REQUESTS).toLocaleString("en"), heap, before ? heap / before : ""]);
      before = heap;
    }
    printTable(["Requests for a page with a form", "heap, MB", "to the row before"], rows);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
