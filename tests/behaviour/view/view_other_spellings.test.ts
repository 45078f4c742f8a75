// What a view does with the spellings of Angular and Aurora.
import { assert, takeErrors, test } from "../../support/test.ts";
import { text } from "../../support/page.ts";
import { showView } from "../../support/view.ts";
import { signal } from "@mortise/core";
import { viewFrom } from "@mortise/core/view";

const MEMBERS = {
  name: "ada",
  date: new Date(0),
  xs: ["a", "b"],
  later: Promise.resolve(1),
  initial: (text) => text[0],
};

test("a pipe after | is an error with its place", async () => {
  for (
    const [line, pipe] of [
      ["{{ name | uppercase }}", "uppercase"],
      ["{{ later | async }}", "async"],
      ["{{ name | shout }}", "shout"],
      ["{{ name | initial }}", "initial"],
      ["{{ 1.5 | Math.trunc }}", "Math.trunc"],
      ["{{ date | date }}", "date"],
      ["{{ 0 | date }}", "date"],
      ["{{ 'greeting' | translate }}", "translate"],
      ["{{ missing | json }}", "json"],
      ['<p [title]="xs.length ? (name | titlecase) : 0"></p>', "titlecase"],
      ['<p *for="let x of xs">{{ x | lowercase }}</p>', "lowercase"],
    ]
  ) {
    const { host } = await showView(line, MEMBERS, { pipes: { shout: (text) => `${text}!` } });
    assert.include(
      takeErrors()[0]?.message ?? "no error",
      `column ${line.indexOf("| ") + 1}: | is a bitwise or; for a pipe, write |> ${pipe},`,
    );
    assert.equal(text(host), "");
  }
});

test("a bitwise or takes a number, or brackets", async () => {
  const { host } = await showView(`{{ a | 4 }} {{ a | (number) }} {{ date | 0 }} {{ 0 || a }}`, {
    a: 1,
    number: signal(2),
    date: new Date(7),
  });
  assert.equal(text(host), "5 3 7 1");
});

test("a spelling that cannot run is an error that names the one that can", async () => {
  for (
    const [line, problem] of [
      ["{{ date | date:'short' }}", "column 9: | is a bitwise or; for a pipe, write |> date"],
      ["{{ (xs | slice : 1).length }}", "write |> slice"],
      ["{{ initial(name | slice:1) }}", "write |> slice"],
      ["{{ [name | slice:1] }}", "write |> slice"],
      ["{{ { a: name | slice:1 } }}", "write |> slice"],
      ["{{ name ? name | slice:1 : '' }}", "write |> slice"],
      ['<p *for="let x of xs | slice:1">', "write |> slice"],
      ["{{ name || xs : 1 }}", 'unexpected ":"'],
      ['<p *ngFor="let x of xs">', "column 4: *ngFor is Angular's; write *for"],
      ['<p *ngIf="name; else other">', "write *if"],
      ['<p *ngSwitchCase="1">', "write *case"],
      ["<p *ngSwitchDefault>", "write *default"],
      ['<p *ngTemplateOutlet="row; context: {}">', "{{ name }}"],
      ['<p *each="let x of xs">', "there is no directive *each"],
      ['<input [(ngModel)]="name">', "[(ngModel)] is Angular's; write [(value)]"],
      ['<p *if="name as who">', "write @let"],
      ["@if (name; as who) {}", "write @let"],
      ['<p *forOf="let { key } of xs">', "name the item"],
      ["{{ count() }}", "it is a signal, so leave out the brackets"],
      ["{{ this.count() }}", "it is a signal, so leave out the brackets"],
    ]
  ) {
    await showView(line, { ...MEMBERS, count: signal(1) });
    assert.include(takeErrors()[0]?.message ?? "no error", problem, line);
  }
});

