// What the server and the browser both start from.
import { inject, type Provider, provideRouter, Router } from "@mortise/core";
import { routes } from "./routes.ts";
import { LANGUAGE } from "./services/language.ts";
import "./widgets/shop_app.ts";

/** The providers are listed once, but each request has its own language, and so its own base. */
function routerForLanguage(): unknown {
  const provider = provideRouter(routes, { base: `/${inject(LANGUAGE)}` });
  return (provider as Extract<Provider, { useFactory: unknown }>).useFactory();
}

/** To replace one of the pages' services, add a provider for it here. */
export const shopProviders: Provider[] = [{ provide: Router, useFactory: routerForLanguage }];
