// A suite of its own, and so a page of its own: WebKit allows 100 history calls in ten seconds.
import { assert, inBrowser, test } from "../../../support/test.ts";
import { anyText, page, start } from "../../../support/routing.ts";
import * as fc from "fast-check";

const home = { path: "/", component: page("home") };

for (const options of [{ base: "/shop/" }, { mode: "hash" }]) {
  test(`any param survives href and matching, with ${JSON.stringify(options)}`, async () => {
    const { router } = await start("/shop/", [home, { path: "/a/:one/b/*" }], options);
    await fc.assert(
      fc.asyncProperty(anyText, anyText, async (one, rest) => {
        const href = router.href("/a/:one/b/*", { one, "*": rest });
        await router.navigateTo(new URL(href, location.href).href, { replace: true });
        assert.deepEqual(router.current.value.params, { one, "*": rest });
      }),
      { seed: 5, numRuns: inBrowser ? 30 : 500, examples: [["..", "."], ["", "/"]] },
    );
    assert.throws(() => router.href("/a/:one"), /needs a value for :one/);
  });
}
