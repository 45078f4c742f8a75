import {
  type FormState,
  type Messages,
  model,
  pipes,
  signal,
  type TranslationService,
  useFormFields,
} from "@mortise/core";
import { IntlMessageFormat } from "intl-messageformat";
import { of } from "rxjs";
import * as v from "valibot";
import { z } from "zod";

const initial = { name: "", born: new Date(), address: { city: "" }, rows: [{ n: 1 }] };
const [fields, change, reset, form] = useFormFields(initial);
form satisfies FormState<typeof initial>;
model(fields.address, "city");
change("rows.0.n")({ target: { value: "2" } });
document.addEventListener("input", change("address.city"));
document.addEventListener("reset", reset);
document.addEventListener("submit", form.submit((values) => values.born.getTime()));
form.errors["address.city"] satisfies string | undefined;
for (const index of fields.rows.keys()) change(`rows.${index}.n`);
// @ts-expect-error: no such field
change("address.town");
// @ts-expect-error: a date has no fields
change("born.getTime");
// @ts-expect-error: no such field
form.touched.nmae;
form.setErrors({ "": "Not saved", "rows.0.n": "Low", name: undefined });
form.setErrors({} as Record<string, string>);
// @ts-expect-error: no such field
form.setErrors({ nmae: "Taken" });
// @ts-expect-error: a message is text
form.setErrors({ name: ["Taken"] });

useFormFields({ id: "" }, { schema: z.object({ id: z.string().transform(Number) }) })[3]
  .submit(({ id }) => id satisfies number);
useFormFields({ id: "" }, { schema: v.object({ id: v.pipe(v.string(), v.transform(Number)) }) })[3]
  // @ts-expect-error: the handler gets the schema's output
  .submit(({ id }) => id satisfies string);

interface Tree {
  label: string;
  children: Tree[];
}
useFormFields<Tree>({ label: "", children: [] })[1]("children.0.children.1.label");

pipes.async(of(1)) satisfies number | undefined;
pipes.async(signal("a")) satisfies string | undefined;
pipes.async(Promise.resolve(true)) satisfies boolean | undefined;
pipes.slice("text", 1) satisfies string;
pipes.slice([1], 1) satisfies number[];
pipes.keyvalue({ a: 1 }) satisfies { key: string; value: number }[];
pipes.number(1, {}, navigator.languages);
// @ts-expect-error: not a style
pipes.date(0, "yyyy");
// @ts-expect-error: a currency needs its code
pipes.currency(1);

declare const translations: TranslationService;
const messages: Messages = { cart: { items: { one: "An item", other: "{count} items" } } };
translations.setTranslate(messages, "en");
translations.setTranslate(() => fetch("/fr.json"), "fr");
translations.setTranslate(() => Promise.resolve({ default: messages }), "de");
translations.setFormatter((message, params, language) =>
  new IntlMessageFormat(message, language).format(params)
);
interface User {
  name: string;
}
declare const user: User;
translations.t("hello", user) satisfies string;
// @ts-expect-error: the language is read only
translations.language = "fr";
