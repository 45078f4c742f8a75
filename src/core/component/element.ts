export { createElementClass } from "./host.ts";
