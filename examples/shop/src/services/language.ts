import { token } from "@mortise/core";
import type { Language } from "../common/model.ts";

/** The page's language. It is the first part of the path, and so the router's base. */
export const LANGUAGE = token<Language>("LANGUAGE", () => "en");
