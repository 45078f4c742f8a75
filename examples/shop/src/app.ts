// What the server and the browser both start from.
import { inject, preloadLinks, type Provider, provideRouter, Router } from "@mortise/core";
import { ErrorPage } from "./pages/error_page.ts";
import { routes } from "./routes.ts";
import { LANGUAGE } from "./services/language.ts";
import "./widgets/shop_app.ts";

/** The providers are listed once, but each request has its own language, and so its own base. */
function routerForLanguage(): unknown {
  const base = `/${inject(LANGUAGE)}`;
  const provider = provideRouter(routes, { base, error: ErrorPage, use: [preloadLinks] });
  return (provider as Extract<Provider, { useFactory: unknown }>).useFactory();
}

/** To replace one of the pages' services, add a provider for it here. */
export const shopProviders: Provider[] = [{ provide: Router, useFactory: routerForLanguage }];
