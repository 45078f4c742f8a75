import assert from "node:assert/strict";
import { inject, RESPONSE_HEADERS } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { component } from "./support.ts";

const CSP = "content-security-policy";
const Styled = component(
  class {
    render = () => "styled";
  },
  { styles: "b { color: red }" },
);

/** A styled component that sets a policy, around another. */
function guarded(policy, header = CSP) {
  return component(
    class {
      constructor() {
        inject(RESPONSE_HEADERS).set(header, policy());
      }
      render = () => Styled();
    },
    { styles: "i { color: blue }" },
  );
}

async function render(template, options) {
  const response = await renderToResponse(new Request("http://localhost/"), template, options);
  const styles = (await response.text()).matchAll(/<style(?: nonce="([^"]*)")?>/g);
  return { policy: response.headers.get(CSP), nonces: [...styles].map(([, nonce]) => nonce) };
}

Deno.test("each render's styles get the nonce of the policy that its app has set", async () => {
  const Page = guarded(() => `style-src 'nonce-${crypto.randomUUID()}'`);
  const pages = await Promise.all([render(Page()), render(Page(), { stream: true })]);
  for (const { policy, nonces } of pages) {
    assert.deepEqual(nonces.map((nonce) => `style-src 'nonce-${nonce}'`), [policy, policy]);
  }
  assert.notEqual(pages[0].policy, pages[1].policy);
});

Deno.test("the nonce is that of the directive which governs a style element", async () => {
  const cases = [
    ["default-src 'nonce-a'", "a"],
    ["default-src 'nonce-a';  Style-Src 'self' 'nonce-b+/_-==';", "b+/_-=="],
    ["style-src 'nonce-a'; style-src-elem 'nonce-b'", "b"],
    ["img-src 'self', style-src 'nonce-a'", "a"],
    ["style-src 'nonce-a'", "a", `${CSP}-report-only`],
    ["default-src 'nonce-a'; style-src 'unsafe-inline'", undefined],
    ["script-src 'nonce-a'; style-src-attr 'nonce-b'", undefined],
    [`style-src 'nonce-"><b>'`, undefined],
  ];
  for (const [policy, nonce, header] of cases) {
    const { nonces } = await render(guarded(() => policy, header)());
    assert.deepEqual(nonces, [nonce, nonce], policy);
  }
});

Deno.test("the nonce option wins over the policy", async () => {
  const { nonces } = await render(guarded(() => "style-src 'nonce-a'")(), { nonce: "b" });
  assert.deepEqual(nonces, ["b", "b"]);
});

Deno.test("a style that was written before the policy was set has its nonce too", async () => {
  let count = 0;
  const Page = guarded(() => `style-src 'nonce-n${++count}'`);
  for (const stream of [false, true]) {
    const { policy, nonces } = await render([Styled(), Page(), Page()], { stream });
    assert.equal(policy, `style-src 'nonce-n${count}'`);
    assert.deepEqual(nonces, Array(5).fill(`n${count}`));
  }
});
