import { unsafeValueErrors } from "../core/template/sinks.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** Reports an error that does not fail the render, such as an unsafe value that was left out. */
export function refuse(error: unknown, component: ServerLifecycle | undefined): void {
  unsafeValueErrors.add(error as object);
  if (component) component.report(error);
  else console.error(error);
}
