// What the server and the browser both start from.
import { type Provider, provideRouter } from "@mortise/core";
import { routes } from "./routes.ts";
import { LANGUAGE } from "./services/language.ts";
import type { Language } from "./common/model.ts";
import "./widgets/shop_app.ts";

/** To replace one of the shop's services, put a provider for it after these. */
export function shopProviders(language: Language): Provider[] {
  return [
    { provide: LANGUAGE, useValue: language },
    provideRouter(routes, { base: `/${language}` }),
  ];
}
