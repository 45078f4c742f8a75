// `mode: "memory"`: the router of a widget in someone else's page.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask, show } from "../../../support/page.ts";
import { address, page, shown, start } from "../../../support/routing.ts";
import {
  bootstrap,
  html,
  hydration,
  inject,
  provideRouter,
  Router,
  settled,
  signal,
  viewTransitions,
} from "@mortise/core";
import { renderToResponse, renderToString } from "@mortise/core/server";
import { ModalService } from "@mortise/core/ui";

const list = component(
  class {
    render = () =>
      html`
        <a id="self" href="/">list</a><a id="one" href="/items/1"></a><a id="note" href="/note"></a>
        <a id="jump" href="#end"></a><a id="host" href="/about"></a>
        <a id="full" href="${location.origin}/items/1"></a>
        <div style="padding-top: 3000px">
          <p id="end"></p>
        </div><mt-outlet></mt-outlet>
      `;
  },
);
const routes = [
  {
    path: "/",
    component: list,
    title: "List",
    children: [{ path: "note", component: page("note"), scroll: false }],
  },
  { path: "/items/:id", component: page("item"), title: ({ params }) => params.id },
];
const extra = signal(false);

function widget(options = {}, given = routes) {
  return component(
    class {
      router = inject(Router);
      render = () => html`<mt-outlet></mt-outlet>${extra.value ? html`<hr>` : ""}`;
    },
    { providers: [provideRouter(given, { mode: "memory", ...options })] },
  );
}

const routerOf = (element) => element.getInstance().router;
const inList = (element, selector) => find(find(element, list), selector);

/** Says whether a router took the click. The browser never gets to follow it. */
async function click(link) {
  let wasTaken;
  addEventListener("click", (event) => {
    wasTaken = event.defaultPrevented;
    event.preventDefault();
  }, { once: true });
  link.dispatchEvent(new MouseEvent("click", { bubbles: true, composed: true, cancelable: true }));
  await settled();
  return wasTaken;
}

test("an app in memory mode starts at /, and leaves the page's address, history and title", async () => {
  history.replaceState({ host: 1 }, "", "/items/9?q#h");
  document.title = "Host";
  const state = () => [
    address(),
    history.state,
    history.length,
    history.scrollRestoration,
    document.title,
    globalThis.sessionStorage?.getItem("mortise-scroll"),
  ];
  const before = state();
  const app = bootstrap({ providers: [provideRouter(routes, { mode: "memory" })] });
  const outlet = await mount("mt-outlet");
  assert.equal(shown(outlet), "list");
  assert.isTrue(await click(inList(outlet, "#one")));
  await app.get(Router).navigateTo("2?tab=a", { state: 5 });
  dispatchEvent(new Event("popstate"));
  dispatchEvent(new Event("pagehide"));
  await settled();
  assert.include(app.get(Router).current.value, { url: "/items/2?tab=a", state: 5 });
  assert.deepEqual(state(), before);
});

test("a widget takes only the links inside its outlets that lead to its routes", async () => {
  const element = await mount(widget());
  const outside = find(await show('<a href="/items/1"></a><a href="/"></a>'), "a");
  for (const link of [outside, inList(element, "#host"), inList(element, "#full")]) {
    assert.isFalse(await click(link), link.outerHTML);
  }
  assert.equal(shown(element), "list");
  assert.isFalse(outside.nextSibling.hasAttribute("aria-current"));
  assert.equal(inList(element, "#self").getAttribute("aria-current"), "page");
});

test("two widgets in the outlet of a page's own router each go their own way", async () => {
  const tag = widget();
  const home = component(
    class {
      render() {
        return html`${[0, 1].map(() => document.createElement(tag))}`;
      }
    },
  );
  const { outlet } = await start("/items/1", [{ path: "/items/1", component: home }, {
    path: "*",
    component: page("host"),
  }]);
  const [first, second] = find(outlet, home).shadowRoot.querySelectorAll(tag);
  assert.isFalse(inList(first, "#one").hasAttribute("aria-current"));
  await click(inList(first, "#note"));
  assert.deepEqual([shown(first), shown(second), address()], ["list note", "list", "/items/1"]);
  assert.deepEqual([first, second].map((it) => inList(it, "#self").hasAttribute("aria-current")), [
    false,
    true,
  ]);
  await click(inList(second, "#host"));
  assert.deepEqual([shown(outlet), address()], ["host", "/about"]);
});

test("a widget that leaves the page and returns is where it was, and its links work", async () => {
  const element = await mount(widget());
  await click(inList(element, "#note"));
  element.remove();
  await settled();
  document.body.append(element);
  await settled();
  assert.equal(shown(element), "list note");
  assert.isTrue(await click(inList(element, "#one")));
  assert.equal(shown(element), "item");
});

