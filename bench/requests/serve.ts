// Runs in Node: the adapter of the built server, around the handler of the module that it is given.
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { toNodeListener } from "../../src/server/adapters/node.ts";
import process from "node:process";

const listener = toNodeListener((await import(pathToFileURL(process.argv[2]).href)).default.fetch);

const server = createServer(async (request, response) => {
  if (request.url !== "/heap") return listener(request, response);
  // What a finalizer holds goes only in a later collection.
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    Reflect.get(globalThis, "gc")();
  }
  response.end(`${process.memoryUsage().heapUsed}`);
}).listen(0, "127.0.0.1", () => console.log((server.address() as { port: number }).port));
