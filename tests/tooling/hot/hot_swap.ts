// What hot swap promises. `mortise dev` and Vite both run these tests.
import assert from "node:assert/strict";
import { join } from "node:path";
import { eventually, styleAt, textAt, withServer } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";

const COUNTER =
  `import { Component, html, inject, Injectable, Prop, State, type IHooks } from "@mortise/core";
import { UNIT } from "./plain.ts";
import styles from "./counter.css" with { type: "text" };

let clicks = 0;
export const seen = [];
const label = "Count";

@Injectable()
export class Store {
  total = 0;
  constructor() { globalThis.stores = (globalThis.stores ?? 0) + 1; }
}

class Base {
  #store = "the base's own";
  suffix() { return this.#store.slice(0, 0); }
}

@Component({ selector: "x-counter", styles })
export class Counter extends Base implements IHooks {
  @Prop() step = 1;
  @State() count = 0;
  #store = inject(Store);
  bound = this.#add.bind(this);
  arrow = () => "arrow";
  started = this.start();

  start() { return "early"; }
  mount() { this.#store.total = 0; }
  #add() { this.count += this.step; this.#store.total++; seen.push(++clicks); }
  get shown() { return this.count; }
  suffix() { return super.suffix(); }
  render() {
    return html\`<button @click=\${this.bound}>\${label}: \${this.shown}\${UNIT}\${this.suffix()}</button>\`;
  }
}`;

const FILES = {
  "index.html": `<!doctype html><link rel="icon" href="data:,">
    <script type="module" src="/main.ts"></script><x-counter></x-counter>`,
  "main.ts": `import { Counter, seen } from "./counter.ts";
    Object.assign(globalThis, { Counter, seen });`,
  "counter.ts": COUNTER,
  "counter.css": "button { color: rgb(1, 1, 1) }",
  "plain.ts": 'export const UNIT = "";',
};

const BUTTON = "x-counter >>> button";

/** A component with the counter's tag, for tests that bring their own. */
function counter(options, members, head = "") {
  return {
    "main.ts": 'import "./counter.ts";',
    "counter.ts": `import { Component, html, State } from "@mortise/core"; ${head}
      @Component({ selector: "x-counter", ${options} })
      class Counter { @State() count = 0; ${members} }`,
  };
}

const RENDER =
  "render() { return html`<button @click=${() => this.count++}>Count: ${this.count}</button>`; }";

/**
 * Declares the tests. `project` has Mortise and sass installed, and `command` starts the server.
 * `overlay` gives the text of the error that the page shows, or null.
 */
