export type { Starter } from "./lifecycle.ts";
