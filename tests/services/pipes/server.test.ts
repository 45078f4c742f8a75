import assert from "node:assert/strict";
import { inject, pipes, resource, TranslationService } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { component, nextTask, textOf } from "../../server/support.ts";

Deno.test("after an await, a pipe on a server still formats in its own visitor's language", async () => {
  const price = component(
    class {
      static ObservedProperties = { language: String };
      words = inject(TranslationService);
      text = resource(async () => {
        await nextTask();
        return pipes.number(1234.5);
      });
      beforeMount = () => this.words.setLanguage(this.language);
      render = () => this.text.value;
    },
  );
  const pages = ["de", "en"].map((language) => renderToString(price(() => ({ language }))));
  assert.deepEqual(
    (await Promise.all(pages)).map(textOf),
    ["1.234,5", "1,234.5"],
  );
});
