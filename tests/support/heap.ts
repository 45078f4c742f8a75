import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

/** Collects all garbage, and gives the bytes that are still in use. */
export async function collect(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    // A WeakRef keeps its target until the task ends.
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }
  return getHeapStatistics().used_heap_size;
}
