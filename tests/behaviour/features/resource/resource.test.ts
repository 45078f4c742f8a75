import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask, text } from "../../../support/page.ts";
import { bootstrap, inject, Injectable, Prop, resource, settled, State } from "@mortise/core";

/** A component whose loads the test ends by hand. */
async function loading(props) {
  const [runs, rendered] = [[], []];
  const element = await mount(
    component(
      class {
        user = resource(({ signal }) => {
          const run = { ...Promise.withResolvers(), id: this.id, signal };
          runs.push(run);
          return run.promise;
        });
        @Prop()
        id = "default";
        @Prop()
        other = 0;
        render() {
          const { loading, value, error } = this.user;
          rendered.push(`${this.id} ${loading ? "loading" : "idle"} ${value} ${error}`);
          return rendered.at(-1);
        }
      },
    ),
    props,
  );
  return { element, runs, rendered, user: element.getInstance().user };
}

test("a resource starts with the props in place, and settled() does not wait for it", async () => {
  const { element, runs } = await loading({ id: "a" });
  assert.deepEqual([runs.map((run) => run.id), text(element)], [
    ["a"],
    "a loading undefined undefined",
  ]);
  runs[0].resolve("Ada");
  await nextTask();
  assert.equal(text(element), "a idle Ada undefined");
});

test("it runs again once when what it read changes, and a stale run is aborted and ignored", async () => {
  const { element, runs } = await loading({ id: "a" });
  element.other++;
  await settled();
  element.id = "b";
  element.id = "c";
  await settled();
  assert.deepEqual(runs.map((run) => [run.id, run.signal.aborted]), [["a", true], ["c", false]]);
  runs[1].resolve("new");
  await nextTask();
  runs[0].resolve("stale");
  await nextTask();
  assert.equal(text(element), "c idle new undefined");
});

test("no render shows new props beside an old result as if it were theirs", async () => {
  const { element, runs, rendered } = await loading({ id: "a" });
  runs[0].resolve("Ada");
  await nextTask();
  rendered.length = 0;
  element.id = "b";
  await settled();
  assert.deepEqual(rendered, ["b loading Ada undefined"]);
});

test("a failure is in error, and reload() tries again", async () => {
  const { element, runs, user } = await loading({ id: "a" });
  runs[0].reject("offline");
  await nextTask();
  assert.equal(text(element), "a idle undefined offline");
  user.reload();
  runs[1].resolve("Ada");
  await nextTask();
  assert.equal(text(element), "a idle Ada undefined");
});

test("it aborts at unmount, and runs again if the element returns", async () => {
  const { element, runs, user } = await loading();
  element.remove();
  await settled();
  user.reload();
  assert.deepEqual(runs.map((run) => run.signal.aborted), [true]);
  document.body.append(element);
  await settled();
  assert.lengthOf(runs, 2);
});

test("in a service it follows state, and ends with the app", async () => {
  const signals = [];
  @Injectable()
  class Search {
    results = resource(({ signal }) => {
      signals.push(signal);
      if (!this.query) throw new Error("empty");
      return new Promise(() => {});
    });
    @State()
    query = "";
  }
  const app = bootstrap();
  const search = app.get(Search);
  await nextTask();
  assert.deepEqual(takeErrors(), [search.results.error]);
  assert.equal(search.results.error.message, "empty");
  search.query = "tea";
  await settled();
  app.dispose();
  assert.isTrue(signals[1].aborted);
  assert.throws(() => resource(() => 1), /resource\(\) works only while Mortise constructs/);
});

test("a failure goes to the nearest onError, unless something reads it", async () => {
  const failure = new Error("no data");
  for (const [member, expected] of [["value", [failure]], ["error", []]]) {
    const handled = [];
    await mount(component(
      class {
        data = resource(() => Promise.reject(failure));
        render = () => `${this.data[member]}`;
        onError = (error) => void handled.push(error);
      },
    ));
    await nextTask();
    assert.deepEqual(handled, expected);
  }
});

test("a service's failure that nothing reads goes to the app's onError", async () => {
  const failure = new Error("no data");
  @Injectable()
  class Menu {
    drinks = resource(() => Promise.reject(failure));
  }
  const handled = [];
  bootstrap({ onError: (error, element) => void handled.push(error, element) });
  await mount(component(
    class {
      menu = inject(Menu);
      render = () => this.menu.drinks.value;
    },
  ));
  await nextTask();
  assert.deepEqual(handled, [failure, document.documentElement]);
});

test("wrong use is an error that says what to write", () => {
  assert.throws(() => resource(Promise.resolve()), /needs a function/);
  assert.throws(() => resource(() => 1), /only while Mortise constructs/);
});
