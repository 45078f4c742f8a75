import assert from "node:assert/strict";
import * as core from "@mortise/core";
import { Component, each, html, model, nothing, Prop, signal, spread } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import * as fc from "fast-check";
import { parseFragment } from "parse5";
import { component, plain, textOf } from "./support.ts";

Deno.test("a component becomes declarative shadow DOM, with no DOM", async () => {
  @Component({
    selector: "price-tag",
    styles: "b { color: red }",
    shadow: { mode: "open", delegatesFocus: true },
  })
  class _PriceTag {
    @Prop()
    amount = 0;
    @Prop({ reflect: true })
    onSale = true;
    @core.HostBinding("style.width.px")
    width = 4;
    @core.Listen("resize", { target: "window" })
    resized() {}
    @core.FormValue()
    value = "";
    mount = assert.fail;
    unmount = assert.fail;
    // deno-fmt-ignore
    render = () => html`<b @click=${assert.fail} ref=${assert.fail}>${this.amount + 1}</b><slot></slot>`;
  }
  // deno-fmt-ignore
  const markup = await renderToString(html`<price-tag amount=${2}>each</price-tag>`, { nonce: 'n"' });
  assert.equal(typeof document, "undefined");
  assert.match(
    markup,
    /<style nonce="n&quot;">:host\{display:block\}.*b \{ color: red \}<\/style>/,
  );
  assert.equal(
    plain(markup.replace(/ nonce=".*?"/, "")),
    '<price-tag amount="2" style="width: 4px;" on-sale><template shadowrootmode="open" shadowrootdelegatesfocus>' +
      "<b>3</b><slot></slot></template>each</price-tag>",
  );
});

/** Every element's tag, in order, and the first element. */
function parsed(markup) {
  const tags = [];
  const visit = (node) =>
    node.childNodes?.forEach((child) => (child.tagName && tags.push(child.tagName), visit(child)));
  const fragment = parseFragment(markup);
  visit(fragment);
  return { tags, nodes: fragment.childNodes };
}

Deno.test("no text can leave its place: text, attributes, textarea, title, style and the data", async () => {
  const Holder = component(
    class {
      @Prop()
      data = "";
    },
  );
  const attack = fc.array(
    fc.constantFrom(
      "<",
      "/",
      ">",
      '"',
      "'",
      "&",
      "&lt;",
      "\n",
      "\r",
      "</style>",
      "</STYLE ",
      "style>",
      "</script>",
      "</textarea>",
      "</title>",
      "<!--",
      "<img>",
      "img>",
    ),
  ).map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(attack, attack, async (a, b) => {
      // deno-fmt-ignore
      const view = html`<p title='${a}${b}'>${a}${b}</p><textarea>${a}${b}</textarea><title>${a}${b}</title><style>${a}${b}</style>${Holder({ data: a + b })}<svg>${html`<style>${a}${b}</style>`}</svg>`;
      const { tags, nodes } = parsed(await renderToString(view));
      assert.deepEqual(tags, [
        "p",
        "textarea",
        "title",
        "style",
        Holder.tag,
        "template",
        "svg",
        "style",
        "script",
      ]);
      const content = (node) => node.childNodes.map((child) => child.value ?? "").join("");
      assert.deepEqual(
        [nodes[0].attrs[0].value, ...nodes.slice(0, 3).map(content)],
        Array(4).fill(a + b),
      );
    }),
    { seed: 8, numRuns: 300 },
  );
});

Deno.test("data is refused where it would be markup or code, and the page still renders", async () => {
  const errors = [];
  const url = " java\nscript:attack()";
  const View = component(
    class {
      // deno-fmt-ignore
      render = () => html`<p .innerHTML=${"attack"} onclick=${"attack()"} onfuture="a ${"attack()"}" online=${"yes"}></p><a href=${url}></a><a .href=${signal(url)}></a><a href="java${"script:attack()"}"></a><iframe srcdoc=${"attack"}></iframe><script>${"attack()"}</script><b ${spread({ ONCLICK: "attack()", "x onclick": "attack()", innerHTML: "attack", href: url })}></b>`;
    },
  );
  const markup = await renderToString(View(), { onError: (error) => errors.push(error) });
  assert.doesNotMatch(markup, /attack/);
  assert.match(markup, /<p online="yes">/);
  assert.equal(errors.length, 12);
});

