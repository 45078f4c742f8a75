// What a library of controls needs of the public API, beyond components and services.
import { assert, test } from "../../../support/test.ts";
import { component, freshTag, mount, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  dynamic,
  inject,
  injectMessages,
  IS_SERVER,
  settled,
  signal,
  TranslationService,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";

function badge(prefix) {
  return class {
    static ObservedProperties = { label: String };
    render = () => `${prefix} ${this.label}`;
  };
}

test("dynamic shows a tag or a class, and keeps the element while that is the same", async () => {
  const Unregistered = Component({ selector: freshTag(), register: false }, badge("class"));
  const chosen = signal(component(badge("tag")));
  const label = signal("a");
  const { shadowRoot } = await mount(component(
    class {
      render = () => dynamic(chosen.value, { label: label.value });
    },
  ));
  const first = shadowRoot.firstElementChild;
  label.value = "b";
  await settled();
  assert.deepEqual([first.isConnected, text(first)], [true, "tag b"]);
  chosen.value = Unregistered;
  await settled();
  assert.deepEqual([first.isConnected, text(shadowRoot.firstElementChild)], [false, "class b"]);
});

test("dynamic refuses what is neither a custom element's tag nor a component", () => {
  for (const tag of ["script", "x-y onclick=go()", "x-y><img", "", undefined]) {
    assert.throws(() => dynamic(tag), /not a valid tag/);
  }
  assert.throws(() => dynamic(class Plain {}), /Plain is not a component/);
});

test("injectMessages gives nothing until the app has the message, and then follows it", async () => {
  const app = bootstrap();
  const pager = await mount(component(
    class {
      message = injectMessages();
      render = () => this.message("acme.page", { page: 2 }) ?? "Page 2";
    },
  ));
  assert.equal(text(pager), "Page 2");
  app.get(TranslationService).setTranslate({ acme: { page: "Seite {page}" } }, "de");
  await app.get(TranslationService).setLanguage("de");
  await settled();
  assert.equal(text(pager), "Seite 2");
});

test("IS_SERVER tells a server's app from the page's, in one process", async () => {
  const tag = component(
    class {
      isServer = inject(IS_SERVER);
      render = () => `server: ${this.isServer}`;
    },
  );
  assert.include(await renderToString(dynamic(tag)), "server: true");
  assert.equal(text(await mount(tag)), "server: false");
});
