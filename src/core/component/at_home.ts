export { atHome } from "./host.ts";
