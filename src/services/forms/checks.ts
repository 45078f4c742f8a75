// A form's slow checks, such as "is this name free?". A `CheckRun` is one check of one value of one
// field. The list of runs is a computed, so a message goes in the very write that makes it stale, and
// follows a row that moves.
//
// Timers and requests are started and aborted apart from that, in `#advance`. That is a scheduled
// job and not an effect, which would look at the rows halfway through a swap (see field_tree.ts).
import { computed, type ReadonlySignal, signal, untracked } from "@preact/signals-core";
import { Task } from "../../core/reactivity/scheduler.ts";
import { holdLoad } from "../../core/reactivity/settled.ts";
import { byPath, type FieldNode, pathOf } from "./field.ts";
import type { FieldTree } from "./field_tree.ts";
import { isOwnerOnServer, keepWithOwner } from "./owner.ts";
import type { Validation } from "./validation.ts";
import { type Container, copy, isEqual, isRecord } from "./values.ts";

/** How long a field has to stay unchanged before its check runs, in milliseconds. */
const PAUSE = 300;

type CheckAnswer = string | null | undefined | void;

/** Gives a message if `value` is bad. It should pass `signal` on to what it awaits. */
export type Check<Value = unknown> = (
  value: Value,
  run: { signal: AbortSignal },
) => CheckAnswer | PromiseLike<CheckAnswer>;

type ChecksByPath = [path: string, check: Check][];

export function checksIn(checks: unknown = {}): ChecksByPath {
  const entries = isRecord(checks) && Object.entries(checks).filter(([, it]) => it !== undefined);
  if (entries && entries.every(([, it]) => typeof it === "function")) return entries as never;
  throw new TypeError(
    "useForm(): `checks` needs a function for each path, as in { name: async (value) => message }",
  );
}

/** Throws for a path that names no field, since its check would never run. */
export function assertPaths(checks: ChecksByPath, values: Container): void {
  for (const [path] of checks) {
    if (mayHave(values, path)) continue;
    throw new TypeError(
      `useForm(): the check "${path}" names no field; give the field an initial value, ` +
        `and write * for the rows of a list, as in "rows.*.name"`,
    );
  }
}

/** An empty list, or a group that is `null`, may have any fields later. */
function mayHave(value: unknown, path: string): boolean {
  if (!Array.isArray(value) && !isRecord(value)) return value == null;
  const members: [string, unknown][] = Array.isArray(value)
    ? (value.length ? value : [null]).map((item) => ["*", item])
    : Object.entries(value);
  return members.some(([key, member]) =>
    path === key || (path.startsWith(`${key}.`) && mayHave(member, path.slice(key.length + 1)))
  );
}

/** `"unanswered"` is for a run that threw, or whose component left. The next submit tries again. */
type Stage = "pausing" | "due" | "sent" | "answered" | "unanswered";

class CheckRun {
  readonly stage = signal<Stage>("pausing");
  message: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #controller: AbortController | undefined;

  constructor(readonly field: FieldNode, readonly value: unknown, readonly check: Check) {}

  get path(): string {
    return pathOf([this.field, ""])!;
  }

  get isPending(): boolean {
    return this.stage.value !== "answered" && this.stage.value !== "unanswered";
  }

  pause(onEnd: () => void): void {
    this.#timer ??= setTimeout(() => (this.endPause(), onEnd()), PAUSE);
  }

  endPause(): void {
    if (this.stage.value === "sent" || this.stage.value === "answered") return;
    clearTimeout(this.#timer);
    this.stage.value = "due";
  }

  async send(fail: (error: unknown) => void): Promise<void> {
    const { check, path } = this;
    const { signal } = this.#controller = new AbortController();
    this.stage.value = "sent";
    try {
      const message = await check(copy(this.value), { signal });
      if (signal.aborted) return;
      if (message != null && typeof message !== "string") {
        throw new TypeError(
          `The check of "${path}" gave ${typeof message}; return a message, or nothing if it passes`,
        );
      }
      this.message = message || undefined;
      this.stage.value = "answered";
    } catch (error) {
      if (signal.aborted) return;
      this.stage.value = "unanswered";
      fail(error);
    }
  }

  abort(): void {
    if (!this.isPending) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.stage.value = "unanswered";
    this.#controller?.abort();
  }
}

export class Checks {
  #tree: FieldTree;
  #validation: Validation;
  #checks: ChecksByPath;
  #fail: (error: unknown) => void;
  /** The value that each field had when the form was last clean. It needs no check. */
  #initial = signal(new Map<FieldNode, unknown>());
  #runsByField = new Map<FieldNode, CheckRun>();
  /** The runs that `#advance` saw last. */
  #started: CheckRun[] = [];
  /** Resolves at the next `#advance`. It is set only while a run is pending. */
  #nextAdvance: Promise<void> | undefined;
  #announceAdvance: (() => void) | undefined;

