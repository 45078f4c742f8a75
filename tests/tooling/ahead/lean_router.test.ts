// What a build leaves out for routes that do not need it.
import assert from "node:assert/strict";
import { leaveOutUnused } from "../../../src/tooling/ahead/lean/pass.ts";
import { runPasses } from "../../../src/tooling/ahead/run_passes.ts";

/** The features that the call gets, or "all" if it stays one of `provideRouter`. */
async function featuresIn(source) {
  const script = `import { provideRouter } from "@mortise/core"; ${source}`;
  const bundler = { mayImport: () => Promise.resolve(true) };
  const compiled = await runPasses("/app/a.ts", script, bundler, [leaveOutUnused]);
  return /routerWith\(\[(.*?)\]/.exec(compiled?.code)?.[1].replaceAll("$lean", "") ?? "all";
}

Deno.test("a router gets the features that its routes name, at any depth", async () => {
  const cases = {
    '{ path: "/", component: Home, title: "Home", canActivate }': "",
    '{ path: "/:id" }': "routeParams",
    '{ path: "*" }': "routeParams",
    '{ path: "/", load: () => import("./a.ts") }': "routeLoads",
    '{ path: "/", redirectTo }': "routeRedirects",
    '{ path: "/", scroll: false }': "routeScroll",
    '{ path: "/", title() {} }': "routeTitles",
    '{ path: "/", canDeactivate }': "checkedRoutes, routeLeaveGuards",
    '{ path: "/", resolve }': "routeResolves",
    "{ path }": "checkedRoutes, routeParams",
    '{ path: "/a?b" }': "checkedRoutes",
    '{ path: "/", tilte: "Home" }': "checkedRoutes",
  };
  for (const [route, features] of Object.entries(cases)) {
    assert.equal(await featuresIn(`provideRouter([${route}])`), features, route);
    const nested = `const routes = [{ path: "/", children: [${route}] }]; provideRouter(routes)`;
    assert.equal(await featuresIn(nested), features, nested);
  }
});

Deno.test("a router's options are checked in the page unless the build can tell that they are right", async () => {
  assert.equal(await featuresIn('provideRouter([], { mode: "hash", base })'), "");
  assert.equal(await featuresIn("provideRouter([], { mode })"), "checkedRoutes, memoryMode");
  assert.equal(await featuresIn('provideRouter([], { mode: "memory" })'), "memoryMode");
  for (const options of ['{ mode: "path" }', "{ bsae }", "{ use }"]) {
    assert.equal(await featuresIn(`provideRouter([], ${options})`), "checkedRoutes", options);
  }
});

Deno.test("a router gets the error page if its options may name one", async () => {
  assert.equal(await featuresIn("provideRouter([], { error: ErrorPage })"), "routeErrors");
  for (const options of ["options", "...rest", "{ ...more }"]) {
    assert.match(await featuresIn(`provideRouter([], ${options})`), /checkedRoutes.*routeErrors/);
  }
});

Deno.test("a router keeps every feature if other code may give or change its routes", async () => {
  for (
    const source of [
      "provideRouter()",
      "provideRouter(routes)",
      "provideRouter([...more])",
      "provideRouter([home])",
      'provideRouter([{ path: "/", ...more }])',
      'provideRouter([{ path: "/", [key]: 1 }])',
      'provideRouter([{ path: "/", children }])',
      'provideRouter([{ path: "/", canActivate() { this.redirectTo = "/a"; } }])',
      "const routes = []; routes.push(more); provideRouter(routes)",
      "export const routes = []; provideRouter(routes)",
      "const routes = []; provideRouter(routes); export { routes }",
      "let routes = []; provideRouter(routes)",
    ]
  ) assert.equal(await featuresIn(source), "all", source);
});
