import { Failure } from "../../../features/request/outcomes.ts";
import type { PageFailure } from "../destination.ts";

/** What a visitor may know of an error. An unexpected one's message may hold a query or a key. */
export function visibleFailure(error: unknown): PageFailure {
  return error instanceof Failure
    ? { status: error.status, message: error.message }
    : { status: 500, message: "Something went wrong" };
}
