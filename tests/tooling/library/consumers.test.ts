// A packed library, used from outside: in a real browser, and by each framework's own checker.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { inPage } from "../../package/support/page.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { filesIn } from "../../package/support/tarball.ts";
import { eventually, textAt } from "../../support/dev_server.ts";
import { packLibrary } from "./published.ts";

const TOOLS = ["react", "react-dom", "vue", "vue-tsc", "svelte", "svelte-check"];
const app = await projectWithTarball(
  (await packLibrary("node")).tarball,
  ...TOOLS.map((name) => `${name}@${PINNED[name]}`),
  ...["typescript@5.9.3", "@types/react@19", "@types/react-dom@19", "esbuild@0.28", "parse5@8"],
);

const DRINKS = JSON.stringify([{ name: "Sencha", price: 3 }, { name: "Assam", price: 2 }]);
const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  moduleResolution: "bundler",
  noEmit: true,
  skipLibCheck: true,
  types: [],
};

/** Only the first drink shows, and a click on it reaches the app. */
function assertPicks(
  files,
  body = '<div id="app"></div><script type="module" src="/app.js"></script>',
  says = "Sencha",
) {
  return inPage({ "/": `<!doctype html>${body}`, ...files }, async (page) => {
    const names = () =>
      page.$$eval(">>> [part=choice]", (all) => all.map((one) => one.textContent));
    await eventually(names, ["Sencha"]);
    await eventually(() => textAt(page, ">>> i"), "A leaf");
    await page.click(">>> [part=choice]");
    await eventually(() => textAt(page, ">>> output"), says);
  });
}

