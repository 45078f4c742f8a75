/**
 * What `mortise build` and the Vite plugin put in place of `html` and `Component`, where a script
 * shows that it needs less. Do not import it yourself: it fits only the compiler of the same release.
 *
 * @module
 */

export { plainTemplate } from "../template/html.ts";
export { shadowComponent } from "./component.ts";
