import { type ElementPart, nothing } from "lit-html";
import { type PartInfo, PartType } from "lit-html/async-directive.js";
import { Task } from "../reactivity/scheduler.ts";
import { OwnedDirective } from "./owner.ts";
import type { BindingPlace } from "./scan.ts";

/** A directive that keeps an element in step with its arguments, and with the signals among them. */
export abstract class ElementDirective<Arguments extends unknown[]> extends OwnedDirective {
  /** Where it stands in its template. Mortise's `html` fills this in. */
  declare place?: BindingPlace;
  protected part!: ElementPart;
  protected args!: Arguments;
  protected readonly job: Task = new Task(() => this.job.track(() => this.apply()), this.owner);

  constructor(info: PartInfo, name: string) {
    super(info);
    if (info.type !== PartType.ELEMENT) {
      throw new TypeError(`${name}() belongs inside a tag, as in <input \${${name}(…)}>`);
    }
  }

  /** Writes to the element. It runs again when something that it read changes. */
  protected abstract apply(): void;

  render(..._args: Arguments): unknown {
    return nothing;
  }

  override update(part: ElementPart, args: unknown[]): unknown {
    this.part = part;
    this.args = args as Arguments;
    if (this.isConnected) this.job.run();
    return nothing;
  }

  override disconnected(): void {
    this.job.stop();
  }

  override reconnected(): void {
    this.job.schedule();
  }
}
