// A view ends as an `html` template, and so has its check of what the parser would drop.
import { assert, takeErrors, test } from "../../support/test.ts";
import { component, find, mount } from "../../support/page.ts";
import { dynamic } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { view } from "@mortise/core/view";

const VIEWS = {
  "a form in a form": '<form><form [id]="first"></form></form><p [title]="second"></p>',
  "a cell outside a table": '<div><td [id]="first"></td></div><p [title]="second"></p>',
};

for (const [where, source] of Object.entries(VIEWS)) {
  test(`a view's binding on ${where} is an error, in a page and on a server`, async () => {
    const tag = component(
      class {
        first = "a";
        second = "b";
      },
      { template: view(source) },
    );
    assert.isNull(find(await mount(tag), "p"));
    assert.match(takeErrors()[0].message, /Cannot render the binding after/);
    const errors = [];
    await renderToString(dynamic(tag), { onError: (error) => errors.push(error) });
    assert.match(errors[0].message, /Cannot render the binding after/);
  });
}
