// What a server writes for a property of a built-in element, against what the browser itself does.
import { assert, browserTest } from "../../../support/test.ts";
import { show } from "../../../support/page.ts";
import { html, spread } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

const CASES = {
  div: [
    { draggable: false, spellcheck: false, translate: false, contentEditable: "true" },
    { draggable: true, translate: true, accessKey: "k", inputMode: "tel", autofocus: false },
    { ariaLabel: "Menu", ariaValueNow: "3", hidden: "until-found", popover: "auto", part: "a" },
    { href: "/a", disabled: true, scrollTop: 3, contenteditable: false, "aria-hidden": false },
  ],
  a: [{ download: "a.txt", hreflang: "de", referrerPolicy: "no-referrer", text: "Save" }],
  img: [{
    loading: "lazy",
    decoding: "async",
    sizes: "9px",
    crossOrigin: "anonymous",
    isMap: true,
  }],
  video: [{ controls: true, loop: true, autoplay: false, preload: "none", volume: 0.5 }],
  input: [
    { accept: ".png", autocomplete: "off", size: 4, formNoValidate: true, indeterminate: true },
    { defaultValue: "a", defaultChecked: true, dirName: "d" },
  ],
  textarea: [{ rows: 3, cols: 9, wrap: "hard", defaultValue: "Dear" }],
  form: [{ method: "post", noValidate: true, acceptCharset: "utf-8", encoding: "text/plain" }],
  td: [{ colSpan: 2, rowSpan: 3, headers: "a" }],
  ol: [{ start: 3, reversed: true }],
  option: [{ label: "Tea", defaultSelected: true }],
  meter: [{ low: 0.25, high: 0.75, optimum: 0.5 }],
  time: [{ dateTime: "2020-01-01" }],
  output: [{ htmlFor: "a", value: "7" }],
  iframe: [{ sandbox: "allow-forms", allowFullscreen: true }],
};

function template(strings, ...values) {
  return html(Object.assign(strings, { raw: strings }), ...values);
}

function described(element) {
  const attributes = [...element.attributes].map(({ name, value }) => `${name}=${value}`);
  return [...attributes.sort(), element.textContent];
}

async function written(view) {
  const holder = document.createElement("template");
  holder.innerHTML = await renderToString(view);
  return holder.content.firstElementChild;
}

for (const [tag, cases] of Object.entries(CASES)) {
  browserTest(`a server writes the properties of <${tag}> as a browser shows them`, async () => {
    for (const props of cases) {
      const names = Object.keys(props).map((name) => ` .${name}=`);
      for (
        const view of [
          template([`<${tag} `, `></${tag}>`], spread(props)),
          template([`<${tag}${names.shift()}`, ...names, `></${tag}>`], ...Object.values(props)),
        ]
      ) {
        const shown = (await show(view)).firstElementChild;
        assert.deepEqual(described(await written(view)), described(shown));
      }
    }
  });
}

browserTest(
  "a server's video is muted, and its SVG has the properties of any element",
  async () => {
    assert.isTrue((await written(html`<video .muted=${true}></video>`)).defaultMuted);
    assert.isFalse((await written(html`<video ${spread({ muted: false })}></video>`)).defaultMuted);
    const icon = html`<svg .id=${"cup"} .ariaLabel=${"Cup"} ${
      spread({ tabIndex: 0, width: 9 })
    }></svg>`;
    assert.deepEqual(
      described(await written(icon)),
      described((await show(icon)).firstElementChild),
    );
  },
);
