import { computed } from "@preact/signals-core";

/**
 * Calls a route's `title` through `call`, which gives it `inject`, and has the running effect follow
 * what it reads.
 *
 * `call` runs untracked, so the effect would miss those reads. A computed tracks them all the same.
 * It calls `title` only once: a later run would be outside `call`, where `inject` fails, so that run
 * only wakes the effect, which makes a new computed.
 */
export function trackedTitle(
  title: () => string,
  call: (read: () => unknown) => void,
): string | undefined {
  let uses = 0;
  const text = computed(() => uses++ ? undefined : title());
  call(() => text.value);
  return text.value;
}
