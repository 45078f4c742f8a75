import { tagOf } from "../../features/app/app.ts";
import { serverRenders } from "../../features/app/server_request.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import type { Injector } from "../../core/injection/injector.ts";
import type { Class } from "../../core/injection/token.ts";
import { normalize } from "./addresses.ts";
import { type Destination, pageKeys } from "./destination.ts";
import { partsOf } from "./escape.ts";
import { allRoutes, fillPath, matchPath, type RouteMatch } from "./match.ts";
import { takesParams } from "./param_types.ts";
import type { Route, RouteLocation } from "./route.ts";

/** As many as a browser follows over HTTP. */
const MAX_REDIRECTS = 20;
/** How Chromium and Firefox, Safari, webpack and Vite say that a chunk could not be fetched. */
const MISSING_CHUNK =
  /dynamically imported module|Importing a module script|valid JavaScript MIME|Loading (CSS )?chunk|preload CSS/;

/** Whether the `canDeactivate` guards allow going on to `routes`. */
export type CanLeave = (routes: Route[], to: RouteLocation) => Promise<boolean>;

/** What a navigation knows beside its address. */
interface ResolveContext {
  state: unknown;
  from: Destination | undefined;
  /** Turns a URL that a guard has returned into an address. */
  addressOf(url: string, from: string): string;
  isCancelled(): boolean;
  /** Called when a `load` fails because its chunk is gone, as after a new release. */
  onMissingChunk(address: string): void;
  canLeave?: CanLeave;
}

export function locationOf(url: string, state: unknown, match?: RouteMatch): RouteLocation {
  const [path, search] = partsOf(url);
  const query = Object.fromEntries(new URLSearchParams(search));
  return { url, path, params: match?.params ?? {}, query, state };
}

/** Takes an address through redirects, guards and loaders. It changes nothing in the page. */
export class RouteResolver {
  #routes: readonly Route[];
  #injector: Injector;
  #loads = new Map<Route, Promise<unknown>>();
  /** The classes that loaders have given. */
  #loaded = new Map<Route, Class>();

  constructor(routes: readonly Route[], injector: Injector) {
    this.#routes = routes;
    this.#injector = injector;
  }

  match(address: string): RouteMatch | undefined {
    return matchPath(this.#routes, partsOf(address)[0], (match) => this.#accepts(match));
  }

  /** Gives `undefined` if a guard refuses, or the navigation is cancelled. */
  async resolve(address: string, context: ResolveContext): Promise<Destination | undefined> {
    const visited: string[] = [];
    while (visited.push(address) <= MAX_REDIRECTS) {
      const match = this.match(address);
      const location = locationOf(address, context.state, match);
      const routes = match?.routes ?? [];
      const answer = (match && redirectOf(match, address)) ??
        await this.#runGuards(routes, location, context);
      if (!answer || context.isCancelled()) return;
      if (answer === true) {
        const tags = await Promise.all(routes.map((route) => this.#tagOf(route)))
          .catch((error) => {
            if (MISSING_CHUNK.test(error?.message)) context.onMissingChunk(address);
            throw error;
          });
        // A component that has just loaded may refuse these params by its types. Match again.
        if (match && !this.#accepts(match)) continue;
        let depth = 0;
        const depths = tags.map((tag) => tag === undefined ? tag : depth++);
        const to = { location, routes, tags: tags.filter((tag) => tag !== undefined), depths };
        return { ...to, keys: pageKeys(to, context.from) };
      }
      address = normalize(answer);
    }
    const cycle = visited.slice(0, new Set(visited).size + 1).join(" -> ");
    throw new Error(`Router: redirect loop (${cycle}); check these routes and their guards`);
  }

  preload(): void {
    // A failure is reported if it happens again, when someone visits the route.
    for (const route of allRoutes(this.#routes)) {
      if (route.preload) this.#load(route).catch(() => {});
    }
  }

  /** Calls one of a route's functions, with `inject` answered by the app. */
  call<T>(route: Route, fn: () => T): T {
    return this.#injector.run({ name: `route "${route.path}"` }, fn);
  }

  #accepts({ routes, params }: RouteMatch): boolean {
    return routes.every((route) => {
      const page = route.component ?? this.#loaded.get(route)!;
      const definition = typeof page === "string"
        ? definitionsByTag.get(page)
        : definitions.get(page);
      return !definition || takesParams(definition, params);
    });
  }

  async #runGuards(
    routes: Route[],
    to: RouteLocation,
    context: ResolveContext,
  ): Promise<boolean | string> {
    if (context.canLeave && (!await context.canLeave(routes, to) || context.isCancelled())) {
      return false;
    }
    for (const route of routes) {
      if (!route.canActivate) continue;
      const answer = await this.call(route, () => route.canActivate!(to, context.from?.location));
      if (!answer || context.isCancelled()) return false;
      if (typeof answer === "string") return context.addressOf(answer, to.url);
    }
    return true;
  }

  #load(route: Route): Promise<unknown> {
    let load = this.#loads.get(route);
    if (!load) {
      const start = (): unknown => this.call(route, () => route.load?.());
      // On a server all visitors share the module, so its state must not count as this render's.
      const { outside } = serverRenders;
      load = new Promise((resolve) => resolve(outside ? outside(start) : start()));
      this.#loads.set(route, load);
      load.catch(() => this.#loads.delete(route));
    }
    return load;
  }

  async #tagOf(route: Route): Promise<string | undefined> {
    const loaded = await this.#load(route);
    const component = route.component ?? (loaded as { default?: unknown })?.default ?? loaded;
    if (typeof component === "function") {
      this.#loaded.set(route, component as Class);
      return tagOf(component as Class);
    }
    // A route with children may load only what they share.
    if (route.component || !route.load || route.children) return route.component as string;
    throw new TypeError(
      `Router: load() of route "${route.path}" gave no component; ` +
        `return the class, export it as default, or name its tag in \`component\``,
    );
  }
}

/** Where `redirectTo` leads. The query and the fragment go along, unless it has its own. */
function redirectOf(
  { routes, params, parentPath }: RouteMatch,
  address: string,
): string | undefined {
  const { redirectTo } = routes.at(-1)!;
  if (redirectTo === undefined) return;
  const [path, search, hash] = partsOf(fillPath(redirectTo, params));
  const [, oldSearch, oldHash] = partsOf(address);
  return (redirectTo[0] === "/" ? "/" : parentPath) + path + (search || oldSearch) +
    (hash || oldHash);
}
