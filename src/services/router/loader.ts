import type { Class } from "../../core/injection/token.ts";
import { serverRenders } from "../../features/app/server_request.ts";
import { allRoutes } from "./match.ts";
import type { Route } from "./route.ts";

/** How Chromium and Firefox, Safari, webpack and Vite say that a chunk could not be fetched. */
const MISSING_CHUNK =
  /dynamically imported module|Importing a module script|valid JavaScript MIME|Loading (CSS )?chunk|preload CSS/;

/** Calls each route's `load`, once unless it fails. */
export class RouteLoader {
  /** The classes that have been loaded. */
  readonly classes: Map<Route, Class> = new Map();
  #loads = new Map<Route, Promise<unknown>>();
  #callLoad: (route: Route) => unknown;

  constructor(callLoad: (route: Route) => unknown) {
    this.#callLoad = callLoad;
  }

  /** `onMissingChunk` is called when a chunk is gone, as after a new release. */
  componentsOf(routes: Route[], onMissingChunk: () => void): Promise<Route["component"][]> {
    return Promise.all(routes.map((route) => this.#componentOf(route))).catch((error) => {
      if (MISSING_CHUNK.test(error?.message)) onMissingChunk();
      throw error;
    });
  }

  preload(routes: readonly Route[]): void {
    // A failure is reported if it happens again, when someone visits the route.
    for (const route of allRoutes(routes)) {
      if (route.preload) this.load(route).catch(() => {});
    }
  }

  load(route: Route): Promise<unknown> {
    let load = this.#loads.get(route);
    if (!load) {
      const start = (): unknown => this.#callLoad(route);
      // On a server all visitors share the module, so its state must not count as this render's.
      const { outside } = serverRenders;
      load = new Promise((resolve) => resolve(outside ? outside(start) : start()));
      this.#loads.set(route, load);
      load.catch(() => this.#loads.delete(route));
    }
    return load;
  }

  async #componentOf(route: Route): Promise<Route["component"]> {
    const loaded = await this.load(route);
    const component = route.component ?? (loaded as { default?: unknown })?.default ?? loaded;
    if (typeof component === "function") {
      this.classes.set(route, component as Class);
      return component as Class;
    }
    // A route with children may load only what they share.
    if (route.component || !route.load || route.children) return route.component;
    throw new TypeError(
      `Router: load() of route "${route.path}" gave no component; ` +
        `return the class, export it as default, or name its tag in \`component\``,
    );
  }
}