test("a word of Angular's that would do nothing here is an error", async () => {
  for (
    const [line, advice] of [
      ['<p [ngClass]="{ a: true }"></p>', "column 4: [ngClass] is Angular's; write [class]"],
      ['<x-box [ngStyle]="{}"></x-box>', "write [style]"],
      ['<x-box [(ngModel)]="name"></x-box>', "write [(value)]"],
      ["<input ngModel>", "write [(value)]"],
      ['<input (ngModelChange)="name = $event">', "write (input)"],
      ['<input formControlName="name">', "write [(value)]"],
      ['<form (ngSubmit)="initial"></form>', "write (submit)"],
      ['<p [ngSwitch]="name"></p>', "write *switch"],
      ['<a routerLink="/"></a>', "href"],
      ['<ng-container *if="name"></ng-container>', "<template *if>"],
      ["<ng-template #row></ng-template>", "write <template>"],
      ["<ng-content />", "write <slot>"],
      ['<input (keyup.enter)="initial">', "write (keyup), and test $event.key"],
      ['<p (window:resize)="initial"></p>', '@Listen, with { target: "window" }'],
      ["@defer (on idle) { <p></p> }", "column 1: @defer is Angular's"],
      ["@defer { <p></p> }", "lazy()"],
    ]
  ) {
    await showView(line, MEMBERS);
    assert.include(takeErrors()[0]?.message ?? "no error", advice);
  }
});

test("your own directives and props may have those names", async () => {
  class Marker {}
  const each = (items, content) => items.map((item) => content(item));
  const { host, $ } = await showView(
    `<i *ngFor="xs; let x" [ngClass]="x">{{ x }}</i><b *forOf="xs; let x">{{ x }}</b>` +
      `<x-link [routerLink]="name" (ping.done)="initial" />me@defer`,
    MEMBERS,
    { directives: { ngFor: each, forOf: each, ngClass: Marker } },
  );
  assert.deepEqual([text(host), $("x-link").routerLink], ["ababme@defer", "ada"]);
});

test("*forOf is *for, and a loop's locals have their other spellings", async () => {
  for (
    const source of [
      '<i *forOf="let x of xs">{{ index }}{{ x }}</i>',
      '<i *for="var x of xs; index as i; last as isLast">{{ i }}{{ isLast ? "b" : "a" }}</i>',
      "@for (x of xs; track $index) {<i>{{ $index }}{{ $first ? x : xs[$count - 1] }}</i>}",
      "@for (x of xs; track x; let i = $index, isOdd = $odd) {<i>{{ i }}{{ isOdd ? 'b' : x }}</i>}",
    ]
  ) assert.equal(text((await showView(source, MEMBERS)).host), "0a1b", source);
  const { host } = await showView('<i *for="let x of xs">{{ $count }}</i>', { xs: [1], $count: 9 });
  assert.equal(text(host), "9");
});

test("*forOf works in a page's template, whose names are in lower case", async () => {
  const template = document.createElement("template");
  template.innerHTML = '<i *forOf="let x of xs">{{ x }}</i>';
  assert.equal(text((await showView(viewFrom(template), MEMBERS)).host), "ab");
});

test("trackBy gives its function the index and the item, and rows move by the result", async () => {
  for (const clause of ["trackBy: byId", "trackBy byId", "trackBy = (i, x) => byId(i, x)"]) {
    const { $$, set } = await showView(`<i *for="const x of xs; ${clause};">{{ x.id }}</i>`, {
      xs: [{ id: 1 }, { id: 2 }],
      key: "id",
      byId(index, item) {
        assert.equal(this.xs[index], item);
        return item[this.key];
      },
    });
    const before = $$("i");
    await set({ xs: [{ id: 2 }, { id: 1 }] });
    assert.sameOrderedMembers($$("i"), before.reverse());
  }
});

test("then shows a fragment in the element's place", async () => {
  const { host, set } = await showView(
    `<p *if="on; then yes; else no">unused</p><p *if="on; then no else yes"></p>` +
      `<template #yes>Y</template><template #no>N</template>`,
    { on: true },
  );
  assert.equal(text(host), "YN");
  await set({ on: false });
  assert.equal(text(host), "NY");
});
