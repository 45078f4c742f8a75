import assert from "node:assert/strict";
import { counter } from "../../../bench/size/counter.ts";
import { MAIN, nodeApps, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");

Deno.test("a built counter has the guards and light slots only if it needs them", async () => {
  async function marksIn(changes) {
    const app = nodeApp(counter(changes));
    await app.build();
    const code = app.read(`dist/${app.built().find((path) => path.endsWith(".js"))}`);
    return ["refused to bind", "data-slot-of"].map((mark) => code.includes(mark));
  }
  assert.deepEqual(await marksIn(), [false, false]);
  assert.deepEqual(await marksIn({ shows: "html`<a href=${this.label}></a>`" }), [true, false]);
  const light = { option: "shadow: false", shows: "html`<slot></slot>`" };
  assert.deepEqual(await marksIn(light), [false, true]);
});

Deno.test("beside modules that need neither, guards and light slots still work", async () => {
  const app = nodeApp({
    "index.html": `${MAIN}<plain-box></plain-box>`,
    "src/main.ts": `import { Component, html } from "@mortise/core";
      import "./light.ts";
      Component({ selector: "plain-box" }, class {
        onError(error) { document.title = error.message; }
        render() { return html\`<light-box>\${"child"}</light-box>\`; }
      });`,
    "src/light.ts": `import { Component, html } from "@mortise/core";
      Component({ selector: "light-box", shadow: false }, class {
        render() { return html\`<a href=\${"javascript:void 0"}><slot></slot></a>\`; }
      });`,
  });
  await app.build();
  await visit(app, async ({ page, go }) => {
    await go("/");
    const link = await page.waitForSelector(">>> a");
    assert.deepEqual(await link.evaluate((a) => [a.href, a.textContent]), ["", "child"]);
    assert.match(await page.title(), /refused to bind href/);
  });
});

Deno.test("a static template and a class that decorate describes work when built", async () => {
  const app = nodeApp({
    "index.html": `${MAIN}<static-box label="Tea"></static-box>`,
    "src/main.ts": `import { Component, decorate, html as plain, Prop } from "@mortise/core";
      import { literal, withStatic } from "lit-html/static.js";
      const html = withStatic(plain);
      const tag = literal\`h2\`;
      Component({ selector: "static-box" }, decorate(class {
        label = "";
        render() { return html\`<\${tag} id=\${"a"}>\${plain\`<b>\${this.label}</b>\`}</\${tag}>\`; }
      }, { label: Prop() }));`,
  });
  await app.build();
  await visit(app, async ({ page, go }) => {
    await go("/");
    const heading = await page.waitForSelector(">>> h2#a");
    assert.equal(await heading.evaluate((one) => one.textContent), "Tea");
  });
});
