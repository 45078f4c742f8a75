import { ROOT } from "./bundle.ts";

/** Runs `deno task start`'s own server on a free port, and calls `use` with its address. */
export async function withExamples(use) {
  const server = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "examples/serve.ts"],
    cwd: ROOT,
    env: { PORT: "0" },
    stdout: "piped",
  }).spawn();
  try {
    const { value } = await server.stdout.pipeThrough(new TextDecoderStream()).getReader().read();
    await use(value.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
  } finally {
    server.kill();
    await server.status;
  }
}
