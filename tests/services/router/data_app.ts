// Routes that load data, for a server and for a browser.
import {
  Component,
  fail,
  html,
  inject,
  IS_SERVER,
  notFound,
  Prop,
  provideRouter,
  redirect,
  REQUEST,
  resource,
} from "@mortise/core";

/** What has been loaded in this process or page. */
export const loads = [];

@Component({ selector: "data-page" })
class DataPage {
  @Prop()
  data = 0;
  render = () =>
    html`
      <p>${typeof this.data} ${`${this.data}`}</p>
      <mt-outlet></mt-outlet>
    `;
}

@Component({ selector: "error-page" })
class ErrorPage {
  @Prop()
  status = 0;
  @Prop()
  message = "";
  hint = resource(({ signal }) => signal.aborted || loads.push("hint"));
  render = () => html`<p>${this.status} ${this.message}</p>`;
}

function route(path, load, more) {
  const data = (to, run) => (loads.push(path), load(to, run));
  return { path, component: DataPage, resolve: { data }, ...more };
}

const later = (work) => new Promise((resolve) => setTimeout(resolve, Math.random() * 9)).then(work);

const routes = [
  route("/items", () => later(() => new Set([1])), {
    children: [
      route("search", ({ query }) => `for ${query.q}`),
      route("missing", () => later(notFound)),
      route(":id", ({ params }) => later(() => params.id)),
    ],
  }),
  route("/me", () => {
    const cookie = inject(REQUEST)?.headers.get("cookie");
    return later(() => cookie ?? redirect("/items/guest"));
  }),
  route("/sold", () => fail(410, "Sold </script> out")),
  route("/broken", () => later(() => Promise.reject(new Error("secret")))),
  route("/thrown", () => Promise.reject("secret")),
  route("/away", () => redirect("https://elsewhere.example/")),
  route("/loop", () => redirect("/loop?again")),
  route("/slow", (_, { signal }) => new Promise(() => signal.onabort = () => loads.push("abort"))),
  route("/function", () => ({ toString: () => "with a method" })),
  route("/in-browsers", () => 1, { canActivate: () => !inject(IS_SERVER) }),
];

let widgets = 0;

@Component({
  selector: "data-widget",
  providers: [provideRouter([route("/", () => ++widgets)], { mode: "memory" })],
})
class _Widget {
  render = () => html`<mt-outlet></mt-outlet>`;
}

export const router = provideRouter(routes, { error: ErrorPage });
export const bareRouter = provideRouter(routes);
