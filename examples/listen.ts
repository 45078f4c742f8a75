import { faultInAddress } from "./malformed.ts";
import { choosePort } from "./port.ts";

/** Serves on loopback. */
export function listen(handle: Deno.ServeHandler, announce: (origin: string) => void): void {
  const hostname = "127.0.0.1";
  const port = choosePort();
  const onListen = ({ port }: Deno.NetAddr) => announce(`http://${hostname}:${port}`);
  try {
    Deno.serve({ hostname, port: Number(port), onListen }, (request, info) => {
      const fault = faultInAddress(request);
      return fault ? new Response(fault, { status: 400 }) : handle(request, info);
    });
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${(error as Error).message}`);
    Deno.exit(1);
  }
}
