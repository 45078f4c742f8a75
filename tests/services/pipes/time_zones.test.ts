import assert from "node:assert/strict";
import { ROOT } from "../../support/bundle.ts";

for (const TZ of ["America/Los_Angeles", "Pacific/Apia", "Pacific/Pago_Pago", "Asia/Kathmandu"]) {
  Deno.test(`dates are read and shown right in ${TZ}`, async () => {
    const run = async (...args) => {
      const options = { args, cwd: ROOT, env: { TZ, NO_COLOR: "1" } };
      const { success, stdout } = await new Deno.Command(Deno.execPath(), options).output();
      const output = new TextDecoder().decode(stdout);
      assert.ok(success, output);
      return output;
    };
    assert.notEqual(+await run("eval", "console.log(new Date().getTimezoneOffset())"), 0);
    await run("test", "-A", "--no-check", "tests/behaviour/services/pipes/pipes_dates.test.ts");
  });
}
