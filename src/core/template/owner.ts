import type { Part, RenderOptions } from "lit-html";
import { AsyncDirective, type PartInfo } from "lit-html/async-directive.js";
import { type Job, runningJob } from "../reactivity/scheduler.ts";
import { endWithItsPlace, outlastChildren } from "./direct/ending.ts";

/** lit-html hands these to every part that a component renders. */
export interface PartOptions extends RenderOptions {
  component?: Job;
}

/**
 * The job that a part is being rendered for, and that takes its errors. What a directive such as
 * `until` shows later is rendered outside any job, and belongs to the component.
 */
export function ownerOf(part: PartInfo | Part): Job | undefined {
  return runningJob ?? (part as { options?: PartOptions }).options?.component;
}

/** A directive that has work of its own, for the job that first rendered it. */
export abstract class OwnedDirective extends AsyncDirective {
  protected readonly owner: Job | undefined;

  constructor(part: PartInfo) {
    super(part);
    this.owner = ownerOf(part);
    endWithItsPlace(part);
    if ("startNode" in part) outlastChildren(this);
  }
}
