import { bootstrap, provideRouter } from "@mortise/core";
import { TodoApp } from "./todo_app.ts";
import { FILTERS } from "./todo_footer.ts";

const router = provideRouter([
  { path: "/", component: TodoApp },
  {
    path: "/:filter",
    component: TodoApp,
    canActivate: ({ params }) => FILTERS.some(({ path }) => path === `/${params.filter}`) || "/",
    title: ({ params }) => `Todos, ${params.filter} · Mortise`,
  },
  { path: "*", redirectTo: "/" },
]);

bootstrap({ providers: [router] });
