import { type Signal, signal } from "@preact/signals-core";
import { type InjectionToken, token } from "../injection/token.ts";

/** The message for a key. A missing key gives `undefined`, and no warning. */
type LookUp = (key: string, params?: object) => string | undefined;

/** Filled in by `TranslationService`, for code that has words of its own and must not bundle it. */
export const OPTIONAL_MESSAGES: InjectionToken<Signal<LookUp | undefined>> = /* @__PURE__ */ token(
  "OptionalMessages",
  () => signal(undefined),
);
