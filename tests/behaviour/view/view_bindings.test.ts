import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, mount, nextTask, text } from "../../support/page.ts";
import { showView, type } from "../../support/view.ts";
import {
  EventEmitter,
  HostBinding,
  html,
  inject,
  Injectable,
  Listen,
  Reactive,
  Renderer,
  settled,
  signal,
  useFormFields,
} from "@mortise/core";
import { view, viewFrom } from "@mortise/core/view";

test("{{ }} fills text and attributes, and a missing value is empty", async () => {
  const { $, set } = await showView(`<a title="{{ a }} of {{ b }}">{{ a }}/{{ none }}</a>`, {
    a: 1,
    b: 2,
    none: undefined,
  });
  assert.deepEqual([$("a").title, text($("a"))], ["1 of 2", "1/"]);
  await set({ a: "<b>" });
  assert.deepEqual([$("a").title, text($("a"))], ["<b> of 2", "<b>/"]);
});

test("[prop] keeps its letter case, and [attr.x] goes away for null", async () => {
  const user = {};
  const { $, set } = await showView(
    `<input [userData]="user" [other-data]="1" [readonly]="true" [attr.list]="a" [aria-busy]="a">`,
    { user, a: false },
  );
  assert.equal($("input").userData, user);
  assert.deepEqual([$("input").otherData, $("input").readOnly], [1, true]);
  const attributes = () => ["list", "aria-busy"].map((name) => $("input").getAttribute(name));
  assert.deepEqual(attributes(), ["false", "false"]);
  await set({ a: null });
  assert.deepEqual(attributes(), [null, null]);
});

test("class, [class] and [class.x] add up", async () => {
  const { $, set } = await showView(`<p [class.on]="on" class="a" [class]="more"></p>`, {
    on: true,
    more: "b c",
  });
  const classes = () => [...$("p").classList].sort().join();
  assert.equal(classes(), "a,b,c,on");
  await set({ on: false, more: { d: signal(true), e: false } });
  assert.equal(classes(), "a,d");
  await set({ more: ["f", null, { g: 1 }] });
  assert.equal(classes(), "a,f,g");
});

test("a class binding leaves a component's own classes alone", async () => {
  const tag = component(
    class {
      @HostBinding("class.own")
      own = true;
    },
  );
  const { $, set } = await showView(`<${tag} [class.on]="on" />`, { on: false });
  await set({ on: true });
  assert.deepEqual([...$(tag).classList].sort(), ["on", "own"]);
});

test("style, [style], [style.x] and [style.x.px] add up, and a value that goes is removed", async () => {
  const { $, set } = await showView(
    `<p [style.width.px]="w" style="color: red" [style]="more" [style.--myGap]="0"></p>`,
    { w: 5, more: { fontWeight: 700, width: "1px" } },
  );
  const read = () =>
    ["color", "width", "font-weight", "--myGap"].map((name) => $("p").style.getPropertyValue(name));
  assert.deepEqual(read(), ["red", "5px", "700", "0"]);
  await set({ w: null, more: "font-weight: 300" });
  assert.deepEqual(read(), ["red", "", "300", "0"]);
});

browserTest("a value in CSS cannot end its declaration, nor swallow the next", async () => {
  const { $, set } = await showView(
    `<style>@media all { p { color: {{ c }}; order: 2 } p::after { content: "{{ c }}"; order: 2 } }</style>
    <p></p><b style="color: {{ c }}; order: 2"></b>`,
    { c: "rgb(1, 2, 3)" },
  );
  const styles =
    () => [getComputedStyle($("p")), getComputedStyle($("p"), "::after"), getComputedStyle($("b"))];
  assert.equal(styles()[0].color, "rgb(1, 2, 3)");
  for (
    const c of [
      "red; z-index: 9",
      "red } p { z-index: 9",
      '"; z-index: 9; "',
      "'",
      "url(",
      "/*",
      "\\",
      "a\n",
      `'"'`,
      '"("',
      "</style>",
      'url(a"b)"',
    ]
  ) {
    await set({ c });
    for (const style of styles()) assert.deepEqual([style.zIndex, style.order], ["auto", "2"], c);
  }
});

