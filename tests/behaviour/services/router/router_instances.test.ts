// A suite of its own, and so a page of its own: WebKit allows 100 history calls in ten seconds.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component } from "../../../support/page.ts";
import { page, shown, start } from "../../../support/routing.ts";
import {
  effect,
  EventEmitter,
  getContext,
  head,
  html,
  inject,
  Injectable,
  Prop,
  provideRouter,
  resource,
  useFormFields,
} from "@mortise/core";
import { ModalService } from "@mortise/core/ui";

const missing = { path: "*", component: page("missing") };

function notePage() {
  return component(
    class {
      @Prop()
      id = 0;
      draft = "";
      note = resource(() => this.id === 2 ? Promise.reject(new Error("no")) : `text ${this.id}`);
      render() {
        const { value, error } = this.note;
        return html`note ${this.id} ${this.draft} ${value} ${error && "failed"}<button></button>`;
      }
    },
  );
}

const words = (outlet) => shown(outlet).replace(/\s+/g, " ");
const pagesIn = (outlet) => {
  const host = outlet.firstElementChild;
  const inner = host?.shadowRoot.querySelector("mt-outlet");
  return host ? [host, ...inner ? pagesIn(inner) : []] : [];
};

/** Which of the pages, outermost first, are the same elements after going to `url`. */
async function keptBy(url, { router, outlet }) {
  const before = pagesIn(outlet);
  await router.navigateTo(url);
  return pagesIn(outlet).map((host, depth) => host === before[depth]);
}

test("one note's draft and data are not in the next note", async () => {
  const { router, outlet } = await start("/notes/1", [{
    path: "/notes/:id",
    component: notePage(),
  }]);
  outlet.firstElementChild.getInstance().draft = "draft";
  await router.navigateTo("/notes/2");
  await new Promise((resolve) => setTimeout(resolve));
  assert.equal(words(outlet), "note 2 failed");
});

test("a page lasts until its route, its params or its parent's change", async () => {
  const [team, member] = [page("team"), page("member")];
  const app = await start("/a/1/x", [
    { path: "/other", component: team },
    { path: "/:team", component: team, children: [{ path: ":id/*", component: member }] },
  ]);
  assert.deepEqual(await keptBy("/a/1/x?tab=2#end", app), [true, true]);
  assert.deepEqual(await keptBy("/a/1/y", app), [true, false]);
  assert.deepEqual(await keptBy("/a/2/y", app), [true, false]);
  assert.deepEqual(await keptBy("/b/2/y", app), [false, false]);
  assert.deepEqual(await keptBy("/other", app), [false]);
});

test("reuse keeps a route's page, and not its child's", async () => {
  const children = [{ path: "tab", component: page("tab") }];
  const app = await start("/teams/a/tab", [
    { path: "/teams/:team", component: page("team"), reuse: true, children },
    { path: "/groups/:group", children: [{ path: ":id", component: notePage(), reuse: true }] },
  ]);
  assert.deepEqual(await keptBy("/teams/b/tab", app), [true, false]);
  assert.deepEqual(await keptBy("/groups/a/1", app), [false]);
  assert.deepEqual(await keptBy("/groups/b/3", app), [true]);
  assert.include(words(app.outlet), "note 3");
});

browserTest("the focus goes to the outlet when a replacing link makes its page anew", async () => {
  const { router, outlet } = await start("/1", [{ path: "/:id", component: notePage() }]);
  outlet.firstElementChild.shadowRoot.querySelector("button").focus();
  await router.navigateTo("/3", { replace: true });
  await new Promise((resolve) => setTimeout(resolve));
  assert.isTrue(document.activeElement === outlet);
});

test("a route whose param is not of its prop's type does not match", async () => {
  const day = component(
    class {
      @Prop({ type: Date })
      day;
      render = () => "day";
    },
  );
  const { router, outlet } = await start("/notes/abc", [
    { path: "/notes/:id", component: notePage(), reuse: true },
    { path: "/lazy/:id", load: () => Promise.resolve(), component: notePage() },
    { path: "/days/:day", component: day },
    { path: "/days/:name", component: page("named day") },
    missing,
  ]);
  assert.equal(words(outlet), "missing");
  for (
    const [url, expected] of [
      ["/notes/1", "note 1"],
      ["/notes/abc", "missing"],
      ["/lazy/abc", "missing"],
      ["/days/2031-12-24", "day"],
      ["/days/someday", "named day"],
    ]
  ) {
    await router.navigateTo(url);
    assert.match(words(outlet), new RegExp(`^${expected}`), url);
  }
  assert.deepEqual(router.current.value.params, { name: "someday" });
});

test("a loaded page's types count too, and learning them touches no service", async () => {
  let visits = 0;
  @Injectable()
  class Visits {
    count = () => visits++;
  }
  class Loaded {
    @Prop()
    id = 0;
    form = useFormFields({ text: "" });
    saved = new EventEmitter("saved");
    theme = getContext("theme");
    constructor() {
      inject(Visits).count();
      effect(() => void visits++);
      head(() => ({ title: `${visits++}` }));
    }
  }
  const load = () => Promise.resolve(component(Loaded) && Loaded);
  const { router, outlet } = await start("/abc", [{ path: "/:id", load }, missing]);
  assert.deepEqual([words(outlet), visits], ["missing", 0]);
  assert.deepEqual(router.current.value.params, { "*": "abc" });
});

test("a page's modal is dismissed when the page is left, and not by a new query", async () => {
  const { app, router } = await start("/1", [{ path: "/:id", component: page("note") }]);
  const modal = app.get(ModalService).open({ title: "Delete?", content: "", dismissible: false });
  await router.navigateTo("?tab=2");
  assert.isNotNull(document.querySelector("mt-modal"));
  await router.navigateTo("/2");
  assert.isNull(document.querySelector("mt-modal"));
  assert.isUndefined(await modal.result);
});

test("a modal that opens as the app starts outlasts the first redirect", async () => {
  const canActivate = () => inject(ModalService).open({ title: "Cookies", content: "" }) && "/home";
  await start("/", [{ path: "/", canActivate }, missing]);
  assert.isNotNull(document.querySelector("mt-modal"));
});

test("a misspelt guard or option is an error", () => {
  const routes = [{ path: "/", children: [{ path: "admin", canActivte: () => false }] }];
  assert.throws(() => provideRouter(routes), /"admin" has no option "canActivte"/);
  assert.throws(() => provideRouter([], { baseUrl: "/shop" }), /no option "baseUrl"/);
});
