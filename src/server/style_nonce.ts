/** The directives that may govern a `<style>` element. The first that a policy has counts. */
const DIRECTIVES = ["style-src-elem", "style-src", "default-src"];
const HEADERS = ["content-security-policy", "content-security-policy-report-only"];

/** The nonce that a response's Content-Security-Policy asks of a `<style>` element, if any. */
export function styleNonceOf(headers: Headers): string | undefined {
  return HEADERS.flatMap((name) => headers.get(name)?.split(",") ?? []).map(nonceIn).find(Boolean);
}

function nonceIn(policy: string): string | undefined {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  const sources = DIRECTIVES
    .map((wanted) => directives.find(([name]) => name.toLowerCase() === wanted)).find(Boolean);
  return sources?.map((source) => /^'nonce-([\w+/-]+={0,2})'$/i.exec(source)?.[1]).find(Boolean);
}
