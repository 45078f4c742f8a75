import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, text } from "../../../support/page.ts";
import { html, Prop, settled, State } from "@mortise/core";

class Logging {
  log = [];
  @Prop()
  shown = 1;
  @Prop()
  accessor unread = "a";
  @State()
  secret = 0;
  plain = 0;

  beforeUpdate(changed) {
    this.log.push(["before", Object.fromEntries(changed)]);
  }

  updated(changed) {
    this.log.push(["updated", Object.fromEntries(changed)]);
  }

  render() {
    return html`${this.shown}`;
  }
}

async function logging(Class = class extends Logging {}) {
  const element = await mount(component(Class), { shown: 2 });
  const instance = element.getInstance();
  return { element, instance, log: instance.log };
}

test("the update hooks get each changed prop and state, with its value before", async () => {
  const { element, instance, log } = await logging();
  assert.isEmpty(log);
  element.shown = 3;
  element.shown = 4;
  element.setAttribute("unread", "b");
  instance.secret++;
  instance.plain++;
  await settled();
  const changed = { shown: 2, unread: "a", secret: 0 };
  assert.deepEqual(log, [["before", changed], ["updated", changed]]);
});

test("they hear of a field that render does not read, also from inside", async () => {
  const { instance, log } = await logging();
  instance.secret = 1;
  await settled();
  instance.unread = "b";
  await settled();
  assert.deepEqual(log.map(([, changed]) => changed), [
    ...[{ secret: 0 }, { secret: 0 }],
    ...[{ unread: "a" }, { unread: "a" }],
  ]);
});

test("a field that has its old value again has not changed", async () => {
  const { element, log } = await logging();
  element.shown = 9;
  element.shown = 2;
  await settled();
  assert.deepEqual(log, [["before", {}], ["updated", {}]]);
});

test("what beforeUpdate writes is in that render's map, and what updated writes in the next", async () => {
  const { element, log } = await logging(
    class extends Logging {
      beforeUpdate() {
        this.secret = this.shown;
      }
      updated(changed) {
        super.updated(changed);
        this.unread = "z";
      }
    },
  );
  element.shown = 3;
  await settled();
  assert.deepEqual(log, [["updated", { shown: 2, secret: 0 }], ["updated", { unread: "a" }]]);
});

test("changes wait through a veto, and through a render that fails", async () => {
  const { element, log } = await logging(
    class extends Logging {
      shouldUpdate(changed) {
        return changed.has("shown");
      }
      beforeUpdate() {}
      render() {
        if (this.shown < 0) throw new Error("negative");
        return super.render();
      }
    },
  );
  for (const props of [{ unread: "b" }, { shown: -1 }, { shown: 5 }]) {
    Object.assign(element, props);
    await settled();
  }
  assert.lengthOf(takeErrors(), 1);
  assert.equal(text(element), "5");
  assert.deepEqual(log, [["updated", { unread: "a", shown: 2 }]]);
});

test("a return to the page is a mount, and its changes are not told later", async () => {
  const { element, log } = await logging();
  element.remove();
  await settled();
  element.shown = 3;
  document.body.append(element);
  await settled();
  element.unread = "b";
  await settled();
  assert.deepEqual(log, [["before", { unread: "a" }], ["updated", { unread: "a" }]]);
});

test("with none of these hooks, state that render does not read causes no render", async () => {
  let renders = 0;
  class Quiet {
    @State()
    secret = 0;
    render = () => html`${++renders}`;
  }
  (await mount(component(Quiet))).getInstance().secret++;
  await settled();
  assert.equal(renders, 1);
});
