// `.env` and `import.meta.env` in a build. The tests of `mortise dev` have the rest.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { readEnv } from "../../../src/tooling/project/env.ts";
import { denoApp, MAIN } from "./build_support.ts";

function read(content) {
  const { values, faults } = readEnv({ root: denoApp({ ".env": content }).folder });
  const own = [...values].filter(([name]) => !Deno.env.has(name));
  return { values: Object.fromEntries(own), faults };
}

const SAMPLE = `PUBLIC_A=café
# A comment
export PUBLIC_B = two words # and a comment

  PUBLIC_C="say \\"#1\\"\\n" # another
PUBLIC_D='\${as} \\n written'
PUBLIC_E=#fff
PUBLIC_F=
KEY="first
c2Vjb25k=
"`;

Deno.test("a .env reads the same however it was saved", () => {
  const windows = SAMPLE.replaceAll("\n", "\r\n");
  const wide = () => Buffer.from(`\ufeff${windows}`, "utf16le");
  const values = {
    PUBLIC_A: "café",
    PUBLIC_B: "two words",
    PUBLIC_C: 'say "#1"\n',
    PUBLIC_D: "${as} \\n written",
    PUBLIC_E: "#fff",
    PUBLIC_F: "",
    KEY: "first\nc2Vjb25k=\n",
  };
  for (const content of [SAMPLE, windows, `\ufeff${windows}`, wide(), wide().swap16()]) {
    assert.deepEqual(read(content), { values, faults: [] });
  }
});

Deno.test("a line that cannot be read is known by its number, and none of it is told", () => {
  const cases = [
    ["hunter2", /write NAME=value/],
    ["TOKEN: hunter2", /write NAME=value/],
    ['TOKEN="hunter2', /never closed/],
    ['TOKEN="hunter"2', /after this value's closing quote/],
    ["TOKEN=${hunter2}", /not filled in/],
    ['PUBLIC_A="open\nTOKEN=hunter2\nINCHES=7"', /never closed/],
    ["TOKEN=hunter2\xe9", /not UTF-8/],
  ];
  for (const [line, text] of cases) {
    const { values, faults } = read(Buffer.from(`# Caf\xe9\n${line}\nLAST=1`, "latin1"));
    assert.deepEqual(faults.map(({ file, line }) => [file, line]), [[".env", 2]], line);
    assert.match(faults[0].text, text);
    assert.doesNotMatch(faults[0].text, /hunter/);
    assert.deepEqual([values.LAST, values.PUBLIC_A], ["1", undefined]);
  }
});

Deno.test("a build and its prerendered page get the public names, and no other", async () => {
  const app = denoApp({
    "index.html": `<!doctype html>${MAIN}<x-env></x-env>`,
    ".env": "PUBLIC_A=file\nPUBLIC_B=file\nPUBLIC_C=file\nTOKEN=hunter2",
    ".env.local": "PUBLIC_B=local\nPUBLIC_C=local",
    "src/main.ts": `import { Component, html } from "@mortise/core";
      const env = import.meta.env;
      const text = [import.meta.env.PUBLIC_A, import.meta.env.TOKEN, import.meta.env.PUBLIC_NONE,
        env?.TOKEN, ...Object.values(import.meta.env)].join();
      Component({ selector: "x-env" }, class { render() { return html\`\${text}\`; } });`,
  });
  Deno.env.set("PUBLIC_C", "shell");
  Deno.env.set("SHELL_TOKEN", "hunter3");
  try {
    await app.build("--prerender");
  } finally {
    Deno.env.delete("PUBLIC_C");
    Deno.env.delete("SHELL_TOKEN");
  }
  assert.match(app.read("dist/index.html"), />file,,,,file,local,shell</);
  const built = app.built().map((path) => app.read(join("dist", path)));
  assert.ok(built.some((text) => text.includes('PUBLIC_C:"shell"')));
  assert.ok(!built.some((text) => text.includes("hunter")));
});

Deno.test("a .env in another dialect is a warning, until the code asks for a variable", async () => {
  const app = denoApp({
    "index.html": MAIN,
    "src/main.ts": "console.log(1);",
    ".env": "A=1\nTOKEN: hunter2",
    ".env.local/pyvenv.cfg": "",
  });
  assert.match(await app.build(), /^warning: \.env:2:1: cannot read this line/m);
  app.write("src/main.ts", "console.log(import.meta.env.PUBLIC_A);");
  await app.refuses(["build"], /^mortise: \.env:2:1: cannot read this line(?!.*hunter)/);
});
