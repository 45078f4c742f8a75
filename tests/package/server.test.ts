import assert from "node:assert/strict";
import { projectWithTarball } from "./support/project.ts";

Deno.test("the server says to install parse5, and with it renders under Node", async () => {
  const project = await projectWithTarball();
  project.write(
    "serve.js",
    `import { Component, html, resource } from "@mortise/core";
    import { renderToResponse } from "@mortise/core/server";
    Component({ selector: "slow-word" }, class {
      word = resource(async () => "<done>");
      render = () => html\`<b>\${this.word.value}</b>\`;
    });
    const response = await renderToResponse(new Request("http://localhost/"), html\`<slow-word></slow-word>\`);
    console.log(await response.text());`,
  );
  await assert.rejects(project.run("node", "serve.js"), /npm install parse5/);
  await project.install("parse5@8");
  assert.match(
    await project.run("node", "serve.js"),
    /shadowrootmode="open".*<b><!--.*?-->&lt;done&gt;/,
  );
});
