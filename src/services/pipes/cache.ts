/** A server is sent languages by its visitors, so the cache needs a limit. */
const LIMIT = 500;

const entries = /* @__PURE__ */ new Map<string, unknown>();

/** Keeps what is slow to make and the same for every app, such as an `Intl` formatter. */
export function cached<T>(key: unknown[], make: () => T): T {
  const id = JSON.stringify(key);
  if (!entries.has(id)) {
    if (entries.size >= LIMIT) entries.delete(entries.keys().next().value!);
    entries.set(id, make());
  }
  return entries.get(id) as T;
}
