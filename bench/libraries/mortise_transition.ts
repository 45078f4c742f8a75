// Mortise's page again, with a way to create its components inside a transition.
import "./mortise.ts";
import type { BenchApp } from "./mortise.ts";
import { type ComponentRef, settled, startTransition } from "@mortise/core";
import { painted } from "../page/clock.ts";
import { makeCards } from "../page/data.ts";

/** Creates `count` components between two marks that a trace will show, then removes them. */
async function createCards(count: number, isSliced: boolean): Promise<void> {
  const app = document.querySelector("bench-app") as ComponentRef<BenchApp>;
  const cards = makeCards(count);
  await painted();
  console.timeStamp("begin");
  if (isSliced) startTransition(() => app.getInstance().cards.value = cards);
  else app.getInstance().cards.value = cards;
  await settled();
  console.timeStamp("end");
  // The check and the removal must not count as part of the last task.
  await painted();
  const shown = app.shadowRoot!.querySelectorAll("bench-card");
  if (!cards.every((card, at) => shown[at].shadowRoot!.textContent === card.label + card.count)) {
    throw new Error("The components do not show their props");
  }
  app.getInstance().cards.value = [];
  await painted();
}

Object.assign(globalThis, { createCards });
