// One table of scenarios, which every way to write a template must render to the same DOM.
//
// A column has an entry for each scenario: the options and the `render` that give the scenario's
// class its template. To add a way, add a file to scenarios/ and a line to COLUMNS.
import { assert, browserTest, test } from "../../support/test.ts";
import { component, find, mount } from "../../support/page.ts";
import { bootstrap, html, hydration, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { HTML } from "./html.ts";
import { JSX } from "./jsx.tsx";
import { VIEW } from "./view.ts";

const COLUMNS = { html: HTML, "a view": VIEW, JSX };

const [ADA, BOB, EVE] = ["Ada", "Bob", "Eve"].map((name, id) => ({ id, name }));

function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Each step is an action and the markup that must follow. `kept` selects elements that must be the
 * same nodes for as long as their selector matches.
 */
const SCENARIOS = {
  conditions: {
    State: class {
      isOpen = signal(false);
      count = signal(0);
    },
    kept: ["section", "input"],
    steps: [
      [() => {}, "<section><input><i>none</i></section>"],
      [(it) => it.isOpen.value = true, "<section><p>open</p><input><i>none</i></section>"],
      [(it) => it.count.value = 2, "<section><p>open</p><input><b>2</b></section>"],
      [(it) => it.isOpen.value = false, "<section><input><b>2</b></section>"],
    ],
  },

  "keyed lists": {
    State: class {
      users = signal([ADA, BOB]);
    },
    kept: ["ul", "[title=Ada]", "[title=Bob]", "[title=Eve]"],
    steps: [
      [() => {}, '<ul><li title="Ada">0</li><li title="Bob">1</li></ul>'],
      [
        (it) => it.users.value = [BOB, EVE, ADA],
        '<ul><li title="Bob">1</li><li title="Eve">2</li><li title="Ada">0</li></ul>',
      ],
      [(it) => it.users.value = [{ ...ADA }], '<ul><li title="Ada">0</li></ul>'],
      [(it) => it.users.value = [], "<ul></ul>"],
      [(it) => it.users.value = [EVE], '<ul><li title="Eve">2</li></ul>'],
    ],
  },

  events: {
    State: class {
      heard = signal("");
      hear(event) {
        this.heard.value += `${event.type};`;
      }
    },
    kept: ["button"],
    steps: [
      [(_, host) => find(host, "button").click(), "<button>click;</button>"],
      [
        (_, host) => find(host, "button").dispatchEvent(new CustomEvent("colorChange")),
        "<button>click;colorChange;</button>",
      ],
    ],
  },

  "two-way input": {
    State: class {
      name = signal("Ada");
    },
    kept: ["input"],
    steps: [
      [() => {}, '<input .value="Ada"><p>Ada</p>'],
      [(_, host) => type(find(host, "input"), "Bob"), '<input .value="Bob"><p>Bob</p>'],
      [(it) => it.name.value = "Eve", '<input .value="Eve"><p>Eve</p>'],
    ],
  },

  SVG: {
    State: class {
      radii = signal([1]);
    },
    kept: ["svg", "p"],
    steps: [[], [2, 3]].map((more) => [
      (it) => it.radii.value = [1, ...more],
      '<svg:svg viewBox="0 0 9 9">' +
      [1, ...more].map((r) => `<svg:a><svg:circle r="${r}"></svg:circle></svg:a>`).join("") +
      "<svg:foreignObject><p>text</p></svg:foreignObject></svg:svg>",
    ]),
  },

  signals: {
    State: class {
      label = signal("Save");
      isBusy = signal(false);
    },
    kept: ["button"],
    steps: [
      [() => {}, '<button title="Save">Save</button>'],
      [(it) => it.label.value = "Wait", '<button title="Wait">Wait</button>'],
      [(it) => it.isBusy.value = true, '<button disabled="" title="Wait">Wait</button>'],
    ],
  },
};

/** The markup of a node's children, with namespaces and typed text, and without comments or indentation. */
function markupOf(parent) {
  return [...parent.childNodes].map((node) => {
    if (node.nodeType !== 1) return node.nodeType === 3 ? node.data.trim() : "";
    const tag = (node.namespaceURI.endsWith("svg") ? "svg:" : "") + node.localName;
    const attributes = node.getAttributeNames().sort()
      .map((name) => ` ${name}="${node.getAttribute(name)}"`).join("");
    if (tag === "input") return `<input${attributes}${node.value && ` .value="${node.value}"`}>`;
    return `<${tag}${attributes}>${markupOf(node)}</${tag}>`;
  }).join("");
}

/** Has the server write the component, and checks that hydration keeps every element. */
async function hydrate(tag) {
  const strings = [`<${tag}></${tag}>`];
  const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
  bootstrap({ plugins: [hydration] });
  document.body.setHTMLUnsafe(markup);
  const host = document.body.firstChild;
  const elements = () => [...host.shadowRoot.querySelectorAll(":not(style)")];
  const before = elements();
  await settled();
  assert.sameOrderedMembers(elements(), before);
  // The server shows a control's value by its attribute.
  for (const input of host.shadowRoot.querySelectorAll("input[value]")) {
    const { value } = input;
    input.removeAttribute("value");
    input.value = value;
  }
  return host;
}

for (const [name, { State, kept, steps }] of Object.entries(SCENARIOS)) {
  for (const [way, column] of Object.entries(COLUMNS)) {
    test(`${name}, in ${way}`, () => play(mount));
    browserTest(`${name}, in ${way}, from the server`, () => play(hydrate));

    const play = async (start) => {
      const { render, ...options } = column[name];
      class Scenario extends State {}
      if (render) Scenario.prototype.render = render;
      const host = await start(component(Scenario, options));
      for (const [act, expected] of steps) {
        const before = kept.map((selector) => find(host, selector));
        act(host.getInstance(), host);
        await settled();
        assert.equal(markupOf(host.shadowRoot), expected);
        kept.forEach((selector, at) => {
          const now = find(host, selector);
          assert.isTrue(!now || !before[at] || now === before[at], `${selector} was rebuilt`);
        });
      }
    };
  }
}
