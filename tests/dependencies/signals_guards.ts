// What src/core/reactivity/tracker.ts takes from the inside of @preact/signals-core.
import assert from "node:assert/strict";
import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import {
  currentSubscriber,
  NO_SUBSCRIBER,
  OTHER_SUBSCRIBER,
  OWN_TRACKER,
  Tracker,
} from "../../src/core/reactivity/tracker.ts";

function follow(tracker, read) {
  const end = tracker.start();
  read();
  end();
}

export const guards = [];
const guard = (members, name, check) => guards.push({ members, name, check });

export function worksAlone() {
  const source = signal(1);
  const double = computed(() => source.value * 2);
  const seen = [];
  effect(() => void seen.push(double.value));
  source.value++;
  assert.deepEqual(seen, [2, 4]);
}

guard(["S", "s", "f"], "a tracker tells whether it runs, and whether it follows anything", () => {
  const tracker = new Tracker();
  const source = signal(0);
  follow(tracker, () => assert.ok(tracker.isRunning));
  assert.deepEqual([tracker.isRunning, tracker.isIdle], [false, true]);
  follow(tracker, () => source.value);
  assert.equal(tracker.isIdle, false);
  follow(tracker, () => {});
  assert.equal(tracker.isIdle, true);
});

guard(
  ["c"],
  "a tracker wakes its job for a real change of what it last read, and stays subscribed",
  () => {
    let [wakes, subscriptions] = [0, 0];
    const tracker = Object.assign(new Tracker(), { job: { schedule: () => wakes++ } });
    const [first, second] = [signal(0, { watched: () => subscriptions++ }), signal(0)];
    const isLarge = computed(() => second.value > 9);
    follow(tracker, () => first.value);
    batch(() => (first.value++, first.value++));
    assert.equal(wakes, 1);
    follow(tracker, () => [first.value, isLarge.value]);
    second.value++;
    assert.deepEqual([wakes, subscriptions], [1, 1]);
    follow(tracker, () => isLarge.value);
    first.value++;
    assert.equal(wakes, 1);
    second.value = 10;
    assert.equal(wakes, 2);
    tracker.dispose();
    second.value = 0;
    assert.equal(wakes, 2);
  },
);

guard(
  ["n", "t", "i"],
  "the graph tells who would follow a read, and the asking subscribes no tracker",
  () => {
    const tracker = new Tracker();
    const ask = () => currentSubscriber(tracker);
    const answers = [ask()];
    follow(tracker, () => answers.push(ask(), untracked(ask), computed(ask).value, ask()));
    assert.deepEqual(answers, [
      NO_SUBSCRIBER,
      OWN_TRACKER,
      NO_SUBSCRIBER,
      OTHER_SUBSCRIBER,
      OWN_TRACKER,
    ]);
    follow(tracker, ask);
    assert.ok(tracker.isIdle);
    assert.equal(computed(() => currentSubscriber(undefined)).value, OTHER_SUBSCRIBER);
  },
);

guard(
  ["S"],
  "an effect that has asked is held by nothing, and goes on following its signals",
  () => {
    const source = signal(0);
    const seen = [];
    let probe;
    const stop = effect(function () {
      currentSubscriber(undefined);
      probe ??= this.s.S;
      seen.push(source.value);
    });
    source.value++;
    source.value++;
    assert.deepEqual(seen, [0, 1, 2]);
    // Its `_targets`, and the `_target` of its `_node`.
    assert.deepEqual([probe === source, probe.t, probe.n.t], [false, undefined, undefined]);
    stop();
  },
);
