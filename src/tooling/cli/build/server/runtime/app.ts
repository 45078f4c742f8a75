import { type App, createApp } from "../../../../../features/app/app.ts";
import type { BootstrapOptions } from "../../../../../features/app/bootstrap.ts";
import { SERVER_REQUEST } from "../../../../../features/app/server_request.ts";
import { define } from "../../../../../core/component/define.ts";
import { Injector } from "../../../../../core/injection/injector.ts";
import { capture, type Captured } from "../../capture/entry.ts";
import { type Api, apiOf } from "./api.ts";
import { trustedOriginsOf } from "./other_sites.ts";

/** The project's code, once it has run. */
export interface LoadedApp {
  captured: Captured;
  api?: Api;
  trustedOrigins?: string[];
}

/** Runs the page's scripts, and then server.ts if there is one. Both run once. */
export async function loadApp(
  runScripts: () => Promise<void>,
  importServer?: () => Promise<object>,
): Promise<LoadedApp> {
  const captured = await capture(runScripts, entryApp);
  if (!importServer) return { captured };
  const server = await importServer();
  return { captured, api: apiOf(server), trustedOrigins: trustedOriginsOf(server) };
}

/** What `bootstrap` returns. It is never the current app, or requests could meet in its services. */
function entryApp({ components = [], providers = [] }: BootstrapOptions): App {
  for (const Class of components) define(Class);
  const request = { url: new URL("http://localhost/"), wait(): void {} };
  const injector = new Injector([{ provide: SERVER_REQUEST, useValue: request }, ...providers]);
  return createApp({ injector, plugins: [] });
}
