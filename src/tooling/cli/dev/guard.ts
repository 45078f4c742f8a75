// What keeps other sites, open in the same browser, away from the project.

/** Another site can point a name of its own at loopback, but cannot send one of these as its Host. */
const LOOPBACK = /^(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

export const FOREIGN_HOST = "mortise dev answers only to localhost and 127.0.0.1";

export function isLoopback(host: string | null | undefined): boolean {
  return LOOPBACK.test(host ?? "");
}

export const HEADERS = {
  "cache-control": "no-store",
  // Without these, another site could load the project's files by a <script> or a <link>.
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};
