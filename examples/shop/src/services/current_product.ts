import { computed, inject, Injectable, resource, Router } from "@mortise/core";
import { Api } from "./api.ts";

/** The product that the address names. The page and its status both read it. */
@Injectable()
export class CurrentProduct {
  #api = inject(Api);
  #router = inject(Router);
  #id = computed<string | undefined>(() => this.#router.current.value.params.productId);
  readonly request = resource(async ({ signal }) => {
    const id = this.#id.value;
    const products = id ? await this.#api.products([id], signal) : [];
    return { id, details: products.find((product) => product.id === id) };
  });
  /** The answer about the last product says nothing of the next one. */
  #answer = computed(() =>
    this.request.value?.id === this.#id.value ? this.request.value : undefined
  );
  readonly details = computed(() => this.#answer.value?.details);

  /** Whether the API has answered that there is no such product. */
  get isMissing(): boolean {
    return !!this.#answer.value && !this.details.value;
  }
}
