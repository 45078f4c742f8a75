import {
  type FormState,
  type Messages,
  model,
  pipes,
  signal,
  snapshot,
  type TranslationService,
  useForm,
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
useForm<Tree>({ label: "", children: [] }, {
  checks: { "children.*.label": (label) => label.trim() },
});

const edited = useForm(() => initial, {
  schema: z.object({ name: z.string().transform(Number) }),
  checks: {
    name: (name, { signal }) => fetch(name, { signal }).then(({ ok }) => ok ? null : "Taken"),
    "rows.*.n": (n) => void (n satisfies number),
    "rows.*": (row) => void (row.n satisfies number),
    address: ({ city }) => city,
  },
});
edited.fields.born satisfies Date;
edited.validating satisfies boolean;
edited.submit(({ name }) => name satisfies number);
document.addEventListener("reset", edited.reset);
// @ts-expect-error: no such field
useForm(initial, { checks: { nmae: () => "Taken" } });
// @ts-expect-error: a check is for every row
useForm(initial, { checks: { "rows.0.n": () => "Low" } });
// @ts-expect-error: the field is a number
useForm(initial, { checks: { "rows.*.n": (n: string) => n } });
// @ts-expect-error: a check gives a message
useForm(initial, { checks: { name: () => true } });

type Json = string | Json[] | { [key: string]: Json };
snapshot(initial) satisfies typeof initial;
snapshot({} as Tree) satisfies Tree;
snapshot([] as Json) satisfies Json;
snapshot({ a: signal([signal(1)]), b: new Map([[1, signal("")]]) }) satisfies {
  a: number[];
  b: Map<number, string>;
};
// @ts-expect-error: a snapshot has no methods
snapshot({ a: 1, save() {} }).save();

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
