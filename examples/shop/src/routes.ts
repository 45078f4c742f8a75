import { inject, type Route, type RouteLocation } from "@mortise/core";
import { Api } from "./services/api.ts";
import { Links } from "./services/links.ts";
import { SearchRedirects } from "./services/search_redirects.ts";
import { COLLECTIONS } from "./common/collections.ts";

/** Follows a redirect for the term, and gives each search one address. */
function settleSearch(to: RouteLocation): string | true {
  const links = inject(Links);
  const query = links.query(to);
  if (query.collection && !Object.hasOwn(COLLECTIONS, query.collection)) return "/search";
  const canonical = links.search(query);
  const isCanonical = canonical === links.to(to.url.split("#")[0]);
  return inject(SearchRedirects).find(query.text) ?? (isCanonical || canonical);
}

const listing: Omit<Route, "path"> = {
  load: () => import("./pages/search_page.ts"),
  canActivate: settleSearch,
  resolve: { results: (to, { signal }) => inject(Api).search(inject(Links).query(to), signal) },
};

export const routes: Route[] = [
  {
    path: "/",
    load: () => import("./pages/home_page.ts"),
    resolve: { showcase: (_, { signal }) => inject(Api).showcase(signal) },
  },
  { ...listing, path: "/search/*" },
  ...Object.keys(COLLECTIONS).map((key) => ({ ...listing, path: `/collections/${key}` })),
  {
    path: "/sticker/:productId/*",
    load: () => import("./pages/product_page.ts"),
    resolve: { product: ({ params }, { signal }) => inject(Api).product(params.productId, signal) },
  },
  // Fetched ahead, so that the basket still opens when the connection has gone.
  { path: "/basket", load: () => import("./pages/basket_page.ts"), preload: true },
  { path: "/checkout", load: () => import("./pages/checkout_page.ts") },
  { path: "/orders", load: () => import("./pages/orders_page.ts") },
];
