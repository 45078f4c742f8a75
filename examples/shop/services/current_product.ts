import { computed, inject, Injectable, resource, Router } from "@mortise/core";
import { Api } from "./api.ts";

/** The product that the address names. The page and the document's title both read it. */
@Injectable()
export class CurrentProduct {
  #api = inject(Api);
  #router = inject(Router);
  #id = computed<string | undefined>(() => this.#router.current.value.params.productId);
  readonly request = resource(({ signal }) =>
    this.#id.value ? this.#api.products([this.#id.value], signal) : []
  );
  /** The last product's details are not shown under the next one's address. */
  readonly details = computed(() => this.request.value?.find(({ id }) => id === this.#id.value));
}
