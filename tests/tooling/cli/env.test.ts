// `.env` and `import.meta.env` in a build. The tests of `mortise dev` have the rest.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { denoApp, MAIN } from "./build_support.ts";

const SAMPLE = `PUBLIC_A=café
# A comment
export PUBLIC_B = two words # and a comment

  PUBLIC_C="#1\\n" # another
PUBLIC_D='\${as} \\n "written"'
PUBLIC_E=
PUBLIC_KEY="first
c2Vjb25k=
"
a line of another tool
DATABASE_URL=\${HOST}/shop#1`;

const SHOWS_ALL = { "index.html": MAIN, "src/main.ts": "globalThis.env = import.meta.env;" };

Deno.test("a .env reads the same with any line ends, and with a byte-order mark", async () => {
  const app = denoApp({ ...SHOWS_ALL, ".env.local/pyvenv.cfg": "" });
  for (const content of [SAMPLE, `\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`]) {
    app.write(".env", content);
    assert.doesNotMatch(await app.build(), /warning/);
    const page = {};
    runInNewContext(app.read(`dist/${app.built().find((path) => path.endsWith(".js"))}`), page);
    assert.deepEqual({ ...page.env }, {
      PUBLIC_A: "café",
      PUBLIC_B: "two words",
      PUBLIC_C: "#1\n",
      PUBLIC_D: '${as} \\n "written"',
      PUBLIC_E: "",
      PUBLIC_KEY: "first\nc2Vjb25k=\n",
    });
  }
});

Deno.test("a public value that would be misread fails the build, and none of it is told", async () => {
  // No scan of the source could tell that this code asks for a variable.
  const app = denoApp(SHOWS_ALL);
  const cases = [
    ['PUBLIC_A="open\nTOKEN=hunter2\nINCHES=7"', "2: PUBLIC_A holds another NAME= line"],
    ["PUBLIC_A:\nTOKEN=hunter2", "2: PUBLIC_A cannot be read"],
    ['TOKEN="hunter2\nPUBLIC_A=7"', "3: PUBLIC_A cannot be read"],
    ['PUBLIC_A="hunter2', "2: PUBLIC_A does not end with its quote"],
    ["PUBLIC_A=hunter#2", "2: PUBLIC_A is cut short by a #"],
    ["PUBLIC_A=#hunter2", "2: PUBLIC_A is cut short by a #"],
    ['PUBLIC_A="${hunter2}"', "2: PUBLIC_A has a .* not filled in"],
    ['PUBLIC_A="\\"hunter2\\""', "2: PUBLIC_A would keep the backslash"],
  ];
  for (const [lines, fault] of cases) {
    app.write(".env", `# Café\r\n${lines}\nLAST=1`);
    await app.refuses(["build"], new RegExp(`^mortise: \\.env:${fault}(?!.*hunter)`));
  }
});

Deno.test("a .env that is not UTF-8 fails the build", async () => {
  const app = denoApp(SHOWS_ALL);
  const saved = [["PUBLIC_A=é", "latin1"], ["\ufeffPUBLIC_A=1", "utf16le"], ["A=1", "utf16le"]];
  for (const [text, encoding] of saved) {
    app.write(".env.local", Buffer.from(text, encoding));
    await app.refuses(["build"], /^mortise: \.env\.local is not UTF-8 text; save it as UTF-8/);
  }
});

Deno.test("a build and its prerendered page get the public names, and no other", async () => {
  const app = denoApp({
    "index.html": `<!doctype html>${MAIN}<x-env></x-env>`,
    ".env": "PUBLIC_A=file\nPUBLIC_B=file\nPUBLIC_C=file\nTOKEN=hunter2",
    ".env.local": "PUBLIC_B=local\nPUBLIC_C=local",
    "src/main.ts": `import { bootstrap, Component, html, hydration } from "@mortise/core";
      const env = import.meta.env;
      const text = [import.meta.env.PUBLIC_A, import.meta.env.TOKEN, import.meta.env.PUBLIC_NONE,
        env?.TOKEN, ...Object.values(import.meta.env)].join();
      Component({ selector: "x-env" }, class { render() { return html\`\${text}\`; } });
      bootstrap({ plugins: [hydration] });`,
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
