import assert from "node:assert/strict";
import { runDeno } from "../support/bundle.ts";

Deno.test("/server loads in any runtime: it imports no adapter, no srvx and nothing of Node's", async () => {
  const { modules } = JSON.parse(await runDeno(["info", "--json", "src/server/mod.ts"]));
  const imported = modules.flatMap(({ dependencies = [] }) => dependencies)
    .filter(({ isDynamic }) => !isDynamic).map(({ specifier }) => specifier);
  assert.ok(imported.includes("devalue"));
  assert.deepEqual(imported.filter((name) => /^(node:|srvx)|\/adapters\//.test(name)), []);
});
