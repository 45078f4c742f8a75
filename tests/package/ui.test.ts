// /ui as it is published: the CDN file, and what a bundler keeps of the npm package.
import assert from "node:assert/strict";
import { cdnFiles, DIST } from "./support/cdn.ts";
import { inPage } from "./support/page.ts";
import { projectWithTarball } from "./support/project.ts";

const TAGS = {
  ModalService: "mt-modal",
  MtList: "mt-list",
  MtSelect: "mt-select",
  MtToggle: "mt-toggle",
  NotificationService: "mt-notifications",
};

const MARKUP = `<!doctype html><script type="module">
  import { bootstrap, Component, html, TranslationService } from "${DIST}/mortise.min.js";
  import { ModalService, MtSelect } from "${DIST}/mortise.ui.min.js";
  const app = bootstrap({ components: [MtSelect] });
  app.get(TranslationService).setTranslate({ mortise: { choose: "Choisir" } }, "fr");
  app.get(TranslationService).setLanguage("fr");
  const component = Component({ selector: "size-form", shadow: false, register: false }, class {
    render = () => html\`<mt-select .options=\${["S", "M"]}></mt-select>\`;
  });
  app.get(ModalService).open({ title: "Size", component });
</script>`;

Deno.test("the ui file shares the core file's app, components and translations", () =>
  inPage(
    { "/": MARKUP, ...cdnFiles },
    async (page) => {
      const shown = () => page.$eval("mt-select >>> button", (node) => node.textContent.trim());
      assert.equal(await shown(), "Choisir");
      await page.keyboard.type("m\n");
      assert.equal(await shown(), "M");
      assert.equal(await page.evaluate("litHtmlVersions.length"), 1);
      assert.equal(await page.evaluate('customElements.get("mt-toggle")'), undefined);
      assert.deepEqual(
        await page.evaluate(`import("${DIST}/mortise.ui.min.js").then(Object.keys)`),
        Object.keys(TAGS),
      );
    },
  ));

Deno.test("a bundle of one control has no other, no translations and no decorator helpers", async () => {
  const project = await projectWithTarball();
  for (const [name, tag] of Object.entries(TAGS)) {
    project.write("one.js", `export { ${name} } from "@mortise/core/ui";`);
    const code = await project.bundle("one.js", { minify: true });
    const marks = [...Object.values(TAGS).map((tag) => `selector:"${tag}"`), "setTranslate"];
    assert.deepEqual(marks.filter((mark) => code.includes(mark)), [`selector:"${tag}"`]);
    assert.doesNotMatch(code, /addInitializer (after|can)/);
  }
});
