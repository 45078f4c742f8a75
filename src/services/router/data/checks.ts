import { definitionsByTag } from "../../../core/component/define.ts";
import { declaredLazy } from "../../../features/app/lazy_tags.ts";
import { segmentsOf } from "../escape.ts";
import { allRoutes } from "../match.ts";
import { initialValues } from "../param_types.ts";
import type { Route } from "../route.ts";

/** Throws for a mistake in a `resolve` that the routes alone show. */
export function checkResolves(routes: readonly Route[], parents: Route[] = []): void {
  for (const route of routes) {
    const { path, resolve = {}, children = [] } = route;
    const where = `provideRouter: resolve of route "${path}"`;
    if (typeof resolve !== "object" || !resolve || Array.isArray(resolve)) {
      throw new TypeError(`${where} must be an object, such as { user: () => loadUser() }`);
    }
    for (const [name, load] of Object.entries(resolve)) {
      if (typeof load !== "function") throw new TypeError(`${where}: ${name} must be a function`);
      // A page gets the params of the routes above it and below it too.
      const rival = [...parents, ...allRoutes([route])]
        .find(({ path }) => segmentsOf(path).includes(`:${name}`));
      if (rival) {
        throw new TypeError(`${where}: ${name} is also a param of "${rival.path}"; rename one`);
      }
    }
    checkResolves(children, [...parents, route]);
  }
}

/** Whether the component of `tag` has this prop. Another library's element takes any property. */
export function takesProp(tag: string, name: string): boolean {
  const definition = definitionsByTag.get(tag);
  if (!definition || definition.props.has(name)) return true;
  // That list may be a field, which only an instance shows.
  return !!(initialValues(definition).ObservedProperties as string[] | undefined)?.includes(name);
}

/** Throws unless the route's page, whose code has loaded by now, can be given the value `name`. */
export function assertTakesValue({ path }: Route, tag: string | undefined, name: string): void {
  const where = `Router: route "${path}" resolves ${name}`;
  if (!tag) {
    throw new TypeError(`${where}, but has no component; move that to the route that shows it`);
  }
  if (declaredLazy.has(tag) && !definitionsByTag.has(tag)) {
    throw new TypeError(`${where}, but <${tag}> is lazy; fetch its code with the route's load`);
  }
  if (!takesProp(tag, name)) {
    throw new TypeError(`${where}, but <${tag}> has no such prop; declare @Prop() ${name}`);
  }
}
