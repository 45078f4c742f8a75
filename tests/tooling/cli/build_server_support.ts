// Runs a built server as its user would: from a copy of dist/, far from the project.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../../../tools/build/description.ts";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { eventually } from "../../support/dev_server.ts";
import { findOnPath } from "../../support/find_program.ts";

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/deploying.md"));

/** The commands and the configuration are the guide's, on a port of our own. */
const COMMANDS = {
  node: () => ["node", "server.js"],
  ...findOnPath(["bun"]) && { bun: () => ["bun", "server.js"] },
  deno(_folder, port, { TRUST_PROXY }) {
    const [, ...args] = /^deno serve .*/m.exec(GUIDE)[0].replace("3000", port).split(" ");
    if (TRUST_PROXY) args.splice(1, 0, "--allow-env=TRUST_PROXY");
    return [Deno.execPath(), ...args];
  },
  async workerd(folder, port, { TRUST_PROXY }) {
    const config = /```capnp\n([^]*?)```/.exec(GUIDE)[1].replace("3000", port)
      .replace("bindings = [", TRUST_PROXY ? '$&(name = "TRUST_PROXY", text = "1"),' : "$&")
      // By default a worker may reach the internet.
      .replace("services = [", '$&(name = "internet", network = (allow = [])),');
    Deno.writeTextFileSync(join(folder, "config.capnp"), config);
    // The package's command is a script, which would not pass a signal on.
    const binary = createRequire(import.meta.url)(await pinnedTool("workerd")).default;
    return [binary, "serve", "config.capnp"];
  },
};

export const RUNTIMES = Object.keys(COMMANDS);

export function copyOfDist({ folder }) {
  const copy = Deno.makeTempDirSync({ prefix: "my site " });
  addEventListener("unload", () => Deno.removeSync(copy, { recursive: true }));
  cpSync(join(folder, "dist"), copy, { recursive: true });
  return copy;
}

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Calls `use` with the app's built server, and then ends that. */
export async function withBuiltServer(app, runtime, use, env = {}) {
  const folder = copyOfDist(app);
  const port = freePort();
  const [program, ...args] = await COMMANDS[runtime](folder, port, env);
  const child = spawn(program, args, {
    cwd: folder,
    env: { ...process.env, HOST: "", PORT: port, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", ...env },
  });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => output += text);
  const origin = `http://127.0.0.1:${port}`;

  /** Opens a bare socket, since `fetch` would mend a request or refuse to send it. */
  async function open() {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect");
    return socket.on("error", () => {});
  }

  /** Sends a request as it is written, and gives all of the answer as text. */
  async function raw(target, { method = "GET", host = "shop.test", headers = [] } = {}) {
    const socket = await open();
    const lines = [
      `${method} ${target} HTTP/1.1`,
      `Host: ${host}`,
      "Connection: close",
      ...headers,
    ];
    socket.write(`${lines.join("\r\n")}\r\n\r\n`);
    let text = "";
    socket.setEncoding("latin1").on("data", (piece) => text += piece);
    await new Promise((resolve) => socket.on("close", resolve));
    return text;
  }

  const get = (path, init) => fetch(origin + path, { redirect: "manual", ...init });
  try {
    await eventually(async () => !!(await open()).destroy(), true);
    const text = async (path, init) => (await get(path, init)).text();
    await use({ origin, folder, child, closed, open, raw, get, text, output: () => output });
  } catch (error) {
    console.error(`${runtime} printed:\n${output}`);
    throw error;
  } finally {
    child.kill("SIGKILL");
    await closed;
  }
}
