import { assert, test } from "../../../support/test.ts";
import { component } from "../../../support/page.ts";
import { page, shown, start } from "../../../support/routing.ts";
import { html, render, settled } from "@mortise/core";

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
