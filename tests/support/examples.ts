import { ROOT } from "./bundle.ts";

/** Runs an example's own server on a free port. Gives its address, and a function that ends it. */
export async function startExample(script) {
  const server = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--unstable-no-legacy-abort", script],
    cwd: ROOT,
    env: { PORT: "0" },
    stdout: "piped",
  }).spawn();
  const { value } = await server.stdout.pipeThrough(new TextDecoderStream()).getReader().read();
  if (!value) throw new Error(`${script} ended without printing its address`);
  async function stop() {
    server.kill();
    await server.status;
  }
  return { url: value.match(/http:\/\/127\.0\.0\.1:\d+\//)[0], stop };
}

/** Runs `deno task examples`'s own server, and calls `use` with its address. */
export async function withExamples(use) {
  const { url, stop } = await startExample("examples/serve.ts");
  try {
    await use(url);
  } finally {
    await stop();
  }
}
