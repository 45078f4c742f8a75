import { faultInAddress } from "./malformed.ts";

const DEFAULT_PORT = 8000;

/** Serves on loopback: at the port that PORT names, else at 8000, or at any if that one is taken. */
export function listen(handle: Deno.ServeHandler, announce: (origin: string) => void): void {
  function serve(port: number): void {
    const hostname = "127.0.0.1";
    const onListen = ({ port }: Deno.NetAddr) => announce(`http://${hostname}:${port}`);
    Deno.serve({ hostname, port, onListen }, (request, info) => {
      const fault = faultInAddress(request);
      return fault ? new Response(fault, { status: 400 }) : handle(request, info);
    });
  }

  const chosenPort = Deno.env.get("PORT");
  try {
    serve(Number(chosenPort ?? DEFAULT_PORT));
  } catch (error) {
    if (chosenPort || !(error instanceof Deno.errors.AddrInUse)) {
      console.error(
        `Cannot serve on port ${chosenPort ?? DEFAULT_PORT}: ${(error as Error).message}`,
      );
      Deno.exit(1);
    }
    serve(0);
  }
}
