import assert from "node:assert/strict";
import { html, inject, model, signal, TranslationService } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { MtList, MtSelect, MtToggle } from "@mortise/core/ui";
import { component, plain, textOf } from "./support.ts";

const components = [MtList, MtSelect, MtToggle];

Deno.test("the controls show their values with no DOM, and a closed select has no rows", async () => {
  const Row = component(
    class {
      static ObservedProperties = { item: Number, unit: String };
      render = () => `${this.item} ${this.unit}`;
    },
  );
  const markup = await renderToString(
    html`
      <mt-select .options=${["<b>", "other"]} ${model(signal("<b>"))}></mt-select>
      <mt-toggle checked></mt-toggle>
      <mt-list .items=${[1, 2]} row=${Row.tag} .itemProps=${{ unit: "kg" }}></mt-list>
    `,
    { components },
  );
  assert.equal(typeof document, "undefined");
  assert.match(textOf(markup), /^&lt;b(>|&gt;)\s+1 kg2 kg$/);
  assert.match(plain(markup), /role="switch"\s+aria-checked="true"/);
  assert.doesNotMatch(markup, / style=/);
});

Deno.test("each request has its own words", async () => {
  const Page = component(
    class {
      static ObservedProperties = { word: String };
      translations = inject(TranslationService);
      async beforeMount() {
        this.translations.setTranslate(() => ({ mortise: { choose: this.word } }), "fr");
        await this.translations.setLanguage("fr");
      }
      render = () => html`<mt-select></mt-select>`;
    },
  );
  const pages = ["Choisir", "Au choix"].map((word) =>
    renderToString(Page(() => ({ word })), { components })
  );
  assert.deepEqual((await Promise.all(pages)).map(textOf), ["Choisir", "Au choix"]);
});
