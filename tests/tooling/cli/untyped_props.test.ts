// A Boolean or a number whose attribute would be read as text.
import assert from "node:assert/strict";
import { attempt } from "../../../tools/build/run.ts";
import { eventually } from "../../support/dev_server.ts";
import { DENO_OPTIONS } from "../check/support.ts";
import { denoApp, MAIN } from "./build_support.ts";
import { createApp } from "./dev_support.ts";

const SOURCE = `import { Component, Prop, type PropOptions } from "@mortise/core";
  const shared: PropOptions = { type: Number };
  @Component({ selector: "x-card" }) export class Card<T> {
    @Prop() flag?: boolean;
    @Prop({ reflect: true }) size?: 1 | 2;
    @Prop() chosen: number | null = null;
    @Prop() count = 0;
    @Prop() item?: T;
    @Prop() key?: string | number;
    @Prop() loose: any;
    @Prop() empty = null;
    @Prop() private own = 1;
    @Prop(shared) other?: number;
    @Prop({ type: Number }) typed?: number;
    @Prop({ attribute: false }) inner?: boolean;
  }`;

for (const flags of [[], ["--library"]]) {
  Deno.test(`${["build", ...flags].join(" ")} refuses just the props that need a type`, async () => {
    const app = denoApp({ "index.html": MAIN, "src/main.ts": SOURCE });
    await app.refuses(
      ["build", ...flags],
      /src\/main\.ts:4:13: flag .*write @Prop\(\{ type: Boolean \}\) \(and 2 more\)/,
    );
  });
}

Deno.test("dev says which prop needs a type", async () => {
  await createApp({ "main.ts": SOURCE }).serve(async (server) => {
    await eventually(() => /flag has no initial value/.test(server.output()), true);
  });
});

for (const experimentalDecorators of [false, true]) {
  const kind = experimentalDecorators ? "legacy" : "standard";
  Deno.test(`under ${kind} decorators, the types ask for a prop's type`, async () => {
    const compilerOptions = { ...DENO_OPTIONS, experimentalDecorators };
    const app = denoApp({ "main.ts": SOURCE }, { compilerOptions });
    const { output } = await attempt("deno", ["check", "main.ts"], app.folder);
    const found = [...output.matchAll(/write @Prop\(\{ type: (\w+)[^]*?main\.ts:(\d+):/g)];
    assert.deepEqual(found.map(([, type, line]) => `${line} ${type}`), [
      "4 Boolean",
      "5 Number",
      "6 Number",
    ]);
    assert.match(output, /Found 3 errors/);
  });
}
