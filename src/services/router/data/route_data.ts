// Runs the routes' `resolve` functions, for a navigation whose guards have agreed.
//
// All start at once, beside `load`, but they are waited for in a fixed order: the code, and then
// each route from the outermost in. So a parent's redirect to a sign-in page always beats the error
// that its child gets for the same reason, whichever answer comes first.
//
// A value is used again while its route stays, with the same params, and nothing else that its
// function read of the location has changed. A server's result, a failure too, is used likewise.
import type { Injector } from "../../../core/injection/injector.ts";
import { Failure, Redirect } from "../../../features/request/outcomes.ts";
import { countKept, type Destination, type Resolved } from "../destination.ts";
import { decodeSegment, segmentsOf } from "../escape.ts";
import type { Route, RouteLocation } from "../route.ts";
import { assertTakesValue } from "./checks.ts";
import { visibleFailure } from "./failures.ts";
import { holdsAt, watched } from "./reads.ts";
import { ServerResults } from "./server_results.ts";

/** One function of one route's `resolve`, in one navigation. */
interface Load {
  route: Route;
  name: string;
  /** Names it alike on a server and in the browser. */
  key: string;
  result: Resolved;
  isKnown: boolean;
  error?: unknown;
}

type RouteCall = <T>(route: Route, fn: () => T) => T;

export class RouteData {
  #server: ServerResults;
  #call: RouteCall;

  constructor(injector: Injector, call: RouteCall) {
    this.#server = new ServerResults(injector);
    this.#call = call;
  }

  /** Adds the values to the destination that `loadPages` gives, if it gives one. */
  async load(
    routes: Route[],
    location: RouteLocation,
    { from, signal }: { from: Destination | undefined; signal: AbortSignal },
    loadPages: () => Promise<Destination | undefined>,
  ): Promise<Destination | undefined> {
    if (!routes.some((route) => route.resolve)) return loadPages();
    if (!from) await this.#server.whenReadable();
    signal.throwIfAborted();
    const loads = this.#plan(routes, location, from);
    const failed = loads.flat().find(({ result }) => result.failure)?.result.failure;
    if (failed) throw new Failure(failed.status, failed.message);

    const controller = new AbortController();
    signal.addEventListener("abort", () => controller.abort());
    const runs = loads.map((own) =>
      Promise.all(own.map((load) => this.#run(load, location, controller.signal)))
        .then(() => undefined, (failed: Load) => failed)
    );
    let to: Destination | undefined;
    try {
      const pages = await loadPages();
      if (!pages) return;
      loads.forEach((own, at) => {
        const tag = pages.tags[pages.depths[at]!];
        for (const { route, name } of own) assertTakesValue(route, tag, name);
      });
      for (const run of runs) {
        const failed = await run;
        signal.throwIfAborted();
        if (!failed) continue;
        if (!from && !(failed.error instanceof Redirect)) {
          failed.result.failure = visibleFailure(failed.error);
          this.#send(failed);
        }
        throw failed.error;
      }
      if (!from) loads.flat().forEach((load) => this.#send(load));
      return to = withValues(pages, loads);
    } finally {
      // After a success, an abort could only cut off what a value still uses, such as a body.
      if (!to) controller.abort();
    }
  }

  /** The loads of each route, with the results that still hold. */
  #plan(routes: Route[], location: RouteLocation, from: Destination | undefined): Load[][] {
    const kept = from ? countKept(from, routes, location) : 0;
    const path = segmentsOf(location.path).map(decodeSegment);
    return routes.map((route, at) =>
      Object.keys(route.resolve ?? {}).map((name) => {
        const key = JSON.stringify([path, at, route.path, name]);
        const last = from ? at < kept && from.resolved?.[at][name] : this.#server.take(key);
        const isKnown = !!last && holdsAt(location, last.reads);
        return { route, name, key, isKnown, result: isKnown ? last : { reads: {} } };
      })
    );
  }

  /** Rejects with the load itself, which then has the error. */
  async #run(load: Load, location: RouteLocation, signal: AbortSignal): Promise<void> {
    if (load.isKnown) return;
    const { route, name, result } = load;
    try {
      const to = watched(location, result.reads);
      result.value = await this.#call(route, () => route.resolve![name](to, { signal }));
    } catch (error) {
      throw Object.assign(load, { error });
    }
  }

  #send({ route, name, key, result }: Load): void {
    this.#server.send(key, `Route "${route.path}": the resolved ${name}`, result);
  }
}

function withValues(to: Destination, loads: Load[][]): Destination {
  const resolved = loads.map((own) => Object.fromEntries(own.map((it) => [it.name, it.result])));
  const props = to.tags.map((_, depth) =>
    Object.fromEntries(loads[to.depths.indexOf(depth)].map((it) => [it.name, it.result.value]))
  );
  return { ...to, resolved, props };
}
