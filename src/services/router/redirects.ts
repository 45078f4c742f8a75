import { partsOf } from "./escape.ts";
import { fillPath, type RouteMatch } from "./match.ts";

/** Where `redirectTo` leads. The query and the fragment go along, unless it has its own. */
export function redirectOf(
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
