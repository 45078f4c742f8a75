import { assert, test } from "../../../support/test.ts";
import { component, find, mount } from "../../../support/page.ts";
import {
  AsyncDirective,
  cache,
  Directive,
  directive,
  each,
  html,
  inject,
  keyed,
  nothing,
  Renderer,
  settled,
  signal,
  startTransition,
} from "@mortise/core";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import { plainTemplate } from "../../../../src/core/template/html.ts";

/** A directive that is a controller, and the names of those that are connected. */
function controllerDirective(Base = AsyncDirective) {
  const [log, connected, hosts] = [[], new Set(), []];
  class Probe extends Base {
    render() {
      return nothing;
    }
    update(part, [name]) {
      this.name = name;
      if (this.host) return nothing;
      this.host = part.options.host;
      this.host.addController(this);
      hosts.push(this.host);
      return nothing;
    }
    hostConnected = () => connected.add(this.name);
    hostDisconnected = () => connected.delete(this.name);
    hostUpdate = () => log.push(`before ${this.name}`);
    hostUpdated = () => log.push(`after ${this.name}`);
  }
  return { probe: directive(Probe), log, hosts, connected: () => [...connected].sort() };
}

function showing(render) {
  return mount(component(
    class {
      render = render;
    },
  ));
}

async function set(source, value) {
  source.value = value;
  await settled();
}

test("a directive that is a controller has the element as its host, wherever it stands", async () => {
  const { probe, log, hosts } = controllerDirective();
  const lean = (strings, ...values) => plainTemplate(1, strings, values, 1);
  const element = await showing(() =>
    html`<p ${probe("tag")} title=${probe("attribute")}>${probe("child")}</p>
      ${repeat([1], () => html`<p ${probe("repeat")}></p>`)}${lean`<p title=${probe("lean")}></p>`}`
  );
  assert.deepEqual(hosts.map((host) => host === element), [true, true, true, true, true]);
  assert.deepEqual(log, ["tag", "attribute", "child", "repeat", "lean"].map((at) => `after ${at}`));
});

test("beside such a directive, listeners and ref callbacks still get the instance", async () => {
  const { probe } = controllerDirective();
  const selves = [];
  function note() {
    selves.push(this);
  }
  const element = await showing(() =>
    repeat([1], () => html`<p ${probe()} ${ref(note)} @click=${note}></p>`)
  );
  find(element, "p").click();
  assert.deepEqual(selves.map((self) => self === element.getInstance()), [true, true]);
});

test("a directive can add another object as a controller, also in a row that comes alone", async () => {
  const [log, items] = [[], signal([])];
  const controller = { hostUpdated: () => log.push("after") };
  let host;
  const helper = directive(
    class extends Directive {
      render() {}
      update(part) {
        (host = part.options.host).addController(controller);
      }
    },
  );
  await showing(() => (log.push("render"), each(items, () => html`<p ${helper()}></p>`)));
  await set(items, [1]);
  assert.deepEqual(log.splice(0), ["render", "after"]);
  assert.isTrue(host.hasUpdated);
  host.requestUpdate();
  assert.isTrue(await host.updateComplete);
  assert.deepEqual(log.splice(0), ["render", "after"]);
  host.removeController(controller);
  await set(items, []);
  assert.deepEqual(log, []);
});

test("a class keeps its own members that have the names of a host's", async () => {
  const tag = component(
    class {
      constructor() {
        this.hasUpdated = "mine";
      }
      requestUpdate() {
        return "mine too";
      }
      render() {}
    },
  );
  for (const element of [await mount(tag), await mount(tag)]) {
    assert.deepEqual({ ...element.getInstance() }, { hasUpdated: "mine" });
    assert.equal(element.getInstance().requestUpdate(), "mine too");
  }
});

const PLACES = {
  each: (names, row) => each(names, (name) => name, row),
  repeat: (names, row) => repeat(names, (name) => name, row),
  keyed: (names, row) => repeat([0], () => keyed(names.join(), html`${names.map(row)}`)),
};

