// An app with views from every kind of constant source, for each front door to build.
import assert from "node:assert/strict";

/** Only the parser of views has the first, and only jsep the second. */
export const PARSER = /needs brackets, as in|Expected exponent/;

export const VIEW_APP = {
  "src/list.html": `<h1 [class.full]="items.length > 2">{{ title |> uppercase }}</h1>\r
    <input #box [(value)]="draft" aria-label="Item">
    <button (click)="add(); box.focus()" [disabled]="!draft">Add</button>
    @let total = items.length;
    <ul>@for (let item of items; track item) {
      <li [style.order]="index"><tea-name [name]="item" /> {{ index + 1 }}/{{ total }}</li>
    } @empty { <li>None</li> }</ul>
    <p *unless="draft">\`Type\` \\ \${ {{ Math.max(total, 1) |> twice }} }</p>`,
  // JavaScript, where an import that is no longer used stays.
  "src/name.js": `import { Component } from "@mortise/core";
    import { view } from "@mortise/core/view";
    const BOLD = "<b>{{ name }}</b>";
    Component({ selector: "tea-name", template: view(BOLD + "!") }, class {
      static ObservedProperties = ["name"];
    });`,
  "src/list.ts": `import { Component, nothing } from "@mortise/core";
    import { view } from "@mortise/core/view";
    import markup from "./list.html" with { type: "text" };
    import "./name.js";
    export const Math = "not the global";
    @Component({
      selector: "tea-list",
      template: view(markup, {
        pipes: { twice: (count: number) => count * 2 },
        directives: { unless: (value, content) => value ? nothing : content() },
      }),
    })
    export class TeaList {
      title = "Teas";
      draft = "";
      items = ["green", "black"];
      add() { this.items.push(this.draft); this.draft = ""; }
    }`,
  "src/main.ts": `import { bootstrap, hydration } from "@mortise/core";
    import "./list.ts";
    bootstrap({ plugins: [hydration] });`,
};

function shown() {
  const root = document.querySelector("tea-list").shadowRoot;
  const names = [...root.querySelectorAll("tea-name")].map((one) => one.shadowRoot.textContent);
  return `${root.textContent} ${names}`.replace(/\s+/g, " ");
}

/** Opens a page in which a server has written `<tea-list>`, and uses it. */
export async function assertHydrates(page, go) {
  const complaints = [];
  page.on("console", (message) => {
    if (/warn|error/.test(message.type()) && !/404/.test(message.text())) {
      complaints.push(message.text());
    }
  });
  await page.evaluateOnNewDocument(() =>
    document.addEventListener("readystatechange", () => {
      globalThis.written ??= document.querySelector("tea-list").shadowRoot.querySelector("li");
    })
  );
  await go();
  await page.waitForFunction(() => !document.querySelector("tea-list[data-mortise]"));
  assert.equal(await page.evaluate(shown), "TEAS Add 1/2 2/2 `Type` \\ ${ 4 } green!,black!");
  assert.ok(await page.evaluate(() => globalThis.written.isConnected));
  await page.type(">>> input", "white");
  await page.click(">>> button");
  await page.waitForSelector(">>> h1.full");
  assert.equal(
    await page.evaluate(shown),
    "TEAS Add 1/3 2/3 3/3 `Type` \\ ${ 6 } green!,black!,white!",
  );
  assert.ok(await page.$(">>> input:focus"));
  assert.deepEqual(complaints, []);
}
