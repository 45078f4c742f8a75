import { type ChildPart, nothing } from "lit-html";
import { AsyncDirective } from "lit-html/async-directive.js";
import { getCommittedValue, insertPart, isPrimitive } from "lit-html/directive-helpers.js";
import { intercept } from "./intercept.ts";
import { attachDirective, isTemplate, type LitRootPart, showsInstanceOf } from "./lit_internals.ts";
import { Region, type TextValue } from "./region.ts";

/** Tells a region when lit-html disconnects or reconnects the part that it is in. */
class ConnectionRelay extends AsyncDirective {
  region!: Region;

  render(): void {}

  override disconnected(): void {
    this.region.setConnected(false);
  }

  override reconnected(): void {
    this.region.setConnected(true);
  }
}

/** For a hydrated part. lit-html updates the server's nodes, and the region shows what comes later. */
class AdoptedRegion extends Region {
  #relay: ConnectionRelay | undefined;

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
      if (isTemplate(value) && showsInstanceOf(part, value)) return true;
      if (!this.#relay) {
        attachDirective(
          this.#relay = Object.assign(new ConnectionRelay(part), { region: this }),
          part,
        );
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
  region.part = part as LitRootPart;
  if (isPrimitive(committed)) region.content = committed as TextValue ?? nothing;
  else region.release();
  intercept(part, region);
  return part;
}
