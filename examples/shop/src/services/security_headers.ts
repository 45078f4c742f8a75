import { inject, RESPONSE_HEADERS } from "@mortise/core";

function policy(nonce: string): string {
  return `default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; ` +
    `style-src 'nonce-${nonce}'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; ` +
    `require-trusted-types-for 'script'; trusted-types lit-html`;
}

/** For the first component's constructor: the server gives the policy's nonce to later styles. */
export function setSecurityHeaders(): void {
  const headers = inject(RESPONSE_HEADERS);
  headers?.set("content-security-policy", policy(crypto.randomUUID()));
  headers?.set("x-content-type-options", "nosniff");
}
