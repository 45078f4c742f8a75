// The browser and the API check a customer by the same rules. A message is a translation's key.
import * as v from "valibot";

const POSTCODES: Record<string, RegExp> = {
  AT: /^\d{4}$/,
  BE: /^\d{4}$/,
  DE: /^\d{5}$/,
  ES: /^\d{5}$/,
  FR: /^\d{5}$/,
  IE: /^[a-z]\d[\dw] ?[a-z\d]{4}$/i,
  IT: /^\d{5}$/,
  LU: /^(L-)?\d{4}$/i,
  NL: /^\d{4} ?[a-z]{2}$/i,
  PT: /^\d{4}-\d{3}$/,
};

export const COUNTRIES = Object.keys(POSTCODES);

const Text = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty("invalid.required"),
  v.maxLength(200, "invalid.long"),
);

export const Customer = v.pipe(
  v.object({
    name: Text,
    email: v.pipe(
      Text,
      v.rfcEmail("invalid.email"),
      // That follows HTML's rule, which allows dots where no mail server does.
      v.check((email) => !/^\.|\.[.@]/.test(email), "invalid.email"),
    ),
    street: Text,
    postcode: Text,
    city: Text,
    country: v.picklist(COUNTRIES, "invalid.country"),
    giftWrap: v.boolean(),
  }),
  v.forward(
    v.partialCheck(
      [["country"], ["postcode"]],
      ({ country, postcode }) => POSTCODES[country].test(postcode),
      "invalid.postcode",
    ),
    ["postcode"],
  ),
);
export type Customer = v.InferOutput<typeof Customer>;
