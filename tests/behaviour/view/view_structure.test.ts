import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, nextTask, text } from "../../support/page.ts";
import { showView } from "../../support/view.ts";
import { bootstrap, each, hydration, settled, signal } from "@mortise/core";
import { renderMarkup } from "@mortise/core/server";
import { view, viewFrom } from "@mortise/core/view";
import { of, Subject } from "rxjs";

for (
  const [name, source] of Object.entries({
    "@if, @else if and @else":
      `@if (n === 1) {one} <!-- c --> @else if (n === 2) {two}\n@else {many}`,
    "*if and *else": `<b *if="n === 1">one</b> <b *else-if="n === 2">two</b> <b *else>many</b>`,
    "*if with an else fragment":
      `<b *if="n === 1; else more">one</b><template #more>{{ n > 2 ? "many" : "two" }}</template>`,
    "@switch": `@switch (n) { @default {many} @case (1) {one} @case ("2") {no} @case (2) {two} }`,
    "*switch": `<p *switch="n"><b *case="1">one</b> <b *case="2">two</b> <b *default>many</b></p>`,
  })
) {
  test(`one branch is shown by ${name}`, async () => {
    const { host, set } = await showView(source, { n: 1 });
    const shown = [text(host)];
    for (const n of [2, 3]) shown.push((await set({ n }), text(host)));
    assert.deepEqual(shown, ["one", "two", "many"]);
  });
}

test("a loop offers index, count, first, last, even and odd, and has an @empty", async () => {
  const xs = signal(["a", "b"]);
  const { host } = await showView(
    `@for (let x of xs; track x; let i = index, n = count) {
      {{ x }}{{ i }}/{{ n }}{{ first ? "F" : "" }}{{ last ? "L" : "" }}{{ even ? "e" : "" }}{{ odd ? "o" : "" }}
    } @empty { none }`,
    { xs },
  );
  assert.equal(text(host), "a0/2Fe b1/2Lo");
  for (
    const [items, expected] of [[["a", "b", "c"], "a0/3Fe b1/3o c2/3Le"], [
      new Set("cab"),
      "c0/3Fe a1/3o b2/3Le",
    ], [null, "none"]]
  ) {
    xs.value = items;
    await settled();
    assert.equal(text(host), expected);
  }
});

test("a change to a signal's list leaves the other rows alone", async () => {
  const [xs, unit, seen] = [signal([1, 2]), signal("kg"), []];
  const { host } = await showView(
    `@let u = unit; <i *for="let x of xs; track x">{{ seen.push(x) && x }}{{ u }}</i>`,
    { unit, seen, xs },
  );
  xs.value = [1, 2, 3];
  await settled();
  assert.deepEqual(seen, [1, 2, 3]);
  unit.value = "g";
  await settled();
  assert.equal(text(host), "1g2g3g");
});

for (const source of ['<input *for="let x of xs">', "@for (let x of xs) {<input>} @empty {}"]) {
  test(`with no track, an item keeps its row, and the others go by position: ${source}`, async () => {
    const [a, b, c] = [{}, {}, {}];
    const { $$, set } = await showView(source, { xs: [a, b, c] });
    const inputs = $$("input");
    const rowsFor = async (
      xs,
    ) => (await set({ xs }), $$("input").map((one) => inputs.indexOf(one)));
    assert.deepEqual(await rowsFor([b, c]), [1, 2]);
    assert.deepEqual(await rowsFor([c, b]), [2, 1]);
    inputs[1].focus();
    assert.deepEqual(await rowsFor([c, { ...b }]), [2, 1]);
    assert.isTrue(inputs[1].getRootNode().activeElement === inputs[1]);
    assert.deepEqual(await rowsFor([c, c, c]), [2, 1, -1]);
  });
}

browserTest("a server's rows with no track stay with their items once hydrated", async () => {
  const xs = signal(["a", "b"]);
  const template = view(`<p>{{ xs }}</p><input *for="let x of xs" [id]="x">`);
  const tag = component(
    class {
      xs = xs;
    },
    { template },
  );
  const markup = await renderMarkup(`<${tag}></${tag}>`);
  bootstrap({ plugins: [hydration] });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(markup);
  const host = page.firstElementChild;
  const second = host.shadowRoot.querySelector("#b");
  assert.equal(text(host), "a,b");
  await settled();
  xs.value = ["b", "c"];
  await settled();
  assert.equal(text(host), "b,c");
  assert.isTrue(host.shadowRoot.querySelector("input") === second && second.id === "b");
});

