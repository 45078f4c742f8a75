// Finds and starts WebKitGTK. It speaks plain WebDriver, which puppeteer does not, and it has no
// headless mode, so it gets an X server of its own.
import { findOnPath, findProgram } from "./find_program.ts";

const PATIENCE = 180_000;

function findDriver() {
  return findProgram("MORTISE_WEBKIT", ["WebKitWebDriver"]);
}

/** Why WebKit cannot run here, if it cannot. */
export function whyNoWebKit() {
  if (!findDriver()) {
    return "found no WebKitWebDriver on PATH; install webkit2gtk-driver, or set MORTISE_WEBKIT to its executable";
  }
  if (!findOnPath(["Xvfb"])) return "found no Xvfb on PATH; install xvfb";
}

/** Starts WebKit, and returns as much of puppeteer's `Browser` as a suite needs. */
export async function launchWebKit() {
  const cleanup = new AsyncDisposableStack();
  try {
    const driver = await startDriver(await startDisplay(cleanup), cleanup);
    const { sessionId, capabilities } = await send("POST", `${driver}/session`, {
      capabilities: { alwaysMatch: { timeouts: { script: PATIENCE } } },
    });
    const session = `${driver}/session/${sessionId}`;
    cleanup.defer(() => send("DELETE", session));
    const first = await send("GET", `${session}/window`);
    const page = {
      goto: (url) => send("POST", `${session}/url`, { url }),
      evaluate: (code) =>
        send("POST", `${session}/execute/sync`, { script: `return ${code}`, args: [] }),
      async close() {
        await send("DELETE", `${session}/window`);
        await send("POST", `${session}/window`, { handle: first });
      },
    };
    return {
      // A window's history has room for only 100 entries, so suites cannot share one.
      async newPage() {
        const { handle } = await send("POST", `${session}/window/new`, { type: "window" });
        await send("POST", `${session}/window`, { handle });
        return page;
      },
      version: () => `WebKitGTK/${capabilities.browserVersion}`,
      close: () => cleanup.disposeAsync(),
    };
  } catch (error) {
    await cleanup.disposeAsync();
    throw error;
  }
}

function start(program, options, cleanup) {
  const child = new Deno.Command(program, { stdout: "null", stderr: "null", ...options }).spawn();
  let hasEnded = false;
  const ended = child.status.then(() => hasEnded = true);
  cleanup.defer(async () => {
    if (!hasEnded) child.kill();
    await ended;
  });
  return child;
}

async function startDisplay(cleanup) {
  // With -displayfd it takes a free display, and prints the number once it is ready.
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"];
  const server = start("Xvfb", { args, stdout: "piped" }, cleanup);
  let printed = "";
  for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
    printed += text;
    if (printed.endsWith("\n")) return `:${printed.trim()}`;
  }
  throw new Error("Xvfb ended before it opened a display; run it by hand to see why");
}

async function startDriver(display, cleanup) {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = probe.addr;
  probe.close();
  start(findDriver(), {
    args: ["--host=127.0.0.1", `--port=${port}`],
    env: { DISPLAY: display, GDK_BACKEND: "x11", WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  }, cleanup);
  const url = `http://127.0.0.1:${port}`;
  for (let triesLeft = 600;; triesLeft--) {
    try {
      await send("GET", `${url}/status`);
      return url;
    } catch (cause) {
      if (!triesLeft) throw new Error(`WebKitWebDriver did not answer at ${url}`, { cause });
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

async function send(method, url, body) {
  const signal = AbortSignal.timeout(PATIENCE + 5_000);
  const response = await fetch(url, { method, body: JSON.stringify(body), signal });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}