test("a bound string never becomes markup, a handler or a script URL", async () => {
  for (
    const source of [
      `<p [innerHTML]="x"></p>`,
      `<p [inner-h-t-m-l]="x"></p>`,
      `<p [outerHTML]="x"></p>`,
      `<iframe [srcdoc]="x"></iframe>`,
      `<iframe [attr.srcdoc]="x"></iframe>`,
      `<iframe SRCDOC="a{{ x }}"></iframe>`,
      `<p onclick="{{ x }}"></p>`,
      `<p [attr.onclick]="x"></p>`,
      `<a [href]="x"></a>`,
      `<a href="{{ x }}"></a>`,
      `<script [text]="x"></script>`,
    ]
  ) {
    const { host } = await showView(source, { x: "javascript:<b>bad</b>" });
    assert.match(takeErrors().join(), /refused to bind/, source);
    assert.notInclude(host.shadowRoot.innerHTML, "bad", source);
  }
});

test("a handler has $event, may assign, and renders plain fields afterwards", async () => {
  const { host, click } = await showView(
    `<a (click)="n++; last = $event.type"></a><b (click)="add"></b>{{ n }} {{ last }}`,
    {
      n: 0,
      last: "",
      add(event) {
        this.n += event.type.length;
      },
    },
  );
  await click("a");
  await click("b");
  assert.equal(text(host), "6 click");
});

test("the view renders again when an async handler ends, and a failing one is reported", async () => {
  const { host, click } = await showView(
    `<a (click)="load()"></a><b (click)="nope()"></b>{{ state }}`,
    {
      state: "",
      nope: null,
      async load() {
        this.state = "loading";
        await nextTask();
        this.state = "done";
      },
    },
  );
  await click("a");
  assert.equal(text(host), "loading");
  await nextTask();
  await settled();
  assert.equal(text(host), "done");
  await click("b");
  assert.match(takeErrors()[0].message, /column 37: nope is not a function/);
});

test("signals unwrap and are assigned through, and a lone one updates with no render", async () => {
  let renders = 0;
  const count = signal(1);
  const lone = await showView(`{{ count }}`, { count, beforeUpdate: () => renders++ });
  count.value++;
  await settled();
  assert.deepEqual([text(lone.host), renders], ["2", 0]);
  const { host, click } = await showView(
    `<a (click)="count += 1; store.n++; count.value++"></a>{{ count * 2 }} {{ count.value }} {{ store.n.toFixed(1) }}`,
    { count, store: signal({ n: signal(0) }) },
  );
  await click("a");
  assert.equal(text(host), "8 4 1.0");
});

test("a name is a local, else the instance's, else a pipe, else a listed global", async () => {
  const { host } = await showView(
    `@let a = "local"; {{ a }} {{ this.a }} {{ json }} {{ uppercase("pipe") }} {{ Math.max(1, 2) }} {{ typeof undefined }}`,
    { a: "own", json: "field" },
  );
  assert.equal(text(host), "local own field PIPE 2 undefined");
});

test("any other name is an error at the first render, wherever it stands", async () => {
  for (
    const source of [
      "{{ naem }}",
      "@if (false) { <p [id]='naem.first'></p> }",
      '<b (click)="naem = 1"></b>',
      '<input [(value)]="naem">',
    ]
  ) {
    await showView(source, { name: "" }, { pipes: { shout: String } });
    assert.match(
      takeErrors()[0]?.message ?? "no error",
      /^<test-tag-\d+> has no member naem, which its view names.* initial value/,
    );
  }
  await showView("{{ document.cookie }}");
  assert.include(takeErrors()[0]?.message ?? "no error", "has no member document");
});

test("a field or a prop with no initial value is a name, and this.x may be missing", async () => {
  class Subject {
    static ObservedProperties = ["label"];
    user;
  }
  const template = view("a{{ user?.name }}{{ label }}{{ this.later }}{{ shout('b') }}", {
    pipes: { shout: String },
  });
  assert.equal(text(await mount(component(Subject, { template }))), "ab");
});

test("a list of plain values is joined in text as in an attribute", async () => {
  const list = signal(null);
  const { $, set } = await showView(
    `<p title="{{ list }}">{{ list }}</p><b>{{ other }}</b><template #i let-x><i>{{ x }}</i></template>
    <u>{{ ["b", "c"].map(i) }}</u>`,
    { list, other: new Set(["b", signal("c")]) },
  );
  list.value = ["b", [1, null], "c"];
  await settled();
  assert.deepEqual([$("p").title, text($("p"))], ["b,1,,c", "b,1,,c"]);
  assert.deepEqual([text($("b")), text($("u")), $("u").children.length], ["b,c", "bc", 2]);
  await set({ other: ["a", html`<i>b</i>`, document.createElement("hr")] });
  assert.deepEqual([text($("b")), $("b").children.length], ["ab", 2]);
});

