import { inject, REQUEST, token } from "@mortise/core";
import { isLanguage, type Language } from "../common/model.ts";

/** The page's language. It is the first part of the path, and so the router's base. */
export const LANGUAGE = token<Language>("LANGUAGE", () => {
  const [, first] = new URL(inject(REQUEST)?.url ?? location.href).pathname.split("/");
  return isLanguage(first) ? first : "en";
});
