/** One `--proxy`: requests for `prefix`, and for the paths below it, go to `target`. */
export interface ProxyRule {
  /** With no slash at its end. */
  prefix: string;
  target: URL;
}

/** The path is appended, since with a base `//a/b` would name a host. This also resolves `..`. */
export function urlOf(path: string): URL {
  return new URL(`http://localhost${path}`);
}

export function isBelow(prefix: string, pathname: string): boolean {
  return `${pathname}/`.startsWith(`${prefix}/`);
}

/** Where a request for `path`, with its query, is to go. Nothing in it can choose the host. */
export function proxiedTo(rules: readonly ProxyRule[], path: string): URL | undefined {
  if (!path.startsWith("/")) return;
  const { pathname, search } = urlOf(path);
  const rule = rules.find(({ prefix }) => isBelow(prefix, pathname));
  if (!rule) return;
  const { prefix, target } = rule;
  const start = target.pathname.replace(/\/+$/, "") || prefix;
  return new URL(target.origin + start + pathname.slice(prefix.length) + search);
}
