export { placesOf } from "./load_key.ts";
