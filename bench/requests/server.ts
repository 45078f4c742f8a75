export default {
  async fetch(request: Request): Promise<Response | undefined> {
    if (new URL(request.url).pathname !== "/api/cookie") return;
    // So that requests end in another order than they began.
    await new Promise((resolve) => setTimeout(resolve, Math.random() * 10));
    return new Response(request.headers.get("cookie"));
  },
};