/** The right file passes, and each wrong one, made by one replacement in it, fails. */
async function assertChecks(folder, extension, right, mistakes, command) {
  const names = mistakes.map(([from, to], at) => {
    assert.ok(right.includes(from), from);
    app.write(`${folder}/wrong_${at}.${extension}`, right.replace(from, to));
    return `wrong_${at}`;
  });
  const { output } = await app.attempt("node", ...command);
  assert.deepEqual(
    [...new Set(output.match(/\w+(?=\.(tsx?|vue|svelte)[(:"])/g))].sort(),
    names,
    output,
  );
}

Deno.test("a plain page uses the files that have Mortise inside", async () => {
  const dist = join(app.folder, "node_modules/tea-kit/dist");
  const scripts = filesIn(dist).filter((path) => path.endsWith(".js"));
  await assertPicks(
    Object.fromEntries(
      scripts.map((path) => [`/dist/${path}`, Deno.readTextFileSync(join(dist, path))]),
    ),
    `<script type="module" src="/dist/loader.js"></script>
    <tea-picker max-rows="1" drinks='${DRINKS}'></tea-picker><output></output>
    <script>addEventListener("picked", (event) => document.querySelector("output").append(event.detail.name))</script>`,
  );
});

Deno.test("a Mortise app shares its services with the library, and checks its templates", async () => {
  const right = `import { Component, html, inject, signal } from "@mortise/core";
    import { type Drink, Tally } from "tea-kit";
    @Component({ selector: "tea-room" })
    export class Room {
      tally = inject(Tally);
      name = signal("");
      render() {
        return html\`<tea-picker .drinks=\${${DRINKS}} max-rows="1" size="large"
          @picked=\${(event: CustomEvent<Drink>) => this.name.value = event.detail.name}></tea-picker>
          <output>\${this.name} \${this.tally.total}</output>\`;
      }
    }`;
  app.write("mortise/right.ts", right);
  app.write("mortise/tsconfig.json", { compilerOptions: OPTIONS });
  const code = await app.bundle("mortise/right.ts");
  await assertPicks(
    { "/app.js": code },
    '<tea-room></tea-room><script type="module" src="/app.js"></script>',
    "Sencha 1",
  );
  assert.equal(code.match(/litHtmlVersions/g).length, 1);
  await assertChecks("mortise", "ts", right, [
    [".drinks", ".drniks"],
    ['size="large"', ".total=${1}"],
    ['size="large"', 'total="1"'],
    ['"large"', '"huge"'],
    ["@picked", "@pickde"],
    [":3", ':"3"'],
    ["<Drink>", "<{ name: string; price: string }>"],
  ], ["node_modules/.bin/mortise", "check", "mortise"]);
});

Deno.test("React 19 uses it, and tsc knows its props and events", async () => {
  const right = `import "tea-kit/tea-picker";
    import "tea-kit/react";
    import { useState } from "react";
    import { createRoot } from "react-dom/client";
    function App() {
      const [name, setName] = useState("");
      return <>
        <tea-picker drinks={${DRINKS}} max-rows={1} size="large" className="a" key="a" ref={(picker) => void picker?.maxRows}
          onpicked={(event) => setName(event.detail.name)} ondrinks-seen={(event) => event.detail.length}>
          <b slot="note">Fresh</b>
        </tea-picker>
        <output>{name}</output>
      </>;
    }
    createRoot(document.querySelector("#app")!).render(<App />);`;
  app.write("react/right.tsx", right);
  app.write("react/tsconfig.json", { compilerOptions: { ...OPTIONS, jsx: "react-jsx" } });
  await assertPicks({ "/app.js": await app.bundle("react/right.tsx") });
  await assertChecks("react", "tsx", right, [
    ["drinks=", "drniks="],
    ['size="large"', "total={1}"],
    ['"large"', '"huge"'],
    ["onpicked", "onpickde"],
    ["detail.name", "detail.cost"],
    ["{1}", "{[1]}"],
  ], ["node_modules/typescript/bin/tsc", "-p", "react"]);
});

Deno.test("Vue 3 uses it, and vue-tsc knows its props and events", async () => {
  const right = `<script setup lang="ts">
    import "tea-kit/tea-picker";
    import "tea-kit/vue";
    import { ref } from "vue";
    const name = ref("");
    const drinks = ${DRINKS};
    </script>
    <template>
      <tea-picker :drinks="drinks" :max-rows="1" size="large" class="a" @click="(event) => event.clientX"
        @picked="name = $event.detail.name" @drinks-seen="(event) => event.detail.length">
        <b slot="note">Fresh</b>
      </tea-picker>
      <output>{{ name }}</output>
    </template>`;
  app.write("vue/right.vue", right);
  app.write("vue/tsconfig.json", {
    compilerOptions: OPTIONS,
    include: ["*.vue"],
    vueCompilerOptions: { checkUnknownProps: true, checkUnknownEvents: true },
  });
  app.write(
    "vue/compile.js",
    `import { readFileSync, writeFileSync } from "node:fs";
    import { compileScript, parse } from "vue/compiler-sfc";
    const compilerOptions = { isCustomElement: (tag) => tag.includes("-") };
    const { descriptor } = parse(readFileSync("vue/right.vue", "utf8"), { templateParseOptions: compilerOptions });
    const { content } = compileScript(descriptor, { id: "a", inlineTemplate: true, genDefaultAs: "App", templateOptions: { compilerOptions } });
    writeFileSync("vue/out.ts", content + '\\nimport { createApp } from "vue"; createApp(App).mount("#app");');`,
  );
  await app.run("node", "vue/compile.js");
  await assertPicks({ "/app.js": await app.bundle("vue/out.ts") });
  await assertChecks("vue", "vue", right, [
    [":drinks", ":drniks"],
    ['size="large"', ':total="1"'],
    ['"large"', '"huge"'],
    ["@picked", "@pickde"],
    ["detail.name", "detail.cost"],
    ['"1"', '"[1]"'],
  ], ["node_modules/vue-tsc/bin/vue-tsc.js", "-p", "vue"]);
});

Deno.test("Svelte 5 uses it, and svelte-check knows its props and events", async () => {
  const right = `<script lang="ts">
      import "tea-kit/tea-picker";
      import "tea-kit/svelte";
      let name = $state("");
      const drinks = ${DRINKS};
    </script>
    <tea-picker drinks={drinks} max-rows={1} size="large" class="a" data-a="b"
      onpicked={(event) => name = event.detail.name} ondrinks-seen={(event) => event.detail.length}>
      <b slot="note">Fresh</b>
    </tea-picker>
    <output>{name}</output>`;
  app.write("svelte/right.svelte", right);
  app.write("svelte/tsconfig.json", { compilerOptions: OPTIONS, include: ["*.svelte"] });
  app.write(
    "svelte/compile.js",
    `import { readFileSync, writeFileSync } from "node:fs";
    import { compile } from "svelte/compiler";
    const { js } = compile(readFileSync("svelte/right.svelte", "utf8"), { name: "App" });
    writeFileSync("svelte/out.js", js.code + '\\nimport { mount } from "svelte"; mount(App, { target: app });');`,
  );
  await app.run("node", "svelte/compile.js");
  await assertPicks({ "/app.js": await app.bundle("svelte/out.js") });
  await assertChecks("svelte", "svelte", right, [
    ["drinks=", "drniks="],
    ['size="large"', "total={1}"],
    ['"large"', '"huge"'],
    ["onpicked", "onpickde"],
    ["detail.name", "detail.cost"],
    ["{1}", "{[1]}"],
  ], [
    "node_modules/svelte-check/bin/svelte-check",
    "--workspace",
    "svelte",
    "--tsconfig",
    "./tsconfig.json",
    "--output",
    "machine",
  ]);
});
