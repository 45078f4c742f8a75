import {
  bootstrap,
  Component,
  FETCH,
  html,
  hydration,
  inject,
  model,
  provideRouter,
  REQUEST,
  resource,
  useFormFields,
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

const COUNTRIES = [{ code: "NO", name: "Norway", cities: ["Oslo", "Bergen"] }];

/** Its form holds an object that outlives every request. */
@Component({ selector: "bench-address" })
class BenchAddress {
  #form = useFormFields({ street: "", country: { code: "", name: "", cities: [""] } });

  beforeMount(): void {
    const [fields, , , form] = this.#form;
    fields.country = COUNTRIES[0];
    form.setErrors({ country: "We do not deliver there" });
  }

  render(): unknown {
    const [fields, , , form] = this.#form;
    return html`
      <form>
        <input ${model(fields, "street")}>
        <p>${fields.country.name}: ${form.errors.country}</p>
        <button ?disabled=${!form.dirty}>Save</button>
      </form>
    `;
  }
}

const routes = [
  { path: "/", component: BenchDeck },
  { path: "/me", component: BenchVisitor },
  { path: "/address", component: BenchAddress },
];
bootstrap({
  providers: [provideRouter(routes), { provide: CARDS, useValue: makeCards(200) }],
  plugins: [hydration],
});
