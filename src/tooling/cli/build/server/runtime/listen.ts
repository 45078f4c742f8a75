import type { Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { builtIn } from "./built_in.ts";
import type { Handler } from "./handler.ts";
import { toListener } from "./node_adapter.ts";

const DEFAULT_PORT = "3000";
/** A client that neither sends nor reads for this long is dropped. */
const IDLE_MS = 120_000;
/** Longer than a balancer keeps a connection, or it would reuse one just as this end closes it. */
const KEEP_ALIVE_MS = 65_000;
/** How long the requests that have begun may take, once the server is told to stop. */
const DRAIN_MS = 30_000;

/** Runs the handler as this process's job, on HOST and PORT. */
export function listen(handler: Handler): void {
  const process = builtIn("node:process");
  const host = process.env.HOST || "127.0.0.1";
  const port = process.env.PORT || DEFAULT_PORT;
  function quit(problem: string): never {
    console.error(problem);
    return process.exit(1);
  }
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    quit(`PORT is "${port}"; it must be a number from 0 to 65535`);
  }

  const server = builtIn("node:http").createServer(toListener(handler)).setTimeout(IDLE_MS);
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const sockets = new Set<Socket>();
  server.on(
    "connection",
    (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))),
  );
  const cannotListen = ({ message }: Error): never =>
    quit(`Cannot listen on ${host}, port ${port} (${message}); set another HOST or PORT`);
  server.once("error", cannotListen).listen(Number(port), host, () => {
    server.off("error", cannotListen);
    const { address, port } = server.address() as AddressInfo;
    console.log(`Listening on http://${address.includes(":") ? `[${address}]` : address}:${port}/`);
    // One request's stray timer or promise must not end all of the others.
    process.on("uncaughtException", (error) => console.error("Uncaught:", error));
  });
  // Once, so that a second signal ends the process at once.
  for (const signal of ["SIGTERM", "SIGINT"]) {
    process.once(signal, () => drain(server, sockets, () => process.exit(0)));
  }
}

function drain(server: Server, sockets: Set<Socket>, done: () => void): void {
  console.log("Finishing the requests that have begun");
  server.close(done);
  // Node does not count a browser's spare connection as idle, though it has sent nothing.
  for (const socket of sockets) if (!socket.bytesRead) socket.destroy();
  // A connection that is kept alive falls idle only when its answer has gone.
  setInterval(() => server.closeIdleConnections(), 50);
  setTimeout(() => server.closeAllConnections(), DRAIN_MS);
}
