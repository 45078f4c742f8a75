import assert from "node:assert/strict";
import { computed, effect, reactive, signal } from "@mortise/core";
import { collect } from "../../support/heap.ts";

Deno.test("looking up absent keys leaves nothing behind, whoever looks", async () => {
  const words = reactive<Record<string, number>>({});
  const typed = signal("");
  const isKnown = computed(() => `c${typed.value}` in words);
  const stop = effect(() => void words[`e${typed.value}`]);
  const before = await collect();
  for (let count = 0; count < 30_000; count++) {
    typed.value = `${count}`;
    assert.ok(!isKnown.value && !words[`k${count}`]);
  }
  const growth = await collect() - before;
  assert.ok(growth < 1e6, `${growth} bytes stayed`);
  words[`c${typed.value}`] = 1;
  assert.ok(isKnown.value);
  stop();
});
