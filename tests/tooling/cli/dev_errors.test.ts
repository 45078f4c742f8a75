// What `mortise dev` shows of an error that nothing catches.
import assert from "node:assert/strict";
import { eventually, textAt } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { get, PAGE, RUNTIMES } from "./dev_support.ts";

const FILES = {
  "index.html": `${PAGE}<x-kettle></x-kettle>`,
  "main.ts": `import "./src/the kettle.ts";
    import { boil } from "./src/water.ts";
    Object.assign(globalThis, { later: () => void Promise.resolve().then(boil) });
    addEventListener("error", (event) => event.error === "handled" && event.preventDefault());
    throw new RangeError("at <b>once</b>");`,
  "src/water.ts": `interface Unused {}

    export function boil(): void {
      throw new Error("no water");
    }`,
  "src/the kettle.ts": `import { Component, html } from "@mortise/core";
    import { boil } from "./water.ts";
    @Component({ selector: "x-kettle" })
    class Kettle {
      render() {
        return html\`<button @click=\${() => this.#start()}>Boil</button>\`;
      }
      #start() {
        boil();
      }
    }`,
};

for (const [runtime, create] of RUNTIMES) {
  pageTest(
    `${runtime}: an uncaught error shows with its place, until it is dismissed or mended`,
    async (page, errors) => {
      const app = await create(FILES);
      const shows = (text) => eventually(() => textAt(page, "#mortise-errors[open]"), text);
      const isGone = () => eventually(async () => !await page.$("#mortise-errors"), true);
      const press = () => page.$eval("x-kettle >>> button", (button) => button.click());
      await app.serve(async ({ url }) => {
        await page.goto(url);
        await shows(/main\.ts:5: RangeError: at <b>once<\/b>\n {2}5 \| throw new RangeError/);
        await page.click("#mortise-errors button");
        await isGone();

        await page.evaluate('reportError("handled"); later()');
        await shows(/caught\.\n\nsrc\/water\.ts:4: Error: no water\n.*$/);
        await page.keyboard.press("Escape");
        await isGone();

        // The patch has `render` alone, so `#start` moves down in the file and not in the page.
        app.edit("src/the kettle.ts", "render() {", "render() {\n\nnull.lid;");
        await shows(/src\/the kettle\.ts:7: TypeError.*\n {2}7 \| null\.lid;/);
        app.edit("src/the kettle.ts", "null.lid;", "");
        await isGone();
        await eventually(() => press().then(() => textAt(page, "#mortise-errors")), /water\.ts:4/);
        await shows(/from src\/the kettle\.ts:11\n {2}from src\/the kettle\.ts:8/);

        assert.equal((await get(url, "/@mortise/place", {}, "POST")).status, 400);
        await page.goto("about:blank");
      });
      errors.length = 0;
    },
    { only: runtime === "Node" ? "Chromium" : undefined },
  );
}
