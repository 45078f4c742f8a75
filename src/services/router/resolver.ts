import { tagOf } from "../../features/app/app.ts";
import { definitionsByTag } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import type { Injector } from "../../core/injection/injector.ts";
import { Redirect } from "../../features/request/outcomes.ts";
import { normalize } from "./addresses.ts";
import type { RouteData } from "./data/route_data.ts";
import { type Destination, pageKeys } from "./destination.ts";
import { partsOf } from "./escape.ts";
import type { RouteLoader } from "./loader.ts";
import { matchPath, type RouteMatch } from "./match.ts";
import type { takesParams } from "./param_types.ts";
import type { redirectOf } from "./redirects.ts";
import type { Route, RouteLocation } from "./route.ts";

/** As many as a browser follows over HTTP. */
export const MAX_REDIRECTS = 20;

/** Whether the `canDeactivate` guards allow going on to `routes`. */
export type CanLeave = (routes: Route[], to: RouteLocation) => Promise<boolean>;

/** What only some routes need. See features.ts. */
export interface ResolverFeatures {
  takesParams?: typeof takesParams;
  RouteLoader?: typeof RouteLoader;
  RouteData?: typeof RouteData;
  redirectOf?: typeof redirectOf;
}

/** What a navigation knows beside its address. */
export interface ResolveContext {
  state: unknown;
  from: Destination | undefined;
  /** Turns a URL that a guard has returned into an address. */
  addressOf(url: string, from: string): string;
  /** Aborts when the navigation is cancelled. */
  signal: AbortSignal;
  /** Called with each location that is tried: the first, and then those that redirects lead to. */
  onAttempt(location: RouteLocation): void;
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
  #features: ResolverFeatures;
  readonly loader: RouteLoader | undefined;
  #data: RouteData | undefined;

  constructor(routes: readonly Route[], features: ResolverFeatures, injector: Injector) {
    this.#routes = routes;
    this.#features = features;
    this.#injector = injector;
    this.loader = features.RouteLoader &&
      new features.RouteLoader((route) => this.call(route, () => route.load?.()));
    this.#data = features.RouteData && new features.RouteData(injector, this.call.bind(this));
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
      context.onAttempt(location);
      try {
        const answer = (match && this.#features.redirectOf?.(match, address)) ??
          await this.#runGuards(routes, location, context);
        if (!answer || context.signal.aborted) return;
        if (answer === true) {
          const loadPages = (): Promise<Destination | undefined> =>
            this.#loadPages(match, location, context);
          const to = await (this.#data?.load(routes, location, context, loadPages) ?? loadPages());
          if (to) return to;
        } else address = normalize(answer);
      } catch (error) {
        if (!(error instanceof Redirect)) throw error;
        address = context.addressOf(error.url, address);
      }
      if (context.signal.aborted) return;
    }
    const cycle = visited.slice(0, new Set(visited).size + 1).join(" -> ");
    throw new Error(`Router: redirect loop (${cycle}); check these routes and their guards`);
  }

  preload(): void {
    this.loader?.preload(this.#routes);
  }

  /** Calls one of a route's functions, with `inject` answered by the app. */
  call<T>(route: Route, fn: () => T): T {
    return this.#injector.run({ name: `route "${route.path}"` }, fn);
  }

  /** Gives nothing if a component that has just loaded refuses the params, so another route may match. */
  async #loadPages(
    match: RouteMatch | undefined,
    location: RouteLocation,
    context: ResolveContext,
  ): Promise<Destination | undefined> {
    const routes = match?.routes ?? [];
    const onMissingChunk = (): void => context.onMissingChunk(location.url);
    const pages = await this.loader?.componentsOf(routes, onMissingChunk) ??
      routes.map(({ component }) => component);
    const tags = pages.map((page) => typeof page === "function" ? tagOf(page) : page);
    if (match && !this.#accepts(match)) return;
    let depth = 0;
    const depths = tags.map((tag) => tag === undefined ? tag : depth++);
    const to = { location, routes, tags: tags.filter((tag) => tag !== undefined), depths };
    return { ...to, keys: pageKeys(to, context.from) };
  }

  #accepts({ routes, params }: RouteMatch): boolean {
    const { takesParams } = this.#features;
    return !takesParams || routes.every((route) => {
      const page = route.component ?? this.loader?.classes.get(route);
      const definition = typeof page === "string"
        ? definitionsByTag.get(page)
        : definitions.get(page!);
      return !definition || takesParams(definition, params);
    });
  }

  async #runGuards(
    routes: Route[],
    to: RouteLocation,
    context: ResolveContext,
  ): Promise<boolean | string> {
    if (context.canLeave && (!await context.canLeave(routes, to) || context.signal.aborted)) {
      return false;
    }
    for (const route of routes) {
      if (!route.canActivate) continue;
      const answer = await this.call(route, () => route.canActivate!(to, context.from?.location));
      if (!answer || context.signal.aborted) return false;
      if (typeof answer === "string") return context.addressOf(answer, to.url);
    }
    return true;
  }
}