Deno.test("an object cannot pose as a template", async () => {
  const forged = JSON.parse('{ "_$litType$": 1, "strings": ["<img>"], "values": [] }');
  await assert.rejects(renderToString(html`${forged}`), /only looks like a template/);
});

Deno.test("controls show their bound state without scripts", async () => {
  const state = { name: signal("a"), isOn: signal(true), size: signal("m"), tags: signal(["y"]) };
  // deno-fmt-ignore
  const view = html`<input ${model(state.name)}><textarea .value=${"b"}></textarea><input ${model(state.isOn)} type="checkbox"><input type="radio" value="s" ${model(state.size)}><button .disabled=${true} ?hidden=${false} title=${nothing}></button><select ${model(state.size)}>${each(["s", "m"], String, (size) => html`<option> ${size}</option>`)}</select><select multiple ${model(state.tags)}><option value="x"></option><option value="y"></option></select>`;
  assert.equal(
    await renderToString(view),
    '<input value="a"><textarea>b</textarea><input type="checkbox" checked><input type="radio" value="s">' +
      "<button disabled></button><select><option> s</option><option selected> m</option></select>" +
      '<select multiple><option value="x"></option><option value="y" selected></option></select>',
  );
});

Deno.test("services and context work, through views and slots", async () => {
  const NAME = core.token("NAME", () => "app");
  const Leaf = component(
    class {
      name = core.inject(NAME);
      @core.Consume("theme")
      theme = "none";
      render = () => `[${this.name} ${this.theme}]`;
    },
  );
  const Scope = component(
    class {
      @core.Provide("theme")
      theme = "dark";
      render = () =>
        html`${Leaf()}<p ${core.withContext("theme", "inner")}>${Leaf()}${
          core.fromContext("theme", String)
        }</p>`;
    },
    { providers: [{ provide: NAME, useValue: "near" }] },
  );
  const shown = textOf(await renderToString([Scope({}, Leaf()), Leaf()])).replace(/\s/g, "");
  assert.equal(shown, "[neardark][nearinner]inner[neardark][appnone]");
});

Deno.test("a light component's children are in its slots, and its styles are written once", async () => {
  const Card = component(
    class {
      // deno-fmt-ignore
      render = () => html`<h1><slot name="title">none</slot></h1><slot></slot>`;
    },
    { shadow: false, styles: "h1 { margin: 0 }" },
  );
  // deno-fmt-ignore
  const markup = await renderToString([Card({}, html`body<b slot="title">T</b>`), Card()]);
  assert.equal(markup.match(/margin: 0/g).length, 1);
  assert.equal(
    plain(markup).replace(/<template>.*?<\/template>/g, "").replaceAll(Card.tag, "x"),
    '<x><h1><slot name="light:title"><b slot="title">T</b></slot></h1><slot name="light:">body</slot></x>' +
      '<x><h1><slot name="light:title">none</slot></h1><slot name="light:"></slot></x>',
  );
});

Deno.test("root styles reach the document's head and every shadow root", async () => {
  const Plain = component(class {});
  const Root = component(
    class {
      render = () => Plain();
    },
    { root: true, styles: "p { order: 1 }" },
  );
  const markup = await renderToString(html`<!doctype html><title>${"T"}</title>${Root()}`);
  assert.match(
    markup,
    /^<!DOCTYPE html><html><head>.*<title>T<\/title>.*<style>p \{ order: 1 \}<\/style><\/head><body>\s*<server-tag/s,
  );
  assert.equal(markup.match(/order: 1/g).length, 3);
});

Deno.test("a binding that HTML cannot hold is a clear error", async () => {
  const lost = /Cannot render the binding after/;
  assert.throws(() => html`<template><b>${1}</b></template>`, lost);
  // deno-fmt-ignore
  await assert.rejects(renderToString(html`<p></p><body id=${1}>`), lost);
});

Deno.test("a lazy tag is loaded and rendered", async () => {
  core.lazy({
    "lazy-chart": () =>
      Promise.resolve().then(() =>
        Component(
          { selector: "lazy-chart" },
          class {
            @Prop()
            points = [];
            render = () => this.points.join();
          },
        )
      ),
  });
  assert.equal(
    textOf(await renderToString(html`<lazy-chart .points=${[1, 2]}></lazy-chart>`)),
    "1,2",
  );
});
