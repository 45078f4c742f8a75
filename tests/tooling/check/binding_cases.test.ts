// The checker's side of the table of bindings, which the other back ends run in a browser.
import assert from "node:assert/strict";
import { components, moduleOf } from "../../core/template/bindings/source.ts";
import { CHECKERS, reportsOf } from "./support.ts";

Deno.test("the checker reports just the bindings that the table says", async () => {
  const cases = components(["html", "view"]);
  const source = moduleOf(cases);
  const lines = source.split("\n");
  const app = await CHECKERS.Deno({
    "src/main.ts": source,
    "src/other.d.ts": 'interface HTMLElementTagNameMap { "case-other": HTMLElement }',
  });
  const reports = await reportsOf(app);
  const wrong = cases.flatMap(({ line, label, syntax, reported }) => {
    const wanted = typeof reported === "string" ? reported : reported?.[syntax];
    const at = reports.findIndex((one) =>
      one.startsWith(`src/main.ts(${lines.indexOf(line) + 1},`)
    );
    const [said = ""] = at < 0 ? [] : reports.splice(at, 1);
    return (wanted ? said.includes(wanted) : !said) ? [] : `${label}: ${said || "no report"}`;
  });
  assert.deepEqual([...wrong, ...reports], []);
});
