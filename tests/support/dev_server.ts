import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";

/** Waits until `read()` gives `expected`, or matches it. A page that reloads may throw meanwhile. */
export async function eventually(read, expected) {
  for (let tries = 600;; tries--) {
    try {
      return (expected instanceof RegExp ? assert.match : assert.deepEqual)(await read(), expected);
    } catch (error) {
      if (!tries) throw error;
      await pause(50);
    }
  }
}

/** Starts a server that prints its address, calls `use` with it, and ends it. */
export async function withServer([program, ...args], cwd, use) {
  const child = spawn(program === "deno" ? Deno.execPath() : program, args, {
    cwd,
    env: { ...process.env, NO_COLOR: "1" },
  });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => output += text);
  try {
    const address = /http:\/\/127\.0\.0\.1:\d+\/\S*/;
    await eventually(() => output, address);
    await use({ url: address.exec(output)[0], output: () => output });
  } catch (error) {
    console.error(`The server printed:\n${output}`);
    throw error;
  } finally {
    child.kill();
    await closed;
  }
}

/** The text of the first match of `selector`, which may go through shadow roots by `>>>`. */
export function textAt(page, selector) {
  return page.$eval(selector, (node) => node.textContent.trim());
}

export function styleAt(page, selector, property) {
  return page.$eval(selector, (node, name) => getComputedStyle(node)[name], property);
}
