import {
  bootstrap,
  Component,
  FETCH,
  html,
  hydration,
  inject,
  provideRouter,
  REQUEST,
  resource,
} from "@mortise/core";
import { BenchDeck, CARDS } from "../libraries/server/mortise.ts";
import { makeCards } from "../page/data.ts";

/** Shows its visitor's cookie twice: from the request, and as the API has seen it. */
@Component({ selector: "bench-visitor" })
class BenchVisitor {
  #fetch = inject(FETCH);
  cookie = inject(REQUEST)?.headers.get("cookie");
  seen = resource(async ({ signal }) => (await this.#fetch("/api/cookie", { signal })).text());

  render(): unknown {
    // deno-fmt-ignore
    return html`<p>${this.cookie}</p><p>${this.seen.value}</p>`;
  }
}

const routes = [{ path: "/", component: BenchDeck }, { path: "/me", component: BenchVisitor }];
bootstrap({
  providers: [provideRouter(routes), { provide: CARDS, useValue: makeCards(200) }],
  plugins: [hydration],
});