test("a loop's local that hides a member is an error that names both", async () => {
  for (const name of ["index", "count", "first", "last", "even", "odd"]) {
    for (const row of [`{{ ${name} }}`, `<b (click)="${name} = 1"></b>`]) {
      await showView(`@for (let x of []) {${row}}`, { [name]: 9 });
      assert.match(
        takeErrors()[0]?.message ?? "no error",
        new RegExp(
          `column .*: ${name} is both a member of <test-tag-\\d+> and a local of the loop; write this.${name} or \\$${name}`,
        ),
      );
    }
  }
  await showView(`@let first = 1; <p *for="let x of [1]">{{ first }}</p>`);
  assert.include(takeErrors()[0]?.message ?? "no error", "the loop's own first hides");
});

test("a member and a loop's local of one name can each be named", async () => {
  const { host } = await showView(
    `{{ count }} <i *for="let first of ['a']; let n = count, last = last; trackBy: (i) => i">
      {{ this.count }} {{ $count }} {{ n }} {{ first }} {{ last }}</i>`,
    { count: 9, index: 9, first: 9, last: 9 },
  );
  assert.equal(text(host), "9 9 1 1 a true");
});

test("nested loops see outer locals, repeat equal items, and follow a change in place", async () => {
  const { host, click } = await showView(
    `<p *for="let row of rows; let r = index"><i *for="let x of row" (click)="row.push(r)">{{ r }}{{ x }} </i></p>`,
    { rows: [["a", "a"], ["b"]] },
  );
  await click("i");
  assert.equal(text(host), "0a 0a 00 1b");
});

test("* attributes on one tag nest in order, and on a <template> leave no element", async () => {
  const { host, $ } = await showView(
    `<template *forIn="let k in o" *if="o[k]">{{ k }}</template>`,
    { o: { a: 1, b: 0, c: 1 } },
  );
  assert.deepEqual([text(host), $("template")], ["ac", null]);
});

test("*forAwait adds a row for each item that arrives, and lets go of its source", async () => {
  async function* letters() {
    yield* "ab";
  }
  const { host, set } = await showView(`<i *forAwait="let x of xs">{{ x }}{{ count }}</i>`, {
    xs: letters(),
  });
  await nextTask();
  assert.equal(text(host), "a2b2");
  const xs = new Subject();
  await set({ xs });
  xs.next("z");
  await settled();
  assert.equal(text(host), "z1");
  host.remove();
  await settled();
  assert.isFalse(xs.observed);
});

test("a fragment takes arguments, calls itself, and sees the @let above it", async () => {
  const { host } = await showView(
    `{{ branch(tree) }}{{ end }} @let mark = "!";
    <template #branch let-node>{{ node.name }}@for (let c of node.children) {({{ branch(c) }})}</template>
    <template #end>{{ mark }}</template>`,
    { tree: { name: "a", children: [{ name: "b", children: [{ name: "c" }] }] } },
  );
  assert.equal(text(host), "a(b(c))!");
});

test("a structural directive decides how often its element is shown, and with what", async () => {
  const times = (n, content) => Array.from({ length: n }, (_, at) => content(at, n));
  const { host, set } = await showView(
    `<i *times="n; let i, all">{{ i }}/{{ all }} </i>`,
    { n: 2 },
    { directives: { times } },
  );
  assert.equal(text(host), "0/2 1/2");
  await set({ n: 1 });
  assert.equal(text(host), "0/1");
});

test("markup is read as a browser would read it", async () => {
  const { $, $$ } = await showView(
    "\ufeff<!DOCTYPE html><!-- {{ no }} @if (x) { -->\r\n<UL CLASS=list title='a \"b\" &copy;' id={{ id }}>\r\n" +
      '<LI *for="let x of [1, 2]"><p>{{ x }}<li>me@if.example, @else & 1 < 2 &euro; {ok}</UL></span>' +
      '<table><tr *for="let x of [1, 2]"><td>{{ x }}<td>b<tr><th>c</table><p>a<p *if="false">b<div>c</div>' +
      "<select><option>a<option *if=false>b<option>c</select><textarea><b>{{ id }}</textarea>" +
      "@if (true) {<code>f() { g }</code>}",
    { id: "u" },
  );
  assert.deepEqual([$("ul.list").title, $("ul").id], ['a "b" ©', "u"]);
  assert.deepEqual($$("ul > li").map(text), ["1", "2", "me@if.example, @else & 1 < 2 € {ok}"]);
  assert.deepEqual($$("table > tbody > tr").map(text), ["1b", "2b", "c"]);
  assert.deepEqual(["select", "textarea", "div", "code"].map((tag) => text($(tag))), [
    "ac",
    "<b>u",
    "c",
    "f() { g }",
  ]);
});

