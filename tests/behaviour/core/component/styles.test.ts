import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find, mount, show } from "../../../support/page.ts";
import { css, html } from "@mortise/core";

const RED = "rgb(255, 0, 0)", BLACK = "rgb(0, 0, 0)";

function styled(options) {
  return component(
    class {
      render = () => html`<p>text</p>`;
    },
    options,
  );
}

function style(element) {
  return getComputedStyle(element);
}

test("styles are parsed once per class", async () => {
  const tag = styled({ styles: "p { color: red }" });
  const [first, second] = [await mount(tag), await mount(tag)];
  const own = first.shadowRoot.adoptedStyleSheets.at(-1);
  assert.include(own.cssRules[0].cssText, "red");
  assert.strictEqual(second.shadowRoot.adoptedStyleSheets.at(-1), own);
});

test("styles that are no CSS are an error that names the tag and the likely cause", () => {
  assert.throws(
    () => styled({ selector: "bad-styles", styles: ["p {}", {}] }),
    '<bad-styles>: styles must be CSS text or a sheet; import a file with { type: "text" }',
  );
});

test("css keeps backslashes and joins values in", () => {
  // deno-fmt-ignore
  assert.equal(css`p { content: "\2014"; order: ${4} }`, 'p { content: "\\2014"; order: 4 }');
});

for (const shadow of [true, false]) {
  const mode = shadow ? "in a shadow root" : "with shadow: false";

  browserTest(`${mode}, every form of styles applies, and none leaks out`, async () => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("p { margin-left: 3px }");
    const styles = ["p { color: red }", [
      css`
        p {
          margin-top: 2px;
        }
      `,
      sheet,
    ], {
      cssText: "p { margin-right: 4px }",
    }];
    const { color, marginTop, marginLeft, marginRight } = style(
      find(await mount(styled({ shadow, styles })), "p"),
    );
    assert.deepEqual([color, marginTop, marginLeft, marginRight], [
      RED,
      "2px",
      "3px",
      "4px",
    ]);
    assert.equal(style((await show("<p></p>")).firstChild).color, BLACK);
  });

  browserTest(`${mode}, a host is a block, may choose otherwise, and hidden hides it`, async () => {
    assert.equal(style(await mount(styled({ shadow }))).display, "block");
    const styles = ":host { display: flex } :host(.wide) { display: grid }";
    const element = await mount(styled({ shadow, styles }));
    assert.equal(style(element).display, "flex");
    element.className = "wide";
    assert.equal(style(element).display, "grid");
    element.hidden = true;
    assert.equal(style(element).display, "none");
  });

  browserTest(`${mode}, the page can change a host's default display`, async () => {
    const tag = styled({ shadow });
    const page = await show(`<style>${tag} { display: inline }</style><${tag}></${tag}>`);
    assert.equal(style(page.lastChild).display, "inline");
  });

  browserTest(`${mode}, keyframes and media queries work`, async () => {
    const styles = `@keyframes spin-${shadow} { to { rotate: 1turn } }
      @media all { p { animation: spin-${shadow} 9s } }`;
    assert.lengthOf(find(await mount(styled({ shadow, styles })), "p").getAnimations(), 1);
  });
}

browserTest("a light component is styled inside another's shadow root", async () => {
  const outer = await mount(styled({}));
  const inner = await mount(
    styled({ shadow: false, styles: "p { color: red }" }),
    {},
    outer.shadowRoot,
  );
  assert.equal(style(find(inner, "p")).color, RED);
  assert.equal(style(find(outer, "p")).color, BLACK);
});

// There is one root per page, so these come last.
browserTest("root styles reach the document and every component, earlier ones too", async () => {
  const earlier = await mount(styled({}));
  styled({
    selector: "the-root",
    root: true,
    styles: "p { margin-top: 7px; color: red }",
  });
  const later = await mount(styled({ styles: "p { color: black }" }));
  const paragraphs = [
    find(earlier, "p"),
    find(later, "p"),
    (await show("<p></p>")).firstChild,
  ];
  assert.deepEqual(paragraphs.map((p) => style(p).marginTop), [
    "7px",
    "7px",
    "7px",
  ]);
  assert.equal(style(find(later, "p")).color, BLACK, "a component's own styles win");
});

test("a second root is an error that names both", () => {
  if (!customElements.get("the-root")) {
    styled({ selector: "the-root", root: true });
  }
  assert.throws(
    () => styled({ selector: "other-root", root: true }),
    "<other-root> cannot be the root component: <the-root> already is",
  );
});

browserTest("an @import, which a browser would ignore, is an error", () => {
  for (const styles of ['@import "a.css";', ["p {}", { cssText: "/* a */ @IMPORT url(a.css);" }]]) {
    assert.throws(() => styled({ styles }), TypeError, /<test-tag-\d+>: .*@import.*<link>/);
  }
  assert.doesNotThrow(() =>
    styled({ styles: '/* @import "a"; */ p::after { content: "@import" }' })
  );
});

browserTest(
  "a utility class in Tailwind's layers beats a light host's default display",
  async () => {
    const tag = styled({ shadow: false });
    const page = await show(`
    <style>@layer theme, base, utilities; @layer utilities { .flex { display: flex } }</style>
    <${tag} class="flex"></${tag}><${tag}></${tag}>`);
    const displays = [...page.querySelectorAll(tag)].map((host) => style(host).display);
    assert.deepEqual(displays, ["flex", "block"]);
  },
);
