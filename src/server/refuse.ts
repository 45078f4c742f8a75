import { refusals } from "../core/template/sinks.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** Reports a fault that leaves the page usable, such as a value that was left out. */
export function refuse(error: unknown, component: ServerLifecycle | undefined): void {
  refusals.add(error as object);
  if (component) component.report(error);
  else console.error(error);
}
