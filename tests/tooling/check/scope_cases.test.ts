// The checker's side of the table of scopes. `show` takes nothing, so each call tells what it is given.
import assert from "node:assert/strict";
import { FIELDS, SCOPE_CASES } from "../../view/scope_cases.ts";
import { CHECKERS, reportsOf } from "./support.ts";

const cases = Object.entries(SCOPE_CASES);
const fields = Object.entries(FIELDS).map(([name, value]) => `${name} = ${JSON.stringify(value)};`);

const moduleOf = (markup, nth) =>
  `import { Component } from "@mortise/core";
  import { view } from "@mortise/core/view";
  const twice = (value: number, content: (value: number) => unknown) => [value, value].map(content);
  @Component({ selector: "case-${nth}", template: view(\`${markup}\`, { directives: { twice } }) })
  export class Case {
    ${fields.join(" ")}
    show(value: never) { return String(value); }
  }`;

Deno.test("the checker gives each name the scope and the type that the table says", async (t) => {
  const files = cases.map(([, { markup }], nth) => [`src/case_${nth}.ts`, moduleOf(markup, nth)]);
  const reports = await reportsOf(await CHECKERS.Deno(Object.fromEntries(files)));
  for (const [nth, [name, { types, mistake }]] of cases.entries()) {
    await t.step(name, () => {
      const own = reports.filter((one) => one.startsWith(`src/case_${nth}.ts(`));
      const said = own.map((one) =>
        mistake && one.includes(mistake)
          ? mistake
          : /Argument of type '(\w+)'/.exec(one)?.[1] ?? one
      );
      assert.equal(said.join(" "), mistake ?? types);
    });
  }
});
