import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, nextTask, text } from "../../../support/page.ts";
import { inject, Renderer, settled, State } from "@mortise/core";
import { Task } from "@lit/task";
import { legacy_createStore as createStore } from "redux";
import { BehaviorSubject } from "rxjs";

function following(source) {
  return mount(component(
    class {
      @State()
      value;
      stop = inject(Renderer).subscribe(source, (value) => this.value = value);
      render = () => this.value;
    },
  ));
}

test("@lit/task runs on the Renderer, follows its arguments, and rests after unmount", async () => {
  const asked = [];
  const element = await mount(component(
    class {
      @State()
      id = 1;
      task = new Task(inject(Renderer), {
        args: () => [this.id],
        task: ([id]) => (asked.push(id), nextTask().then(() => `user ${id}`)),
      });
      render = () => this.task.render({ pending: () => "loading", complete: (name) => name });
    },
  ));
  const instance = element.getInstance();
  const finished = () => instance.task.taskComplete.then(settled);
  assert.equal(text(element), "loading");
  await finished();
  assert.equal(text(element), "user 1");
  instance.id = 2;
  await settled();
  await finished();
  assert.equal(text(element), "user 2");
  element.remove();
  await settled();
  instance.id = 3;
  await settled();
  assert.deepEqual(asked, [1, 2]);
});

test("an RxJS Observable is followed, and released at unmount", async () => {
  const subject = new BehaviorSubject("a");
  const element = await following(subject);
  assert.equal(text(element), "a");
  subject.next("b");
  await settled();
  assert.equal(text(element), "b");
  element.remove();
  await settled();
  assert.isFalse(subject.observed);
});

test("an Observable's error goes to onError", async () => {
  const subject = new BehaviorSubject("a");
  await following(subject);
  subject.error("broken");
  assert.deepEqual(takeErrors(), ["broken"]);
});

test("a Redux store is followed, and released at unmount", async () => {
  const store = createStore((count = 0, { type }) => type === "add" ? count + 1 : count);
  const element = await following(store);
  store.dispatch({ type: "add" });
  await settled();
  assert.equal(text(element), "1");
  element.remove();
  await settled();
  store.dispatch({ type: "add" });
  assert.equal(element.getInstance().value, 1);
});
