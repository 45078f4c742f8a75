import { type Animate, AnimateController, fadeIn, fadeOut, type Options } from "@lit-labs/motion";
import type { Renderer } from "@mortise/core";

const keyframeOptions = { duration: 200, easing: "ease-out" };

/** The list grows and shrinks with its rows. For `height`, the package would stretch them. */
export const LIST_MOTION: Options = { properties: ["blockSize"], keyframeOptions };

/** A row fades in, slides to a new place, and fades out. */
export const ROW_MOTION: Options = {
  in: fadeIn,
  out: fadeOut,
  properties: ["top"],
  keyframeOptions,
  stabilizeOut: true,
  onStart: liftOutIfLeaving,
};

/** Turns a component's animations off for as long as the user asks for less motion. */
export function setUpMotion(renderer: Renderer): void {
  const reduced = matchMedia("(prefers-reduced-motion: reduce)");
  const controller = new AnimateController(renderer.controllerHost, { disabled: reduced.matches });
  renderer.listen(reduced, "change", () => controller.disabled = reduced.matches);
}

/** A row that has gone is put back to fade out. It must take no room then, and no clicks. */
function liftOutIfLeaving({ element, isConnected }: Animate): void {
  if (isConnected) return;
  element.style.cssText = `position: absolute; inset: ${element.offsetTop}px 0 auto`;
  element.inert = true;
}
