import { inject, type Route, type RouteLocation } from "@mortise/core";
import { CurrentProduct } from "./services/current_product.ts";
import { Links } from "./services/links.ts";
import { SearchRedirects } from "./services/search_redirects.ts";
import { COLLECTIONS } from "./common/collections.ts";

function productStatus(): number {
  const { details, isMissing } = inject(CurrentProduct);
  return details.value ? 200 : isMissing ? 404 : 503;
}

/** Follows a redirect for the term, and gives each search one address. */
function settleSearch(to: RouteLocation): string | true {
  const links = inject(Links);
  const query = links.query(to);
  if (query.collection && !Object.hasOwn(COLLECTIONS, query.collection)) return "/search";
  const canonical = links.search(query);
  const isCanonical = canonical === links.to(to.url.split("#")[0]);
  return inject(SearchRedirects).find(query.text) ?? (isCanonical || canonical);
}

const listing = { load: () => import("./pages/search_page.ts"), canActivate: settleSearch };

export const routes: Route[] = [
  { path: "/", load: () => import("./pages/home_page.ts") },
  { ...listing, path: "/search/*" },
  ...Object.keys(COLLECTIONS).map((key) => ({ ...listing, path: `/collections/${key}` })),
  {
    path: "/sticker/:productId/*",
    load: () => import("./pages/product_page.ts"),
    status: productStatus,
    // The link of a variant may add the name to the path, and has to keep the focus.
    reuse: true,
  },
  // Fetched ahead, so that the basket still opens when the connection has gone.
  { path: "/basket", load: () => import("./pages/basket_page.ts"), preload: true },
  { path: "/checkout", load: () => import("./pages/checkout_page.ts") },
  { path: "/orders", load: () => import("./pages/orders_page.ts") },
  { path: "*", load: () => import("./pages/missing_page.ts") },
];
