import assert from "node:assert/strict";

/** Asks over a bare socket, since `fetch` would mend the request or refuse to send it. */
async function statusOf({ hostname, port }, target, host) {
  using socket = await Deno.connect({ hostname, port: Number(port) });
  const head = `GET ${target} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`;
  await socket.write(new TextEncoder().encode(head));
  return Number((await new Response(socket.readable).text()).split(" ")[1]);
}

/** Checks that an example's server answers 400 to a malformed address, and only to that. */
export async function assertRefusesMalformed(page) {
  const url = new URL(page);
  for (const host of ["a b", "[", "a:99999", "%zz", "a/fr", "a?b", "a#b", "a\\b", "me@a"]) {
    assert.equal(await statusOf(url, url.pathname, host), 400, host);
  }
  const targets = ["en", "http://[/", "http://me@a/", "ftp://a/", "/%", "/en/sticker/%E0%A4%A"];
  for (const target of targets) assert.equal(await statusOf(url, target, "a"), 400, target);
  for (const host of [url.host, "localhost", "[::1]:80", "my_shop.test"]) {
    assert.equal(await statusOf(url, `${url.pathname}?off=5%`, host), 200, host);
  }
}
