import { inject, REQUEST, token } from "@mortise/core";
import { isLanguage, type Language } from "../common/model.ts";

/** The first part of the path, if that is a language. */
export function languageInPath(request: Request | null | undefined): Language | undefined {
  const [, first] = new URL(request?.url ?? location.href).pathname.split("/");
  return isLanguage(first) ? first : undefined;
}

/** The page's language, which is also the router's base. */
export const LANGUAGE = token<Language>("LANGUAGE", () => languageInPath(inject(REQUEST)) ?? "en");
