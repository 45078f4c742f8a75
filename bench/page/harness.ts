import { drainMicrotasks, painted } from "./clock.ts";
import type { Subject } from "./data.ts";
import { immutableSubject, type State } from "./immutable.ts";
import { reset, type Step, WORKLOADS } from "./workloads.ts";

/** Milliseconds until the microtasks drained, and until style and layout were done too. */
export interface Sample {
  script: number;
  total: number;
}

/** What a library's page offers the runner, as `globalThis.bench`. */
export interface Bench {
  /** Sets the scene of a workload. */
  setUp(workload: string, scale: number): Promise<void>;
  /** Times the workload's change, and checks what the page then shows. */
  measure(): Promise<Sample>;
  clear(): Promise<void>;
}

function expectedContent({ rows, selected, cards }: State): string[] {
  return [
    ...rows.map((row) => `${row.id === selected ? "selected" : ""}|${row.id}|${row.label}|x|`),
    ...cards.map((card) => `${card.label}|${card.count}`),
  ];
}

function shownContent(root: ParentNode): string[] {
  const texts = (nodes: Iterable<Node>) => Array.from(nodes, (node) => node.textContent!.trim());
  return [
    ...Array.from(root.querySelectorAll("tr"), (row) => [row.className, ...texts(row.cells)]),
    ...Array.from(
      root.querySelectorAll("bench-card"),
      (card) => texts(card.shadowRoot!.querySelectorAll("b, span")),
    ),
  ].map((parts) => parts.join("|"));
}

/**
 * Offers a library to the runner. `start` adds a `<bench-app>` to the page, with the table and the
 * cards in its shadow root. Each sample gets a new one, so what a library leaves behind in one
 * sample does not slow it down in the next.
 */
export function expose(start: () => Subject): void {
  let subject = start();
  const state: State = { rows: [], selected: 0, cards: [] };
  const model = immutableSubject(state);
  let timed: Step;

  function check(): void {
    const shown = shownContent(document.querySelector("bench-app")!.shadowRoot!);
    const expected = expectedContent(state);
    for (let at = 0; at < Math.max(shown.length, expected.length); at++) {
      if (shown[at] !== expected[at]) {
        throw new Error(`Item ${at} shows "${shown[at]}", and should show "${expected[at]}"`);
      }
    }
  }

  const bench: Bench = {
    async setUp(workload, scale) {
      const steps = WORKLOADS[workload](scale);
      timed = steps[1];
      steps[0](subject);
      steps[0](model);
      await painted();
    },
    async measure() {
      const began = performance.now();
      timed(subject);
      await drainMicrotasks();
      const script = performance.now() - began;
      void document.body.offsetHeight;
      const total = performance.now() - began;
      timed(model);
      check();
      return { script, total };
    },
    async clear() {
      reset(subject);
      reset(model);
      await drainMicrotasks();
      document.querySelector("bench-app")!.remove();
      subject = start();
      await drainMicrotasks();
    },
  };
  Object.assign(globalThis, { bench });
}
