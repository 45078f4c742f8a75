import type { Browser, Page } from "puppeteer-core";
import { serveFiles } from "../tests/support/serve.ts";
import type { Bench, Sample } from "./page/harness.ts";

declare const bench: Bench;

/** Cross-origin isolation gives `performance.now()` a resolution of 5 µs, in place of 100. */
const ISOLATED = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

/** One library's page, in a process of its own. */
export class Tab {
  private constructor(readonly page: Page, readonly close: () => Promise<void>) {}

  static async open(browser: Browser, code: string): Promise<Tab> {
    const markup = '<!doctype html><body><script type="module" src="/app.js"></script>';
    const server = serveFiles({ "/": markup, "/app.js": code }, ISOLATED);
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    page.on("pageerror", (error) => console.error(error));
    await page.goto(server.url);
    await page.waitForFunction("globalThis.bench");
    return new Tab(page, () => context.close().then(server.close));
  }

  /** Runs a workload once. `around` may wrap the timed part, to profile it or to weigh the heap. */
  async sample(
    workload: string,
    scale = 1,
    around = (measure: () => Promise<Sample>): Promise<Sample> => measure(),
  ): Promise<Sample> {
    await this.page.evaluate((name, size) => bench.setUp(name, size), workload, scale);
    const sample = await around(() => this.page.evaluate(() => bench.measure()));
    await this.page.evaluate(() => bench.clear());
    return sample;
  }

  /** The bytes that a workload adds and keeps: on the JavaScript heap, and with the DOM's heap too. */
  async weigh(workload: string): Promise<number[]> {
    const session = await this.page.createCDPSession();
    async function used(): Promise<number[]> {
      for (let pass = 0; pass < 3; pass++) {
        await session.send("HeapProfiler.collectGarbage");
      }
      const { usedSize, embedderHeapUsedSize } = await session.send("Runtime.getHeapUsage");
      return [usedSize, usedSize + embedderHeapUsedSize];
    }
    let bytes: number[] = [];
    await this.sample(workload, 1, async (measure) => {
      const before = await used();
      const sample = await measure();
      bytes = (await used()).map((after, at) => after - before[at]);
      return sample;
    });
    await session.detach();
    return bytes;
  }
}
