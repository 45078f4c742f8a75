// A suite of its own, since WebKit allows a page 100 history calls in ten seconds.
import { assert, test } from "../../../support/test.ts";
import { dataPage, page, shown, start } from "../../../support/routing.ts";

const HOME = { path: "/", component: page("home") };

const VISITS = [
  "/1",
  "/1/a",
  "/1/b",
  "/1/b?q=1",
  "/1/b?q=1#end",
  "/2/b?q=1",
  "/",
  "/2/b?q=1",
];
for (
  const [reads, read, expected] of [
    ["nothing", () => {}, [0, 5, 7]],
    ["its own param", ({ params }) => params.board, [0, 5, 7]],
    ["its child's param", ({ params }) => params.card, [0, 1, 2, 5, 7]],
    ["whether a param is there", ({ params }) => "card" in params, [0, 1, 2, 5, 7]],
    ["all params", ({ params }) => ({ ...params }), [0, 1, 2, 5, 7]],
    ["the query", ({ query }) => query.q, [0, 3, 5, 7]],
    ["the query after an await", async (to) => (await 0, to.query.q), [0, 3, 5, 7]],
    ["the URL", ({ url }) => url, [0, 1, 2, 3, 5, 7]],
  ]
) {
  test(`a parent's resolve that reads ${reads} runs again only for that and its own params`, async () => {
    const runs = [];
    let visit;
    const { router, outlet } = await start("/", [HOME, {
      path: "/:board",
      component: dataPage(),
      resolve: { data: async (to) => (await read(to), runs.push(visit)) },
      children: [{ path: ":card", component: page("") }],
    }]);
    for (visit of VISITS.keys()) {
      await router.navigateTo(VISITS[visit]);
      assert.equal(shown(outlet), VISITS[visit] === "/" ? "home" : `${runs.length}`);
    }
    assert.deepEqual(runs, expected);
  });
}
