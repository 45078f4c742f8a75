import { ROOT, runDeno } from "../../support/bundle.ts";

const CONTRACTS = [...Deno.readDirSync(`${ROOT}tests/package/types`)]
  .filter(({ name }) => !name.endsWith(".test.ts"))
  .map(({ name }) => `tests/package/types/${name}`);

Deno.test("right use compiles and wrong use does not, with standard decorators", async () => {
  await runDeno(["check", ...CONTRACTS]);
});

Deno.test("right use compiles and wrong use does not, with experimentalDecorators", async () => {
  const { name, exports, imports, compilerOptions } = JSON.parse(
    await Deno.readTextFile(`${ROOT}deno.json`),
  );
  const folder = await Deno.makeTempDir();
  const own = Object.entries(exports).map(([entry, path]) => [
    name + entry.slice(1),
    new URL(`../../../${path}`, import.meta.url).href,
  ]);
  try {
    await Deno.writeTextFile(
      `${folder}/deno.json`,
      JSON.stringify({
        imports: { ...imports, ...Object.fromEntries(own) },
        compilerOptions: { ...compilerOptions, experimentalDecorators: true },
      }),
    );
    await runDeno(["check", "--no-lock", "--config", `${folder}/deno.json`, ...CONTRACTS]);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
