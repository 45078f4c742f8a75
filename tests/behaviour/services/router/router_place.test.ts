// `scroll: false`, on a route, in `navigateTo` and on a link.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find } from "../../../support/page.ts";
import { address, start, traversals } from "../../../support/routing.ts";
import { html, inject, keyed, Renderer, Router, settled, signal } from "@mortise/core";

const version = signal(0);
let root;

function board(shadow = true) {
  return component(
    class {
      router = inject(Router);
      renderer = inject(Renderer);
      render() {
        root = this.renderer.shadowRoot;
        return html`
          <div style="height: 5000px">
            ${keyed(version.value, html`<a id="first" href="/board/1">1</a>`)}
            <a id="twin" href="/board/1">1</a>
            <a id="second" href="/board/2">2</a>
            <a id="more" href="/board?page=2" data-keep-scroll>More</a>
            <a id="help" href="/board/help" data-keep-scroll>Help</a>
            <button @click=${() => this.router.navigateTo("/board/3")}>3</button>
          </div>
          <mt-outlet></mt-outlet>
        `;
      }
    },
    { shadow },
  );
}

const card = component(
  class {
    render = () => html`<a href="/board" autofocus>Close</a><mt-outlet></mt-outlet>`;
  },
);
const tall = component(
  class {
    render = () => html`<div style="height: 5000px"></div>`;
  },
);

function startAt(url, page = board(), index = {}) {
  return start(url, [
    {
      path: "/board",
      component: page,
      children: [
        { path: "", ...index },
        { path: "help", component: card },
        {
          path: ":id",
          component: card,
          scroll: false,
          children: [{ path: "edit", component: card, scroll: false }],
        },
      ],
    },
    { path: "/about", component: tall },
    { path: "/tab", component: tall, scroll: false },
  ]);
}

async function click(element) {
  element.click();
  await settled();
}

async function go(steps) {
  history.go(steps);
  await traversals();
  await settled();
}

const closeLink = () => find(root.querySelector(card), "a");

browserTest("going to a route with scroll: false and from it leaves the scroll alone", async () => {
  await startAt("/board");
  scrollTo(0, 700);
  await click(root.querySelector("#first"));
  assert.deepEqual([address(), scrollY], ["/board/1", 700]);
  scrollTo(0, 800);
  await go(-1);
  assert.deepEqual([address(), scrollY], ["/board", 800]);
  scrollTo(0, 900);
  await go(1);
  assert.deepEqual([address(), scrollY], ["/board/1", 900]);
  await click(closeLink());
  assert.deepEqual([address(), scrollY], ["/board", 900]);
});

browserTest("leaving the page behind it too goes to the top, and Back returns", async () => {
  const { router } = await startAt("/board/1");
  scrollTo(0, 700);
  await router.navigateTo("/about");
  await settled();
  assert.equal(scrollY, 0);
  await go(-1);
  assert.equal(scrollY, 700);
});

browserTest(
  "an outermost route keeps the scroll too, unless navigateTo says otherwise",
  async () => {
    const { router } = await startAt("/about");
    scrollTo(0, 700);
    for (
      const [url, scroll, top] of [["/tab", undefined, 700], ["/about", undefined, 700], [
        "/tab",
        true,
        0,
      ]]
    ) {
      await router.navigateTo(url, { scroll });
      await settled();
      assert.equal(scrollY, top, url);
    }
  },
);

browserTest(
  "navigateTo's scroll: false and a link's data-keep-scroll leave the scroll",
  async () => {
    const { router } = await startAt("/board");
    const more = root.querySelector("#more");
    more.focus();
    scrollTo(0, 700);
    await click(more);
    assert.deepEqual([address(), scrollY, root.activeElement?.id], ["/board?page=2", 700, "more"]);
    await router.navigateTo("?page=3", { scroll: false });
    await settled();
    assert.equal(scrollY, 700);
    await router.navigateTo("?page=4");
    await settled();
    assert.equal(scrollY, 0);
  },
);

for (const mode of ["open", "closed"]) {
  test(`the focus returns to the link or the button that opened it, in a root that is ${mode}`, async () => {
    await startAt("/board", board({ mode }));
    // As in Safari, this click does not focus the link.
    await click(root.querySelector("#twin"));
    assert.equal(root.activeElement.localName, card);
    await click(closeLink());
    assert.equal(root.activeElement.id, "twin");

    root.querySelector("button").focus();
    await click(root.activeElement);
    assert.equal(root.activeElement.localName, card);
    await go(-1);
    assert.equal(root.activeElement.localName, "button");
  });
}

test("the focus returns step by step from nested routes, and past a default child", async () => {
  const { router } = await startAt("/board", board(), { component: tall });
  await click(root.querySelector("#twin"));
  const link = closeLink();
  await router.navigateTo("/board/1/edit");
  await settled();
  assert.notEqual(link.getRootNode().activeElement, link);
  await go(-1);
  assert.equal(link.getRootNode().activeElement, link);
  await router.navigateTo("/board/2");
  await settled();
  await click(closeLink());
  assert.equal(root.activeElement.id, "twin");
});

test("with its opener gone, the focus goes to a link to the route that has closed", async () => {
  await startAt("/board/2");
  await click(closeLink());
  assert.equal(root.activeElement.id, "second");
  await click(root.querySelector("#first"));
  version.value++;
  await click(closeLink());
  assert.equal(root.activeElement.id, "first");
});

test("a new page that a data-keep-scroll link opens gets the focus", async () => {
  await startAt("/board");
  await click(root.querySelector("#help"));
  assert.equal(root.activeElement.localName, card);
});
