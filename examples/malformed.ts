/** With one of these in Host, the request's URL would have another path, or a user's name. */
const NOT_IN_HOST = /[\s/\\?#@]/;

/** What is wrong with a request's address, if anything. Deno joins Host and target unchecked. */
export function faultInAddress({ headers, url }: Request): string | undefined {
  const host = headers.get("host");
  if (host && (NOT_IN_HOST.test(host) || !URL.canParse(`http://${host}`))) {
    return "The Host header is malformed; send a name or an address, with or without a port";
  }
  const target = URL.parse(url);
  if (!target || !/^https?:$/.test(target.protocol) || target.username || target.password) {
    return "The request's target is malformed; send a path, such as /";
  }
  try {
    decodeURIComponent(target.pathname);
  } catch {
    return "The path has an escape that is not UTF-8; write % as %25";
  }
}