  /** A run for each checked field that has changed. */
  #runs = computed(() => {
    const [initial, before] = [this.#initial.value, this.#runsByField];
    this.#runsByField = new Map();
    for (const [field, check] of this.#checkedFields()) {
      const value = copy(this.#tree.read(field));
      if (initial.has(field) && isEqual(value, initial.get(field))) continue;
      const run = before.get(field);
      const isCurrent = run && isEqual(value, run.value);
      this.#runsByField.set(field, isCurrent ? run : new CheckRun(field, value, check));
    }
    return [...this.#runsByField.values()];
  });

  /** The runs that lack an answer. One whose value the schema refuses waits, and does not count. */
  #pending = computed(() => {
    const pending = this.#runs.value.filter((run) => run.isPending);
    if (!pending.length) return pending;
    const refused = Object.keys(this.#validation.errors.value);
    return pending.filter(({ path }) => !refused.some((bad) => `${bad}.`.startsWith(`${path}.`)));
  });

  readonly arePending: ReadonlySignal<boolean> = computed(() => !!this.#pending.value.length);

  readonly errors: ReadonlySignal<Record<string, string>> = computed(() =>
    byPath(
      this.#runs.value.filter((run) => run.stage.value === "answered" && run.message)
        .map((run) => [[run.field, ""], run.message!]),
    )
  );

  /** `fail` is called with what a check throws. */
  constructor(
    tree: FieldTree,
    validation: Validation,
    checks: ChecksByPath,
    fail: (error: unknown) => void,
  ) {
    this.#tree = tree;
    this.#validation = validation;
    this.#checks = checks;
    this.#fail = fail;
    this.acceptValues();
    // Nobody types on a server, and the browser runs the check for itself.
    if (!isOwnerOnServer()) keepWithOwner(() => this.#follow());
  }

  /** The fields whose check has given a message, or no answer. */
  get failedPaths(): string[] {
    return this.#runs.value.filter((run) => run.stage.value !== "answered" || run.message)
      .map((run) => run.path);
  }

  /** Takes the present values as the initial ones. */
  acceptValues(): void {
    const fields = this.#checkedFields().map(([field]) => field);
    this.#initial.value = new Map(fields.map((field) => [field, copy(this.#tree.read(field))]));
  }

  /** For a submit: ends every pause, and tries again where a check gave no answer. */
  startNow(): void {
    for (const run of this.#runs.value) run.endPause();
    this.#advance();
  }

  /** While a run is pending, a promise for the next change in the runs. */
  progress(): Promise<void> | undefined {
    this.#advance();
    return this.#nextAdvance;
  }

  #checkedFields(): [FieldNode, Check][] {
    return this.#checks.flatMap(([path, check]) =>
      this.#tree.findAll(path).map((field): [FieldNode, Check] => [field, check])
    );
  }

  #follow(): () => void {
    const job: Task = new Task(() => job.track(() => this.#advance()));
    // A service's form must not keep the component that happened to ask for that service.
    job.owner = undefined;
    untracked(() => {
      for (const { stage } of this.#runs.value) {
        if (stage.value === "unanswered") stage.value = "pausing";
      }
    });
    job.run();
    return () =>
      untracked(() => {
        job.stop();
        for (const run of this.#runs.value) run.abort();
        this.#advance();
      });
  }

  /** Aborts the stale runs, and takes each pending one as far as it can go. */
  #advance(): void {
    const [runs, pending] = [this.#runs.value, this.#pending.value];
    const hasSchemaAnswered = !!pending.length && !!this.#validation.result;
    untracked(() => {
      const current = new Set(runs);
      for (const run of this.#started) if (!current.has(run)) run.abort();
      this.#started = runs;
      const advance = (): void => this.#advance();
      for (const run of pending) {
        if (run.stage.value === "pausing") run.pause(advance);
        if (run.stage.value === "due" && hasSchemaAnswered) run.send(this.#fail).then(advance);
      }
      this.#announceAdvance?.();
      this.#nextAdvance = pending.length
        ? new Promise((resolve) => this.#announceAdvance = resolve)
        : undefined;
      if (this.#nextAdvance) holdLoad(this.#nextAdvance);
    });
  }
}