test("<style> keeps CSS's own braces and at-rules", async () => {
  const css = "@media (width > 1px) {p{color:red}} @container (a) { @else {} }";
  const { $ } = await showView(`<style>${css} b { order: {{ n }}}</style>`, { n: 2 });
  assert.equal(text($("style")), `${css} b { order: 2}`);
});

test("a mistake gives the line, the column and that line's text", async () => {
  for (
    const [line, column, problem] of [
      ["<p>@if (a) { <b>x</b></p>}", 4, "this @if has no }"],
      ["@for (let x of xs) { x", 1, "this @for has no }"],
      ["@if a > 1 { x }", 1, "@if needs brackets"],
      ["x @else { y }", 3, "@else belongs just after an if"],
      ["<p *case=1></p>", 4, "*case belongs directly inside a switch"],
      ["@if (false) { {{ a |> nope }} }", 23, 'has no pipe or method "nope"'],
      ["{{ a + }}", 8, "Expected expression after +"],
      ["{{ a &amp;&amp; b c }}", 19, 'unexpected "c"'],
      ["{{ “a” }}", 4, 'expected a name, not "“"'],
      ["{{ a = 1 }}", 4, "only a handler may assign"],
      ["<p>{{ a </p>", 4, "this {{ has no }}"],
      ['<p *for="let x in xs">', 16, 'expected "of"'],
      ['<p *nope="1">', 4, "there is no directive *nope"],
      ['<p [a]="1" [a]="2">', 12, "binds .a twice"],
      ['<p [a="1">', 4, "cannot read [a"],
      ['<p title="a>', 10, "this quote is not closed"],
      ["<iframe>{{ a }}</iframe>", 1, "nothing can be bound inside <iframe>"],
      ['<math><mi *if="a">x</mi></math>', 7, "a block or a * attribute cannot make MathML"],
      ['<details [(open)]="a">', 10, "fires no openChange"],
    ]
  ) {
    await showView(`<hr>\r\n${line}\r\n<hr>`);
    const [first, second, third] = takeErrors()[0]?.message.split("\n") ?? [`no error in ${line}`];
    assert.include(first, `line 2, column ${column}: `, line);
    assert.include(first, problem);
    assert.deepEqual([second, third.length], [line, column]);
  }
});

test("*forAwait keeps its rows over a return to the page, and a replay does not double them", async () => {
  const later = new Subject();
  const { host } = await showView(
    `<i *forAwait="let x of replayed">{{ x }}</i><b *forAwait="let x of later">{{ x }}</b>`,
    { replayed: of("a", "b"), later },
  );
  later.next(1);
  host.remove();
  await nextTask();
  document.body.append(host);
  await settled();
  later.next(2);
  await settled();
  assert.equal(text(host), "ab12");
});

test("a row shows the same value of a plain field as the rest of the view", async () => {
  const List = component(
    class {
      static ObservedProperties = ["row"];
      render() {
        return this.row(1);
      }
    },
  );
  const all = (items, content) => each(items, (item) => item, content);
  const tick = signal(0);
  const { host, it, $ } = await showView(
    `{{ tick + "" }} {{ label(1) }} @let one = 1;
    <p *for="let row of rows"><i *for="let x of row">{{ label(x) }} {{ box.unit }}</i></p>
    <b *all="rows[0]; let x">{{ label(x) }}</b>
    <${List} [row]="cell" /><template #cell let-x>{{ label(x) }}</template>`,
    {
      tick,
      unit: "kg",
      box: { unit: "kg" },
      rows: [[1]],
      label(x) {
        return x + this.unit;
      },
    },
    { directives: { all } },
  );
  it.unit = it.box.unit = "lb";
  tick.value++;
  await settled();
  assert.deepEqual([text(host), text($(List))], ["1 1lb 1lb lb 1lb", "1lb"]);
});

test("a block that a browser has moved out of a page's table is an error", async () => {
  const template = document.createElement("template");
  // What a browser makes of `<table>@if (isShown) { <tr><td>a</td></tr> }</table>`.
  template.innerHTML = "@if (isShown) {  }<table><tbody><tr><td>a</td></tr></tbody></table>";
  await showView(viewFrom(template), { isShown: false });
  assert.include(takeErrors()[0]?.message ?? "no error", "write *if or *for on the row");
});

test("a loop that counts, or has an @empty, keeps the rows of an iterator", async () => {
  const { host, set } = await showView(`@for (let x of xs) { {{ x }}/{{ count }} } @empty {none}`, {
    xs: ["a", "b"].values(),
  });
  await set({});
  assert.equal(text(host), "a/2 b/2");
});
