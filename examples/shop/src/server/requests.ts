// What the API accepts, and how it says no.
import * as v from "valibot";
import { Customer } from "../common/customer.ts";
import { MAX_LINES, MAX_TEXT, type Objections, Quantity, SORTS } from "../common/model.ts";

const MAX_BODY_BYTES = 32_000;

export class Refusal extends Error {
  constructor(readonly status: number, message: string, readonly objections?: Objections) {
    super(message);
  }
}

const Text = v.optional(v.pipe(v.string(), v.trim(), v.maxLength(MAX_TEXT)), "");
const Amount = v.pipe(v.string(), v.nonEmpty(), v.transform(Number), v.number(), v.finite());
const List = v.pipe(
  v.optional(v.string(), ""),
  v.transform((text) => text.split(",").filter(Boolean)),
  v.maxLength(MAX_LINES),
);

export const TextRequest = v.object({ text: Text });
export const IdsRequest = v.object({ ids: List });

export const SearchRequest = v.pipe(
  v.object({
    text: Text,
    collection: Text,
    category: List,
    theme: List,
    tones: v.optional(v.picklist(["true", "false"])),
    min: v.optional(Amount),
    max: v.optional(Amount),
    sort: v.optional(v.picklist(SORTS), "best"),
    page: v.optional(v.pipe(Amount, v.integer(), v.minValue(1)), "1"),
  }),
  v.transform(({ min, max, tones, ...rest }) => ({
    ...rest,
    price: { min, max },
    tones: tones === "true",
  })),
);

export const OrderRequest = v.object({
  customer: Customer,
  lines: v.pipe(
    v.array(v.object({ sku: v.string(), quantity: Quantity })),
    v.nonEmpty(),
    v.maxLength(MAX_LINES),
    v.check(
      (lines) => new Set(lines.map(({ sku }) => sku)).size === lines.length,
      "A sku is listed twice",
    ),
  ),
});

export function check<S extends v.GenericSchema>(schema: S, input: unknown): v.InferOutput<S> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Refusal(
    400,
    `${v.getDotPath(issue) ?? "request"}: ${issue.message}`,
    objectionsIn(result.issues),
  );
}

/** The first issue of each of the customer's fields, if there are any. */
function objectionsIn(issues: v.BaseIssue<unknown>[]): Objections | undefined {
  const entries = issues.toReversed().flatMap((issue) => {
    const [, field] = v.getDotPath(issue)?.match(/^customer\.(\w+)$/) ?? [];
    return field ? [[field, issue.message]] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}

export async function readJson(request: Request): Promise<unknown> {
  const chunks = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new Refusal(413, `Send at most ${MAX_BODY_BYTES} bytes`);
    chunks.push(chunk);
  }
  return await new Response(new Blob(chunks)).json().catch(() => {
    throw new Refusal(400, "The body is not JSON");
  });
}
