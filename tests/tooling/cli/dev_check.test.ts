import assert from "node:assert/strict";
import { join } from "node:path";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { eventually, textAt } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { PAGE, RUNTIMES } from "./dev_support.ts";

const FILES = {
  "index.html": `${PAGE}<x-kettle></x-kettle>`,
  "main.ts": `import { Component, html, State } from "@mortise/core";
    @Component({ selector: "x-kettle" })
    export class Kettle {
      @State() cups = 0;
      render() {
        return html\`<button @click=\${() => this.cups++} .title=\${"a"}>Cups \${this.cups}</button>\`;
      }
    }`,
};

/** A checker that goes on only once the test lets it. */
function heldBack(tsc) {
  return `const { existsSync } = require("node:fs");
    const timer = setInterval(() => {
      if (existsSync("hold.txt")) return;
      clearInterval(timer);
      require(${JSON.stringify(tsc)});
    }, 20);`;
}

for (const [runtime, create] of RUNTIMES) {
  pageTest(
    `${runtime}: dev --check shows reports in the terminal and over the page`,
    async (page) => {
      const app = await create(FILES);
      if (runtime === "Node") {
        app.write("node_modules/typescript/package.json", { version: "5.9.3" });
        app.write(
          "node_modules/typescript/bin/tsc",
          heldBack(join(await pinnedTool("typescript-5"), "lib/tsc.js")),
        );
      } else {
        const config = JSON.parse(Deno.readTextFileSync(join(app.root, "deno.json")));
        app.write("deno.json", { ...config, compilerOptions: { lib: ["esnext", "dom"] } });
      }
      const isShown = async () => !!await page.$("#mortise-errors");
      const says = (text) => eventually(() => textAt(page, "x-kettle >>> button"), text);
      await app.serve(async ({ url, output }) => {
        await page.goto(url);
        await eventually(output, /The check found 0 errors/);
        await page.click("x-kettle >>> button");

        app.write("hold.txt", "");
        app.edit("main.ts", '.title=${"a"}>Cups', '.titel=${"a"}>Mugs');
        await says("Mugs 1");
        if (runtime === "Node") assert.ok(!await isShown());
        Deno.removeSync(join(app.root, "hold.txt"));
        const report =
          /main\.ts\(6,57\): error TS99003: <button> has no property titel; did you mean title\?/;
        await eventually(() => textAt(page, "#mortise-errors[open]"), report);
        assert.match(output(), report);

        // It stays away while an edit only moves it.
        await page.click("#mortise-errors button");
        app.edit("main.ts", "return html", "\nreturn html");
        await eventually(output, /main\.ts\(7,49\)/);
        app.edit("main.ts", "Mugs", "Pots");
        await says("Pots 1");
        assert.ok(!await isShown());

        app.edit("main.ts", "@click", "@clik");
        await eventually(isShown, true);
        app.edit("main.ts", "@clik", "@click");
        app.edit("main.ts", ".titel", ".title");
        await eventually(isShown, false);
        await says("Pots 1");
        await page.goto("about:blank");
      }, ["--check"]);
    },
    { only: "Chromium" },
  );
}
