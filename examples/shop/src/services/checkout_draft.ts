import { inject, Injectable } from "@mortise/core";
import * as v from "valibot";
import type { Customer } from "../common/customer.ts";
import { TAB_STORAGE } from "./store.ts";

const KEY = "peel.checkout";
const VERSION = 1;
const Text = v.fallback(v.string(), "");
const Fields = v.object({
  name: Text,
  email: Text,
  street: Text,
  postcode: Text,
  city: Text,
  country: Text,
  giftWrap: v.fallback(v.boolean(), false),
});
const Stored = v.object({ version: v.literal(VERSION), fields: Fields });

/** What has been typed at the checkout. It is personal, so it goes when the tab is closed. */
@Injectable()
export class CheckoutDraft {
  #storage = inject(TAB_STORAGE);
  #fields = this.#load();

  get fields(): Customer {
    return this.#fields ?? v.getFallbacks(Fields);
  }

  save(fields: Customer): void {
    this.#fields = fields;
    try {
      this.#storage?.setItem(KEY, JSON.stringify({ version: VERSION, fields }));
    } catch {
      // It is full, so the draft lasts until a reload.
    }
  }

  clear(): void {
    this.#fields = undefined;
    this.#storage?.removeItem(KEY);
  }

  #load(): Customer | undefined {
    const text = this.#storage?.getItem(KEY);
    const result = v.safeParse(v.pipe(v.string(), v.parseJson(), Stored), text);
    return result.success ? result.output.fields : undefined;
  }
}
