import { assert, test } from "../../../support/test.ts";
import { find, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  Consume,
  each,
  EventBus,
  HostBinding,
  html,
  inject,
  Listen,
  Prop,
  Provide,
  Renderer,
  settled,
  signal,
} from "@mortise/core";
import * as fc from "fast-check";

const HOOKS = [
  "onPropsChanged",
  "beforeMount",
  "render",
  "mount",
  "beforeUpdate",
  "updated",
  "beforeUnmount",
  "unmount",
];

let watchers = 0;
const shared = signal(0, { watched: () => watchers++, unwatched: () => watchers-- });
/** The ids of the components that heard the last ping, once for each of their listeners. */
let heard = [];
/** The hook that throws, by component id. */
const failing = new Map();
const instances = [];

@Component({ selector: "random-life" })
class _RandomLife {
  balance = 0;
  /** What the balance was after each mount and unmount. */
  balances = [];
  renderer = inject(Renderer);
  id = this.renderer.host.id;
  @Prop()
  value = 0;
  @Consume("parent")
  parent = "none";
  @Provide("parent")
  get own() {
    return `${this.id}@${shared.value}`;
  }
  @HostBinding("attr.data-shared")
  get sharedValue() {
    return shared.value;
  }

  constructor() {
    instances.push(this);
    this.renderer.effect(() => shared.value);
    inject(EventBus).on("ping", () => heard.push(this.id));
  }

  @Listen("ping", { target: "document" })
  pinged() {
    heard.push(this.id);
  }

  pass(hook) {
    if (failing.get(this.id) === hook) throw new Error("planned");
  }
  onPropsChanged = () => this.pass("onPropsChanged");
  beforeUpdate = () => this.pass("beforeUpdate");
  updated = () => this.pass("updated");
  beforeUnmount = () => this.pass("beforeUnmount");
  beforeMount() {
    this.renderer.listen(document, "ping", () => heard.push(this.id));
    if (this.id % 2) return Promise.resolve().then(() => this.pass("beforeMount"));
    this.pass("beforeMount");
  }
  mount() {
    this.balances.push(++this.balance);
    this.pass("mount");
  }
  unmount() {
    this.balances.push(--this.balance);
    this.pass("unmount");
  }
  render() {
    const { value, parent } = this;
    this.pass("render");
    const rows = each([1], String, () => shared.value);
    // deno-fmt-ignore
    return html`<p>${value} ${parent} ${shared} ${rows}</p><slot></slot>`;
  }
}

const step = fc.record({
  kind: fc.constantFrom(
    "create",
    "create",
    "set",
    "share",
    "move",
    "move",
    "remove",
    "throw",
    "update",
    "tick",
    "settle",
  ),
  which: fc.nat(),
  where: fc.nat(),
});

test("random creates, sets, moves, removals and failures leave everything in balance", () =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 60, size: "max" }), async (steps) => {
      const unplanned = [];
      const app = bootstrap({
        onError: (error) => error.message === "planned" || unplanned.push(error),
      });
      const page = await show("");
      const elements = [];
      const values = new Map();

      async function check() {
        await settled();
        heard = [];
        document.dispatchEvent(new Event("ping"));
        app.get(EventBus).emit("ping");
        const inPage = elements.filter((element) => element.isConnected);
        assert.sameMembers(heard, inPage.flatMap(({ id }) => [id, id, id]));
        for (const instance of instances) {
          assert.deepEqual(instance.balances, instance.balances.map((_, at) => 1 - at % 2));
          if (!instance.renderer.host.isConnected) assert.equal(instance.balance, 0);
        }
        for (const element of inPage.filter(({ id }) => failing.get(id) !== "render")) {
          const { id, localName } = element.parentNode;
          const parent = localName === "random-life" ? `${id}@${shared.value}` : "none";
          const expected = [values.get(element) ?? 0, parent, shared.value, shared.value];
          assert.equal(text(find(element, "p")), expected.join(" "));
          assert.equal(element.dataset.shared, `${shared.value}`);
          assert.equal(element.getInstance().balance, 1);
        }
        assert.isEmpty(unplanned);
      }

      try {
        for (const { kind, which, where } of steps) {
          const element = elements[which % elements.length];
          const target = [page, ...elements][where % (elements.length + 1)];
          if (kind === "create") {
            const created = Object.assign(document.createElement("random-life"), {
              id: elements.length,
            });
            elements.push(target.appendChild(created));
          } else if (kind === "share") shared.value++;
          else if (kind === "tick") await undefined;
          else if (kind === "settle") await check();
          else if (!element) continue;
          else if (kind === "set") values.set(element, element.value = where % 5);
          else if (kind === "remove") element.remove();
          else if (kind === "move" && !element.contains(target)) target.append(element);
          else if (kind === "update" && element.isConnected) {
            element.getInstance().renderer.update();
          } else if (kind === "throw") {
            failing.set(element.id, HOOKS[where % HOOKS.length]);
            element.setProps({});
          }
        }
        await check();
        page.remove();
        await check();
        assert.equal(watchers, 0);
      } finally {
        page.remove();
        await settled();
        app.dispose();
        failing.clear();
        instances.length = 0;
      }
    }),
    { seed: 6, numRuns: 150 },
  ));