for (const [kind, Base] of Object.entries({ "an async": AsyncDirective, "a plain": Directive })) {
  for (const [place, list] of Object.entries(PLACES)) {
    test(`${kind} directive stops being a controller when its row of ${place} goes`, async () => {
      const { probe, log, connected } = controllerDirective(Base);
      const names = signal(["a", "b"]);
      const element = await showing(() =>
        list(names.value, (name) => html`<p ${probe(name)}></p>`)
      );
      await set(names, ["c"]);
      assert.deepEqual(connected(), ["c"]);
      log.length = 0;
      element.requestUpdate();
      await settled();
      assert.deepEqual(log, ["before c", "after c"]);
    });
  }

  test(`${kind} directive stops being a controller when another value takes its place`, async () => {
    const { probe, connected } = controllerDirective(Base);
    const isOn = signal(true);
    const maybe = (name) => isOn.value ? probe(name) : nothing;
    await showing(() => html`<p ${maybe("tag")}>${maybe("child")}</p>`);
    assert.deepEqual(connected(), ["child", "tag"]);
    await set(isOn, false);
    assert.deepEqual(connected(), []);
  });

  test(`${kind} directive is a controller again when its place or its element returns`, async () => {
    const { probe, connected } = controllerDirective(Base);
    const isOn = signal(true);
    const element = await showing(() => cache(isOn.value ? html`<p ${probe("a")}></p>` : html`-`));
    const steps = [
      () => isOn.value = false,
      () => isOn.value = true,
      () => element.remove(),
      () => document.body.append(element),
    ];
    const seen = [];
    for (const step of steps) {
      step();
      await settled();
      seen.push(connected().join());
    }
    assert.deepEqual(seen, ["", "a", "", "a"]);
  });
}

test("a directive may add itself as a controller in its constructor", async () => {
  const [log, isOn] = [[], signal(true)];
  const early = directive(
    class extends Directive {
      constructor(part) {
        super(part);
        part.options.host.addController(this);
      }
      render() {}
      hostConnected() {
        log.push("connected");
      }
      hostDisconnected() {
        log.push("disconnected");
      }
    },
  );
  await showing(() => isOn.value ? html`<p ${early()}></p>` : nothing);
  await set(isOn, false);
  assert.deepEqual(log, ["connected", "disconnected"]);
});

test("controllers hear once before and once after all that changes without a render", async () => {
  const [word, items, suffix, other] = [signal("a"), signal([1]), signal(""), signal(0)];
  const log = [];
  await mount(component(
    class {
      constructor() {
        const { shadowRoot, controllerHost } = inject(Renderer);
        controllerHost.addController({
          hostUpdate: () => log.push(`before ${shadowRoot.textContent}`),
          hostUpdated: () => log.push(`after ${shadowRoot.textContent}`),
        });
      }
      row = (item) => html`<i>${item}${suffix.value}</i>`;
      render = () => html`<p title=${other.value}>${word}${each(items, this.row)}</p>`;
    },
  ));
  const changes = [
    [() => word.value = "b", "a1", "b1"],
    [() => items.value = [1, 2], "b1", "b12"],
    [() => suffix.value = "!", "b12", "b1!2!"],
    [() => (word.value = "c", suffix.value = ""), "b1!2!", "c12"],
    [() => (other.value++, suffix.value = "?"), "c12", "c1?2?"],
    [() => startTransition(() => items.value = [3, 4]), "c1?2?", "c3?4?"],
  ];
  for (const [change, before, after] of changes) {
    log.length = 0;
    change();
    await settled();
    assert.deepEqual(log, [`before ${before}`, `after ${after}`]);
  }
});

test("controllers do not hear of a change in a child component", async () => {
  const { probe, log } = controllerDirective();
  const [bound, read] = [signal(0), signal(0)];
  const parent = await showing(() => html`<slot ${probe("parent")}></slot>`);
  parent.append(await showing(() => html`${bound}${read.value}`));
  await settled();
  log.length = 0;
  await set(bound, 1);
  await set(read, 1);
  assert.deepEqual(log, []);
});
