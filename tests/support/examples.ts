import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { ROOT } from "./bundle.ts";

/** Runs a server's command on a free port. Gives its address, and a function that ends it. */
export async function startServer([program, ...args], { cwd = ROOT, env } = {}) {
  const server = spawn(program, args, {
    cwd,
    env: { ...process.env, HOST: "", PORT: "0", NO_COLOR: "1", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = once(server, "close");
  const listening = Promise.withResolvers();
  let output = "";
  let url;
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (text) => {
      if (url && stream === server.stderr) process.stderr.write(text);
      output += text;
      url ??= /http:\/\/127\.0\.0\.1:\d+\//.exec(output)?.[0];
      if (url) listening.resolve();
    });
  }
  await Promise.race([listening.promise, closed]);
  if (!url) throw new Error(`${program} ${args.join(" ")} printed no address:\n${output}`);
  async function stop() {
    server.kill("SIGTERM");
    await closed;
  }
  return { url, stop };
}

/** Runs a task of the checkout that serves an example. */
export function startExample(task) {
  return startServer([Deno.execPath(), "task", task]);
}

/** Runs `deno task examples`, and calls `use` with its address. */
export async function withExamples(use) {
  const { url, stop } = await startExample("examples");
  try {
    await use(url);
  } finally {
    await stop();
  }
}
