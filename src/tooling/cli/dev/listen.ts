import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { CliError } from "../../project/errors.ts";

export const DEFAULT_PORT = 8000;
const SPARE_PORTS = 20;

/** Listens on loopback, and gives the port. Unless one was chosen, a taken port is passed over. */
export async function listen(
  server: Server,
  chosen: number | undefined,
  first: number = DEFAULT_PORT,
): Promise<number> {
  for (let port = chosen ?? first;; port++) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return (server.address() as AddressInfo).port;
    } catch (cause) {
      const isTaken = (cause as { code?: string }).code === "EADDRINUSE";
      if (isTaken && chosen === undefined && port < first + SPARE_PORTS) continue;
      const problem = isTaken ? "is in use" : `cannot be used (${(cause as Error).message})`;
      throw new CliError(`Port ${port} ${problem}; choose another with --port`, { cause });
    }
  }
}
