import { makeCards } from "../../page/data.ts";
import { renderCards } from "./lit.ts";

const CARDS = makeCards(200);
const HEAD = '<head><title>Cards</title><script type="module" src="/main.js"></script></head>';

export default {
  async fetch(): Promise<Response> {
    const body = await renderCards(CARDS);
    return new Response(`<!DOCTYPE html><html lang="en">${HEAD}<body>${body}</body></html>`, {
      headers: { "content-type": "text/html; charset=utf-8" },
    });
  },
};