export function hotSwapTests({ project, command, files: shared = {}, overlay }) {
  let number = 0;

  function swapTest(name, files, body) {
    const folder = `case ${++number}`;
    pageTest(name, async (page, errors) => {
      const write = (path, text) => project.write(`${folder}/${path}`, text);
      for (const entry of Object.entries({ ...FILES, ...shared, ...files })) write(...entry);
      await withServer(command, join(project.folder, folder), async (server) => {
        const shows = (text, at = BUTTON) => eventually(() => textAt(page, at), text);
        const click = () => page.$eval(BUTTON, (button) => button.click());
        const isKept = () => page.evaluate(() => globalThis.isKept === true);
        async function countToThree() {
          await shows(/: 0/);
          await page.evaluate(() => globalThis.isKept = true);
          for (let clicks = 0; clicks < 3; clicks++) await click();
          await shows(/: 3/);
        }
        function edit(path, from, to) {
          const text = project.read(`${folder}/${path}`);
          assert.ok(text.includes(from), `${path} does not hold ${from}`);
          write(path, text.replace(from, () => to));
        }
        async function reloadsOn(...change) {
          edit(...change);
          await eventually(isKept, false);
          await countToThree();
        }
        const hasColor = (value, at = BUTTON) =>
          eventually(() => styleAt(page, at, "color"), `rgb(${value}, ${value}, ${value})`);
        await page.goto(server.url);
        await countToThree();
        await body({ page, errors, server, edit, shows, click, hasColor, reloadsOn });
        assert.ok(await isKept(), "the page was reloaded");
        // Or the page would log that it has lost the server.
        await page.goto("about:blank");
      });
      // Each test starts a server, so only the first few run in every browser.
    }, { only: number > 3 ? "Chromium" : undefined });
  }

  swapTest(
    "an edited template shows with the count still 3",
    {},
    async ({ page, edit, shows, click }) => {
      edit("counter.ts", "${label}: ", "New ${label}: ");
      await shows("New Count: 3");
      edit("counter.ts", '"Count"', '"Sum"');
      await shows("New Sum: 3");
      await click();
      await shows("New Sum: 4");
      await page.reload();
      await shows("New Sum: 0");
      await page.evaluate(() => globalThis.isKept = true);
      edit("counter.ts", "New ", "Newer ");
      await shows("Newer Sum: 0");
    },
  );

  swapTest(
    "new methods share the private members, services, variables and exports",
    {},
    async (app) => {
      app.edit("counter.ts", "this.count += this.step;", "this.count += this.#ten();");
      app.edit(
        "counter.ts",
        "  get shown",
        "  #ten() { return #store in this ? 10 : 0; }\n  get shown",
      );
      app.edit("counter.ts", "super.suffix()", "`${super.suffix()} of ${this.#store.total}`");
      app.edit("counter.ts", "return this.count;", "return -this.count;");
      await app.shows("Count: -3 of 3");
      await app.click();
      await app.shows("Count: -13 of 4");
      const facts =
        `[seen, stores, document.querySelector("x-counter").getInstance() instanceof Counter]`;
      assert.deepEqual(await app.page.evaluate(facts), [[1, 2, 3, 4], 1, true]);
    },
  );

  swapTest(
    "an edited sheet restyles old and new elements, and keeps their nodes",
    {},
    async (app) => {
      const button = await app.page.$(BUTTON);
      app.edit("counter.css", "1, 1, 1", "2, 2, 2");
      await app.hasColor(2);
      assert.ok(await button.evaluate((node) => node.isConnected));
      await app.page.evaluate(() => document.body.append(document.createElement("x-counter")));
      await app.hasColor(2, "x-counter + x-counter >>> button");
      app.edit("counter.ts", "${label}: ", "New: ");
      await app.shows("New: 3");
      await app.hasColor(2);
    },
  );

  swapTest("an edited part of a Sass sheet restyles a component with no shadow root", {
    ...counter(
      "styles, shadow: false",
      RENDER,
      'import styles from "./a.scss" with { type: "text" };',
    ),
    "a.scss": '@use "ink"; button { color: ink.$ink }',
    "_ink.scss": "$ink: rgb(1, 1, 1);",
  }, async ({ edit, hasColor }) => {
    await hasColor(1);
    edit("_ink.scss", "1, 1, 1", "2, 2, 2");
    await hasColor(2);
  });

  swapTest(
    "a root's edited styles replace the old ones in the document",
    counter('root: true, styles: "body { color: rgb(5, 5, 5) }"', RENDER),
    async ({ edit, hasColor }) => {
      await hasColor(5, "body");
      edit("counter.ts", "body { color: rgb(5, 5, 5) }", "button { color: rgb(6, 6, 6) }");
      await hasColor(6);
      await hasColor(0, "body");
    },
  );

  swapTest("an edited view shows in old and new elements", {
    ...counter(
      "template: view(source)",
      "",
      'import { view } from "@mortise/core/view"; import source from "./a.html" with { type: "text" };',
    ),
    "a.html": '<button (click)="count = count + 1">Count: {{ count }}</button>',
  }, async ({ page, edit, shows, click }) => {
    edit("a.html", "Count", "New");
    await shows("New: 3");
    await click();
    await shows("New: 4");
    await page.evaluate(() => document.body.append(document.createElement("x-counter")));
    await shows("New: 0", "x-counter + x-counter >>> button");
  });

  swapTest("edited JSX is swapped, with a function component beside it", {
    "tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" } },
    "main.ts": 'import "./view.tsx";',
    "view.tsx": `import { Component, State } from "@mortise/core";
      export function Label() { return <b>Count</b>; }
      @Component({ selector: "x-counter" })
      class Counter {
        @State() count = 0;
        render() { return <button onClick={() => this.count++}><Label />: {this.count}</button>; }
      }`,
  }, async ({ edit, shows }) => {
    edit("view.tsx", "<Label />", "New <Label />");
    await shows("New Count: 3");
  });

  swapTest("a class with no decorators is swapped, whatever shouldUpdate says", {
    "main.ts": 'import "./plain_counter.js";',
    "plain_counter.js": `import { Component, html, signal } from "@mortise/core";
      Component({ selector: "x-counter" }, class {
        #count = signal(0)
        shouldUpdate() { return false }
        render() { return html\`<button @click=\${() => this.#count.value++}>Count: \${this.#count}</button>\` }
      })`,
  }, async ({ edit, shows }) => {
    edit("plain_counter.js", "Count:", "New:");
    await shows("New: 3");
  });

  swapTest("a component is swapped under experimentalDecorators", {
    "tsconfig.json": { compilerOptions: { experimentalDecorators: true, target: "es2022" } },
  }, async ({ edit, shows }) => {
    edit("counter.ts", "${label}: ", "${this.#store.total} ${label}: ");
    await shows("3 Count: 3");
  });

  swapTest("a method that runs before a render is swapped, also where decorate says so", {
    "main.ts": 'import "./counter.ts";',
    "counter.ts":
      `import { BeforeRender, Component, decorate, html, Prop, State } from "@mortise/core";
      const loud = (_, __, { value }) => ({ value: () => value().toUpperCase() });
      class Counter {
        count = 0;
        @BeforeRender("count") name() { this.label = "Count"; }
        mark(changed) { this.sign = ""; }
        unit() { return ""; }
        get size() { return 1; }
        render() {
          return html\`<button @click=\${() => this.count++}>\${this.label}: \${this.count}\${this.sign}\${this.unit()}</button>\`;
        }
      }
      Component({ selector: "x-counter" }, decorate(Counter, {
        count: State(), mark: BeforeRender("count"), unit: loud, size: Prop(),
      }));`,
  }, async ({ edit, shows, click, reloadsOn }) => {
    await reloadsOn("counter.ts", "get size()", "set size(_) {} get size()");
    await reloadsOn("counter.ts", 'return "";', 'return " cups";');
    edit("counter.ts", '"Count"', '"Sum"');
    edit("counter.ts", 'this.sign = ""', 'this.sign = " after " + changed.get("count")');
    edit("counter.ts", "count++}>", "count++}>New ");
    await shows("New Count: 3 CUPS");
    await click();
    await shows("New Sum: 4 after 3 CUPS");
  });

  swapTest("a lazy component that was edited before it loaded arrives as edited", {
    "main.ts": `import "./counter.ts"; globalThis.load = () => import("./late.ts");`,
    "late.ts": `import { Component } from "@mortise/core";
      @Component({ selector: "x-late" }) class Late { render() { return "old"; } }`,
  }, async ({ page, edit, shows }) => {
    edit("late.ts", "old", "new");
    edit("counter.ts", '"Count"', '"Sum"');
    await shows("Sum: 3");
    await page.evaluate(
      'load().then(() => document.body.append(document.createElement("x-late")))',
    );
    await eventually(() => page.$eval("x-late", (node) => node.shadowRoot.textContent), "new");
  });

  swapTest("what cannot be swapped reloads the page", {}, async ({ reloadsOn, shows }) => {
    await reloadsOn("counter.ts", "@Prop() step = 1;", "@Prop() step = 1; @State() more = 1;");
    await reloadsOn("counter.ts", "@Prop()", "@Prop({ reflect: true })");
    await reloadsOn("counter.ts", '"arrow"', '"bow"');
    await reloadsOn("counter.ts", '"early"', '"sooner"');
    await reloadsOn("counter.ts", "mount() {", "mount() { this.step = 1;");
    await reloadsOn("counter.ts", '"x-counter",', '"x-counter", providers: [Store],');
    await reloadsOn("counter.ts", "  total = 0;", "  total = 1;");
    await reloadsOn("counter.ts", "let clicks = 0", "let clicks = 1");
    await reloadsOn("plain.ts", '""', '" times"');
    await shows("Count: 3 times");
  });

  swapTest("a text that a plain module holds too, or a wrapped method, reloads the page", {
    ...counter(
      "styles",
      `@loud word() { return "Count"; } ${RENDER.replace("Count", "${this.word()}")}`,
      `import styles from "./counter.css" with { type: "text" }; import "./theme.ts";
      function loud(method) { return () => method().toUpperCase(); }`,
    ),
    "theme.ts": 'import text from "./counter.css" with { type: "text" }; globalThis.theme = text;',
  }, async ({ page, reloadsOn, shows }) => {
    await reloadsOn("counter.css", "1, 1, 1", "2, 2, 2");
    assert.match(await page.evaluate("theme"), /2, 2, 2/);
    await reloadsOn("counter.ts", '"Count"', '"Sum"');
    await shows("SUM: 3");
  });

  swapTest(
    "a syntax error shows with its file and line, and its fix keeps the state",
    {},
    async (app) => {
      app.edit("counter.ts", '"Count";', '"Sum" +;');
      await eventually(() => app.page.evaluate(overlay), /counter\.ts:7:/);
      await eventually(app.server.output, /counter\.ts:7:/);
      app.edit("counter.ts", " +;", ";");
      await app.shows("Sum: 3");
      assert.equal(await app.page.evaluate(overlay), null);
      // Vite's client logs what it shows.
      app.errors.splice(
        0,
        Infinity,
        ...app.errors.filter((text) => !text.includes("counter.ts:7:")),
      );
    },
  );

  swapTest("a render that throws is reported, and its fix keeps the state", {}, async (app) => {
    app.edit("counter.ts", "  render() {", "  render() { missing();");
    await eventually(() => app.errors.join(), /missing is not defined/);
    app.errors.length = 0;
    app.edit("counter.ts", " missing();", " const label = 'Sum';");
    await app.shows("Sum: 3");
  });

  return swapTest;
}