test("a handler that only makes a listener is an error, and the form is not sent", async () => {
  const [, , , form] = useFormFields({});
  for (const handler of ["form.submit(save)", "true && save", "form ? form.submit(save) : 0"]) {
    const { $ } = await showView(`<form (submit)="${handler}"></form>`, { form, save() {} });
    const event = new Event("submit", { cancelable: true });
    $("form").dispatchEvent(event);
    assert.match(takeErrors()[0]?.message ?? "no error", /nothing calls it; write \(\$event\)/);
    assert.isTrue(event.defaultPrevented);
  }
  const { it, click } = await showView(`<b (click)="stop = start()"></b>`, {
    stop: null,
    start: () => String,
  });
  await click("b");
  assert.equal(it.stop, String);
});

test("an option that a view does not have is an error", () => {
  assert.throws(() => view("", { pipe: {} }), /pipe/);
  assert.throws(() => viewFrom("/a.html", { directive: {} }), /directive/);
});

test("pipes chain and take arguments, and any function is one", async () => {
  const { host } = await showView(
    `{{ list |> slice:1:3 |> json:0 }} {{ 2.7 |> Math.trunc |> times |> mine:"!" }} {{ true ? "a" : "b" |> uppercase }} {{ number |> number:"de" }}`,
    {
      list: [1, 2, 3, 4],
      number: 1.5,
      by: 3,
      times(n) {
        return n * this.by;
      },
    },
    { pipes: { mine: (value, end) => value + end } },
  );
  assert.equal(text(host), "[2,3] 6! A 1,5");
});

test("[(value)] and [(checked)] bind plain fields both ways, and keep their types", async () => {
  const { host, $, it, set, click } = await showView(
    `<input id=a type=number [(value)]="user.age"><input id=b type=checkbox [(checked)]="on">{{ user.age }} {{ on }}`,
    { user: { age: 1 }, on: false },
  );
  await type($("#a"), "42");
  await click("#b");
  assert.deepEqual([it.user.age, text(host)], [42, "42 true"]);
  await set({ user: { age: 7 }, on: false });
  assert.deepEqual([$("#a").value, $("#b").checked], ["7", false]);
});

test("a handler beside [(value)] sees the new value, even after a return to the page", async () => {
  const seen = [];
  const { host, $ } = await showView(`<input (input)="seen.push(name)" [(value)]="name">`, {
    name: "",
    seen,
  });
  await type($("input"), "a");
  host.remove();
  await settled();
  document.body.append(host);
  await settled();
  await type($("input"), "b");
  assert.deepEqual(seen, ["a", "b"]);
});

test("[(x)] on a component hears xChange, beside a handler for it", async () => {
  const tag = component(
    class {
      static ObservedProperties = ["pageSize"];
      changed = new EventEmitter("pageSizeChange");
    },
  );
  const { host, $ } = await showView(
    `<${tag} (pageSizeChange)="seen = size" [(pageSize)]="size" />{{ seen }}`,
    { size: 5, seen: 0 },
  );
  assert.equal($(tag).pageSize, 5);
  $(tag).getInstance().changed.emit(9);
  await settled();
  assert.deepEqual([$(tag).pageSize, text(host)], [9, "9"]);
});

test("#name is the element, anywhere in the view, for as long as it is there", async () => {
  const { host, set } = await showView(`[{{ box.id }}]<input *if="on" #box id=a>`, { on: true });
  assert.equal(text(host), "[a]");
  await set({ on: false });
  assert.equal(text(host), "[]");
});

test("a #name in a loop is its own row's", async () => {
  const { host, click } = await showView(
    `@for (let x of xs) {<i #own [id]="x" (click)="got = own.id">{{ own.id }}</i>} {{ got }}`,
    { xs: ["a", "b"], got: "" },
  );
  await click("#a");
  assert.equal(text(host), "ab a");
});

test("an attribute directive gets its value, and may listen, bind its host and inject", async () => {
  const log = [];
  const Palette = Injectable(
    {},
    class {
      hot = "hot";
    },
  );
  class Tone {
    palette = inject(Palette);
    renderer = inject(Renderer);
    @HostBinding("attr.data-tone")
    textTone = "plain";
    @HostBinding("class.hot")
    isHot = false;
    @Listen("click")
    heat() {
      this.isHot = true;
      log.push(this.palette.hot);
    }
    mount() {
      log.push(`mount ${this.renderer.host.localName}`);
    }
    unmount() {
      log.push("unmount");
    }
  }
  const { $, $$, set, click } = await showView(
    `<p *if="on" [textTone]="tone" [class.x]="tone === 'b'"></p><b text-tone></b><i text-tone="{{ tone }}!"></i>`,
    { on: true, tone: "a" },
    { directives: { textTone: Tone } },
  );
  const tones = () => $$("p, b, i").map((node) => node.getAttribute("data-tone"));
  assert.deepEqual(tones(), ["a", "plain", "a!"]);
  await click("p");
  await set({ tone: "b" });
  assert.deepEqual(tones(), ["b", "plain", "b!"]);
  const p = $("p");
  assert.deepEqual([...p.classList].sort(), ["hot", "x"]);
  await set({ on: false });
  p.click();
  assert.deepEqual(log, ["mount p", "mount b", "mount i", "hot", "unmount"]);
});

