// A server may run a view as it is written while the page has it compiled, and has to hydrate it.
import assert from "node:assert/strict";
import { Component, dynamic } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { view } from "@mortise/core/view";
import { view as compiled } from "../support/compiled_view.ts";

const VIEWS = [
  `<h1 title="a {{ name }}" [class.on]="on" class="b">{{ name |> uppercase }} &amp; {{ on }}</h1>`,
  `<input #box [(value)]="name" (input)="box.focus()" [disabled]="on" [attr.lang]="name">`,
  `<p [style.order]="1" style="top: 0" [class]="{ on }" [style]="{ left: 0 }" (click)="on = !on"></p>`,
  `@if (!on) { <b>a</b> } @else if (name) { <i>{{ name }}</i> } @else { c } <p *if="on">d</p>`,
  `<ul>@for (let x of items; track x) { <li>{{ index }} {{ x }}</li> } @empty { none }</ul>`,
  `<p *for="let x of items">{{ x }}</p> @for (let x of []) { a } @empty { <b>none</b> }`,
  `@let size = items.length; @switch (size) { @case (2) { <b>{{ size }}</b> } @default { b } }`,
  `<svg><g *for="let x of items"><text [attr.x]="index">{{ x }}</text></g></svg>`,
  `<a [href]="name" *twice="on">{{ name }}</a><other-tag [items]="items" label="{{ name }}" />`,
  `<select [value]="name"><option *for="let x of items" [value]="x">{{ x }}</option></select>`,
];

let count = 0;

async function markupOf(make, source) {
  const selector = `view-${count++}`;
  const directives = { twice: (_, content) => [content(), content()] };
  Component(
    { selector, template: make(source, { directives }) },
    class {
      name = "tea";
      on = true;
      items = ["tea", "cake"];
    },
  );
  return (await renderToString(dynamic(selector))).replaceAll(selector, "a-view");
}

Deno.test("a compiled view has the templates and the markers of one that is not", async () => {
  for (const source of VIEWS) {
    assert.equal(await markupOf(compiled, source), await markupOf(view, source));
  }
});
