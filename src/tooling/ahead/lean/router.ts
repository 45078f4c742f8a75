// Which of the features in services/router/features.ts a call of `provideRouter` needs.
import type * as compiled from "../../../services/compiled.ts";
import { checkRoutes } from "../../../services/router/checks.ts";
import { allRoutes } from "../../../services/router/match.ts";
import type { Route } from "../../../services/router/route.ts";
import type { Module } from "../../compiler/module.ts";
import { bare, entryOf, holds, type MaybeNode, type Node } from "../../compiler/syntax.ts";
import { variablesOf } from "../../compiler/variables.ts";
import { literalObject, passes } from "./literals.ts";

/** Gives nothing if the call has to stay one of `provideRouter`, which has them all. */
export function routerFeaturesFor(
  call: Node<"CallExpression">,
  { program }: Module,
): string[] | undefined {
  const [first, second] = call.arguments;
  const variable = first && variablesOf(program).get(bare(first));
  // Any other use of a constant may add a route to it.
  const isOnlyUse = variable?.references.length === 1 && !variable.isExposed;
  const routes = literalRoutes(isOnlyUse ? variable.value : first);
  if (!routes) return;
  const all = allRoutes(routes);
  const options = second ? literalObject(second) : {};
  // A member whose value is not written out is there, as `undefined`.
  const has = (member: keyof Route): boolean => all.some((route) => member in route);
  const isModeKnown = options && !("mode" in options && options.mode === undefined);
  const isKnown = isModeKnown && !("use" in options) &&
    !has("canDeactivate");
  const needs: Partial<Record<keyof typeof compiled, boolean>> = {
    checkedRoutes: !(isKnown && passes(() => checkRoutes(routes, options))),
    memoryMode: !isModeKnown || options.mode === "memory",
    routeParams: all.some(({ path }) => typeof path !== "string" || /[:*]/.test(path)),
    routeLoads: has("load"),
    routeRedirects: has("redirectTo"),
    routeLeaveGuards: has("canDeactivate"),
    routeScroll: has("scroll"),
    routeTitles: all.some((route) => "title" in route && typeof route.title !== "string"),
    routeResolves: has("resolve"),
    routeErrors: !options || "error" in options,
  };
  return Object.entries(needs).filter(([, isNeeded]) => isNeeded).map(([name]) => name);
}

/** An array literal as routes, if all of them and of their members' names are written out. */
function literalRoutes(node: MaybeNode): Route[] | undefined {
  const list = node && bare(node);
  if (list?.type !== "ArrayExpression") return;
  // A route's method is called on the route, and so could change it.
  if (holds(list, ({ type }) => type === "ThisExpression")) return;
  const routes: Route[] = [];
  for (const element of list.elements) {
    const route = literalObject(element) as Route | undefined;
    if (!route) return;
    if ("children" in route) {
      route.children = literalRoutes(entryOf(element, "children"));
      if (!route.children) return;
    }
    routes.push(route);
  }
  return routes;
}
