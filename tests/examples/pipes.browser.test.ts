import assert from "node:assert/strict";
import { withExamples } from "../support/examples.ts";
import { pageTest } from "../support/page_test.ts";

pageTest(
  "the pipes stay readable with a long title, and on a phone",
  (page) =>
    withExamples(async (url) => {
      await page.goto(`${url}pipes/`);
      await (await page.waitForSelector(">>> [name=title]")).type("w".repeat(120));
      for (const width of [1000, 320]) {
        await page.setViewport({ width, height: 700 });
        const cells = await page.$$eval(">>> td", (all) => all.map((cell) => cell.offsetWidth));
        assert.ok(Math.min(...cells) > 200, `a cell is ${Math.min(...cells)} of ${width} pixels`);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      }
    }),
);
