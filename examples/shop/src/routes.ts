import { inject, type Route, type RouteLocation, TranslationService } from "@mortise/core";
import { CurrentProduct } from "./services/current_product.ts";
import { Links } from "./services/links.ts";
import { SearchRedirects } from "./services/search_redirects.ts";
import { COLLECTIONS } from "./common/collections.ts";

function titled(name: string | undefined): string {
  return name ? `${name} · Peel` : "Peel";
}

function title(key: string): () => string {
  return () => titled(inject(TranslationService).t(key));
}

function productTitle(): string {
  const { details, isMissing } = inject(CurrentProduct);
  return isMissing ? title("missing.title")() : titled(details.value?.name);
}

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
  { path: "/", load: () => import("./pages/home_page.ts"), title: title("home.title") },
  {
    ...listing,
    path: "/search/*",
    title: (to) => titled(inject(Links).query(to).text || inject(TranslationService).t("nav.all")),
  },
  ...Object.keys(COLLECTIONS).map((key) => ({
    ...listing,
    path: `/collections/${key}`,
    title: title(`collections.${key}.name`),
  })),
  {
    path: "/sticker/:productId/*",
    load: () => import("./pages/product_page.ts"),
    title: productTitle,
    status: productStatus,
  },
  // Fetched ahead, so that the basket still opens when the connection has gone.
  {
    path: "/basket",
    load: () => import("./pages/basket_page.ts"),
    title: title("basket.title"),
    preload: true,
  },
  {
    path: "/checkout",
    load: () => import("./pages/checkout_page.ts"),
    title: title("checkout.title"),
  },
  { path: "/orders", load: () => import("./pages/orders_page.ts"), title: title("orders.title") },
  { path: "*", load: () => import("./pages/missing_page.ts"), title: title("missing.title") },
];
