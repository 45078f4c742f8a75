import { assert, test } from "../../../support/test.ts";
import { component, mount } from "../../../support/page.ts";
import { page, shown, start } from "../../../support/routing.ts";
import { bootstrap, html, render, Router, settled } from "@mortise/core";
import { routerWith } from "@mortise/core/compiled";

test("an outlet shows its page in place of its own children, which a template may still update", async () => {
  await start("/", [{ path: "/", component: page("home") }]);
  const box = document.body.appendChild(document.createElement("div"));
  const view = (content) => html`<mt-outlet>${content}</mt-outlet>`;
  render(view("Loading"), box);
  await settled();
  assert.equal(shown(box), "home");
  render(view(html`<p>Still loading</p>`), box);
  box.firstElementChild.append("late");
  await settled();
  assert.equal(shown(box), "home");
  box.remove();
});

test("a script that replaces an outlet's children leaves its page there", async () => {
  const { outlet, router } = await start("/", [
    { path: "/", component: page("home") },
    { path: "/next", component: page("next") },
  ]);
  for (const [name, value] of [["textContent", ""], ["innerHTML", "<p>Loading</p>"]]) {
    outlet[name] = value;
    await new Promise((resolve) => setTimeout(resolve));
    assert.equal(shown(outlet), "home");
    assert.equal(outlet.childElementCount, 1);
  }
  await router.navigateTo("/next");
  await settled();
  assert.equal(shown(outlet), "next");
});

test("a param is refused as a prop that would be markup, and the others arrive", async () => {
  const Page = component(
    class {
      static ObservedProperties = ["srcdoc", "label"];
      srcdoc = "default";
      label = "";
      render = () => `${this.srcdoc} ${this.label}`;
    },
  );
  const errors = [];
  const { outlet } = await start("/text/two", [{ path: "/:srcdoc/:label", component: Page }], {}, {
    onError: (error) => errors.push(error.message),
  });
  assert.equal(shown(outlet), "default two");
  assert.match(errors.join(), /refused to bind srcdoc/);
});

test("a router from a build, with none of the features, shows nested pages, titles and guards", async () => {
  history.replaceState(null, "", "/");
  const routes = [
    { path: "/", component: page("home") },
    {
      path: "/a",
      component: page("a"),
      title: "A",
      children: [{ path: "b", component: page("b") }],
    },
    { path: "/old", canActivate: () => "/a/b" },
  ];
  const app = bootstrap({ providers: [routerWith([], routes)] });
  const outlet = await mount("mt-outlet");
  assert.equal(shown(outlet), "home");
  await app.get(Router).navigateTo("/old");
  await settled();
  assert.deepEqual([shown(outlet), document.title], ["a b", "A"]);
});