test("a subclass inherits a view, unless it has a view or a render of its own", async () => {
  @Reactive()
  class Base {
    items = ["base"];
  }
  const base = await mount(component(Base, { template: view("{{ items.join() }}") }));
  base.getInstance().items.push("more");
  const shown = [
    base,
    await mount(component(class extends Base {})),
    await mount(component(class extends Base {}, { template: view("view") })),
    await mount(component(
      class extends Base {
        render() {
          return html`render`;
        }
      },
    )),
  ];
  assert.deepEqual(shown.map(text), ["base,more", "base", "view", "render"]);
});

test("a page's <template> is a view, in spite of lower-cased names and escaped operators", async () => {
  const element = document.createElement("template");
  element.innerHTML = `<p #my-line *forIn="let k in o" [user-name]="k" (color-change)="o = { z: 1 }"
    title='{{ "a" + k }}'>{{ 1 < 2 && k }}{{ [1].map(x => x > 0) }}{{ myLine.localName }}</p>`;
  const { host, $ } = await showView(viewFrom(element), { o: { k: 1 } });
  assert.deepEqual([text($("p")), $("p").userName, $("p").title], ["ktruep", "k", "ak"]);
  $("p").dispatchEvent(new CustomEvent("colorChange"));
  await settled();
  assert.equal(text(host.shadowRoot.querySelector("p")), "ztruep");
});

test("the wrong kind of source is an error that names the right call", () => {
  assert.throws(() => view(document.createElement("template")), /use viewFrom/);
  assert.throws(() => viewFrom(null), /needs a URL or a <template> element, and was given null/);
});

browserTest("a shorthand and its longhand add up as either changes or goes", async () => {
  const { $, set } = await showView(`<p [style.margin]="all" [style.margin-top]="top"></p>`, {
    all: "1px",
    top: "9px",
  });
  await set({ all: "2px" });
  assert.equal($("p").style.margin, "9px 2px 2px");
  await set({ top: null });
  assert.equal($("p").style.margin, "2px");
});

test("[value] is empty for undefined, and finds an option of the same render", async () => {
  const size = signal("b");
  const { $, set } = await showView(
    `<input [value]="none"><select [value]="size"><option *for="let x of 'abc'">{{ x }}</option></select>`,
    { size, none: undefined },
  );
  assert.deepEqual([$("input").value, $("select").value], ["", "b"]);
  $("select").value = "a";
  await set({});
  assert.equal($("select").value, "a");
  size.value = "c";
  await settled();
  assert.equal($("select").value, "c");
});

browserTest("[value] is set after the limits that are written behind it", async () => {
  const { $ } = await showView(`<input type="range" [value]="150" [max]="200">`);
  assert.equal($("input").value, "150");
});

test("the async pipe takes a signal, and a signal that holds a promise", async () => {
  const { host } = await showView(`{{ count |> async }} {{ later |> async }}`, {
    count: signal(3),
    later: signal(Promise.resolve(4)),
  });
  await nextTask();
  assert.equal(text(host), "3 4");
});

test("a directive may be listed as its attribute is written", async () => {
  const directives = { "times-two": (_value, content) => [content(), content()] };
  const { host } = await showView(`<i *times-two>a</i>`, {}, { directives });
  assert.equal(text(host), "aa");
});

test("a form knows the controls that [(value)] binds to its fields", async () => {
  const issues = [{ message: "Say where", path: ["address", "city"] }];
  const schema = { "~standard": { validate: () => ({ issues }) } };
  const [fields, , , form] = useFormFields({ name: "", address: { city: "" } }, { schema });
  const { $, $$, host } = await showView(
    `<form (submit)="form.submit(save)($event)">
      <input [(value)]="fields.name"><input [(value)]="fields.address.city">
    </form>`,
    { fields, form, save() {} },
  );
  $("input").dispatchEvent(new Event("change"));
  assert.deepEqual({ ...form.touched }, { name: true });
  $("form").requestSubmit();
  await settled();
  assert.isTrue(host.shadowRoot.activeElement === $$("input")[1]);
});
