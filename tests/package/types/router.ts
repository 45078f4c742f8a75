// Compiled, never run. Each `@ts-expect-error` fails the check if its line does compile.
import {
  bootstrap,
  Component,
  provideRouter,
  type Route,
  type RouteLocation,
  Router,
  type UrlCodec,
  urlCodec,
} from "@mortise/core";

@Component({ selector: "typed-page", deps: [Router] })
class Page {
  constructor(readonly router: Router) {}
}

const routes: Route[] = [
  { path: "/:id", component: Page, title: ({ params }) => params.id },
  { path: "/a", load: () => Promise.resolve(Page), canActivate: (to, from) => from?.url ?? !to },
  { path: "/c/:id", component: Page, status: ({ params }) => params.id ? undefined : 404 },
  // @ts-expect-error A status is not waited for; it may read a resource.
  { path: "/d", status: () => Promise.resolve(404) },
  { path: "/e", component: Page, canDeactivate: (page: Page, to, from) => !page || to === from },
  { path: "/f", canDeactivate: () => Promise.resolve(false) },
  // @ts-expect-error It cannot redirect.
  { path: "/g", canDeactivate: () => "/" },
  // @ts-expect-error A guard must answer.
  { path: "/b", canActivate() {} },
];
// @ts-expect-error There is no such mode.
provideRouter(routes, { mode: "query" });

const router = bootstrap({ providers: [provideRouter(routes)] }).get(Router);
const here: RouteLocation = router.current.value;
router.navigateTo(router.href("/:id", { id: 1 })) satisfies Promise<boolean>;
router.pending.value satisfies RouteLocation | null;
provideRouter([{
  path: "/:id",
  resolve: { a: ({ params }, { signal }) => fetch(params.id, { signal }) },
}], { error: "error-page" });
// @ts-expect-error A value is loaded by a function.
provideRouter([{ path: "/", resolve: { a: 1 } }]);
// @ts-expect-error Only a navigation changes it.
router.current.value = here;

const search = urlCodec({
  path: "/search/:text",
  fields: {
    text: "text",
    brands: { type: "list", sorted: true, default: ["a"] },
    price: "range",
    sort: ["new", "cheap"],
    view: { type: "choice", values: ["grid", "rows"], name: "v" },
  },
});
const state = search.parse(here.url);
state satisfies { text: string; brands: string[]; sort: "new" | "cheap"; view: "grid" | "rows" };
search satisfies UrlCodec<typeof state>;
search.build({ ...state, price: { min: 5 } });
// @ts-expect-error It is not among the choices.
search.build({ sort: "old" });
// @ts-expect-error There is no such field.
search.build({ page: 2 });
// @ts-expect-error A default has its field's type.
urlCodec({ path: "/", fields: { page: { type: "page", default: "1" } } });
