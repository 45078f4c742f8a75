// The table of scopes in the page. view/compiled.test.ts runs this again, on the code of a build.
import { assert, takeErrors, test } from "../../support/test.ts";
import { text } from "../../support/page.ts";
import { showView } from "../../support/view.ts";
import { FIELDS, SCOPE_CASES } from "../../view/scope_cases.ts";
import { settled } from "@mortise/core";

const twice = (value, content) => [content(value), content(value)];

for (const [name, { markup, shows, mistake }] of Object.entries(SCOPE_CASES)) {
  test(name, async () => {
    const { host } = await showView(markup, { ...FIELDS, show: String }, { directives: { twice } });
    await settled();
    if (mistake) assert.include(takeErrors()[0]?.message ?? "no error", mistake);
    else assert.equal(text(host), shows);
  });
}
