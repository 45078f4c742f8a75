// Mistakes that stop nothing, and would otherwise leave no sign.
import { assert, test } from "../../../support/test.ts";
import { component, mount, nextTask } from "../../../support/page.ts";
import { warningsOf } from "../../../support/warnings.ts";
import { resource } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

test("a string of markup on a server gives a warning, and plain text none", async () => {
  const lines = await warningsOf(async () => {
    await renderToString("<a-b></a-b>");
    await renderToString("1 < 2");
  });
  assert.lengthOf(lines, 1);
  assert.match(lines[0], /text.* html`/);
});

test("a resource's failure is told with its tag, unless something reads it", async () => {
  for (const member of ["value", "error"]) {
    const tag = component(
      class {
        data = resource(() => Promise.reject(new Error("no data")));
        render = () => `${this.data[member]}`;
      },
    );
    const lines = await warningsOf(() => mount(tag).then(nextTask));
    assert.lengthOf(lines, member === "value" ? 1 : 0);
    for (const line of lines) {
      assert.match(line, new RegExp(`<${tag}>: a resource failed.*no data`));
    }
  }
});