test("a widget moves the focus only if the user is in it", async () => {
  const element = await mount(widget());
  await routerOf(element).navigateTo("/items/1");
  await settled();
  assert.equal(document.activeElement, document.body);
  const input = find(await show("<input>"), "input");
  input.focus();
  await routerOf(element).navigateTo("/");
  await settled();
  assert.equal(document.activeElement, input);

  const link = inList(element, "#note");
  link.focus();
  await click(link);
  assert.equal(link.getRootNode().activeElement.localName, "mt-outlet");
  await routerOf(element).navigateTo("/");
  await settled();
  assert.equal(link.getRootNode().activeElement, link);
  await click(inList(element, "#one"));
  assert.equal(element.shadowRoot.activeElement.localName, "mt-outlet");
});

browserTest("a widget never scrolls the window, nor makes a view transition of it", async () => {
  await show('<div style="height: 5000px"></div>');
  const element = await mount(widget({ use: [viewTransitions] }));
  scrollTo(0, 300);
  document.startViewTransition = () => assert.fail("the whole page is in the transition");
  try {
    await click(inList(element, "#jump"));
    assert.equal(find(element, list).shadowRoot.activeElement.id, "end");
    await click(inList(element, "#one"));
  } finally {
    delete document.startViewTransition;
  }
  assert.deepEqual([shown(element), scrollY, location.hash], ["item", 300, ""]);
});

test("a widget's outlet may have a tag of its own", async () => {
  const outlet = freshTag();
  bootstrap({ providers: [provideRouter(routes, { mode: "memory", outlet })] });
  assert.equal(shown(await mount(outlet)), "list");
  assert.throws(() => provideRouter([], { outlet: "outlet" }), /not a valid tag/);
  assert.throws(() => provideRouter([], { mode: "memory", base: "/a" }), /leave out base/);
});

test("a modal in a widget's root has its router, survives a render, and goes with its page alone", async () => {
  const modals = bootstrap().get(ModalService);
  const [element, other] = [await mount(widget()), await mount(widget())];
  const content = component(
    class {
      router = inject(Router);
    },
  );
  const ofHost = modals.open({ title: "Host", content: "" });
  const modal = modals.open({ title: "Widget", component: content, container: element });
  await settled();
  assert.equal(find(element, content).getInstance().router, routerOf(element));
  for (const value of [true, false]) {
    extra.value = value;
    await settled();
  }
  await routerOf(other).navigateTo("/items/1");
  assert.exists(find(element, "mt-modal"));
  await routerOf(element).navigateTo("/items/1");
  assert.isUndefined(await modal.result);
  ofHost.close("still open");
  assert.equal(await ofHost.result, "still open");
  for (const container of [null, "#widget", document.createElement("div")]) {
    assert.throws(() => modals.open({ title: "A", content: "", container }), /container must be/);
  }
});

test("on a server a widget shows its first page, and leaves the response alone", async () => {
  const tag = widget({}, [{ path: "/", redirectTo: "/x" }, {
    path: "*",
    component: page("inside"),
    title: "Widget",
  }]);
  const strings = [`<html><head><title>Host</title></head><body><${tag}></${tag}></body></html>`];
  const response = await renderToResponse(
    new Request("http://localhost/a"),
    html(Object.assign(strings, { raw: strings })),
  );
  assert.equal(response.status, 200);
  assert.match(await response.text(), /<title>Host<[^]*inside/);
});

browserTest(
  "two widgets from a server hydrate, each with its own values, and load nothing again",
  async () => {
    let loads = 0;
    const counted = component(
      class {
        static ObservedProperties = ["count"];
        render = () => html`<a href="/">${this.count}</a><a href="/item"></a>`;
      },
    );
    const tag = widget({}, [
      { path: "/", component: counted, resolve: { count: () => nextTask().then(() => ++loads) } },
      { path: "/item", component: page("item") },
    ]);
    const strings = [`<${tag}></${tag}><${tag}></${tag}>`];
    const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
    bootstrap({ plugins: [hydration] });
    const container = document.body.appendChild(document.createElement("div"));
    container.setHTMLUnsafe(markup);
    const [first, second] = container.querySelectorAll(tag);
    const link = find(find(second, counted), "a");
    await settled();
    assert.deepEqual([shown(first), shown(second), loads], ["1", "2", 2]);
    assert.deepEqual([link.isConnected, link.getAttribute("aria-current")], [true, "page"]);
    await click(link.nextElementSibling);
    assert.deepEqual([shown(first), shown(second)], ["1", "item"]);
  },
);
