import { type ChildPart, nothing } from "lit-html";
import { AsyncDirective } from "lit-html/async-directive.js";
import { getCommittedValue, insertPart, isPrimitive } from "lit-html/directive-helpers.js";
import { intercept } from "./intercept.ts";
import { attach, isTemplate, type Root, showsCopyOf } from "./lit_internals.ts";
import { Region } from "./region.ts";

/** Passes on to a region what lit-html tells the directives below a part. */
class Relay extends AsyncDirective {
  region!: Region;

  render(): void {}

  override disconnected(): void {
    this.region.setConnected(false);
  }

  override reconnected(): void {
    this.region.setConnected(true);
  }
}

/** Leaves to lit-html the template or the items that a part has, and shows what comes after itself. */
class AdoptedRegion extends Region {
  #relay: Relay | undefined;

  override get parentNode(): Node {
    return this.part!.parentNode;
  }

  protected override get root(): undefined {
    return undefined;
  }

  override intercept(value: unknown, isFromDirective: boolean): boolean {
    const part = this.part!;
    const committed = getCommittedValue(part);
    if (Array.isArray(value) && Array.isArray(committed)) {
      while (committed.length < value.length) committed.push(adoptPart(insertPart(part)));
      return true;
    }
    if (!isPrimitive(value)) {
      if (isTemplate(value as object) && showsCopyOf(part, value as never)) return true;
      if (!this.#relay) {
        attach(this.#relay = Object.assign(new Relay(part), { region: this }), part);
        this.isConnected = this.#relay.isConnected;
      }
    }
    return super.intercept(value, isFromDirective);
  }
}

/** Puts a part that lit-html has hydrated on the direct path, and keeps its nodes. */
export function adoptPart(part: ChildPart): ChildPart {
  const region = new AdoptedRegion(part.options ?? {}).between(part.startNode!, part.endNode);
  const committed = getCommittedValue(part);
  region.part = part as Root;
  if (isPrimitive(committed)) region.shown = committed ?? nothing;
  else region.release();
  intercept(part, region);
  return part;
}
