// deno-lint-ignore-file jsx-key jsx-no-useless-fragment
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
// Places that a build can see all of, so these mean most in the run where JSX is compiled.
import { assert, browserTest, test } from "../../support/test.ts";
import { component, find, freshTag, mount, text } from "../../support/page.ts";
import {
  bootstrap,
  Component,
  html,
  hydration,
  Prop,
  scoped,
  settled,
  signal,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { markup, showLive } from "./live.ts";

@Component({ selector: freshTag() })
class Label {
  @Prop()
  words = "default";

  render() {
    return <>{`${this.words}`}</>;
  }
}

test("a class's prop follows text, an object, a signal and undefined, in any order", async () => {
  const values = [["a", "a"], [undefined, "default"], [["b"], "b"], [signal("c"), "c"], [
    null,
    "null",
  ]];
  for (const [first] of values) {
    const [box, update] = await showLive((words) => <Label words={words} />, first);
    const label = box.firstElementChild;
    for (const [value, shown] of values) {
      await update(first);
      await update(value);
      assert.equal(text(label), shown);
    }
  }
});

test("a prop that its component has changed lasts until it is given another value", async () => {
  for (const given of ["a", ["a"]]) {
    const [box, update] = await showLive(() => <Label words={given} />);
    box.firstElementChild.words = "own";
    await update();
    assert.equal(text(box.firstElementChild), "own");
  }
});

test("the key of what a function returns is no key in the array that holds the function", async () => {
  const Item = ({ id }) => <b key="same">{id}</b>;
  const [box] = await showLive(() => <p>{[1, 2].map((id) => <Item id={id} />)}</p>);
  assert.equal(markup(box), "<p><b>1</b><b>2</b></p>");
});

test("one function under two keys, or under none, shares no element", async () => {
  const Field = () => <input />;
  const [box, update] = await showLive(
    (at) => at ? at > 1 ? <Field key="b" /> : <Field key="a" /> : <Field />,
    0,
  );
  const seen = new Set([box.firstElementChild]);
  for (const at of [1, 2, 0, 2]) {
    await update(at);
    seen.add(box.firstElementChild);
  }
  assert.equal(seen.size, 5);
});

/** Types into the first input of a view for `true`, and shows the view for `false`. */
async function assertStartsEmpty([box, update]) {
  const typedIn = box.querySelector("input");
  typedIn.value = "hunter2";
  await update(true);
  assert.isTrue(box.querySelector("input") === typedIn);
  await update(false);
  assert.deepEqual([box.querySelector("input").value, typedIn.isConnected], ["", false]);
}

test("what was typed in one function never shows in another", async () => {
  const SignIn = () => <input type="password" />;
  const Note = () => <input type="text" />;
  await assertStartsEmpty(await showLive((a) => a ? <SignIn /> : <Note />, true));
  await assertStartsEmpty(await showLive((a) => <p>{a ? <SignIn /> : <Note />}</p>, true));
});

test("nor in a fragment, a list, under one key or from a signal", async () => {
  const SignIn = () => <input type="password" />;
  const Note = () => <input type="text" />;
  const either = (a) => a ? <SignIn /> : <Note />;
  // deno-fmt-ignore
  for (const view of [
    (a) => a ? <SignIn /> : <><input /></>,
    (a) => <p>{[either(a)]}</p>,
    (a) => <p>{[a ? <SignIn key="k" /> : <Note key="k" />]}</p>,
    (a) => <p>{signal(either(a))}</p>,
  ]) await assertStartsEmpty(await showLive(view, true));
});

test("nor where both show the same function or the same template", async () => {
  const Field = () => <input />;
  const SignIn = () => <Field />;
  const Note = () => <Field />;
  await assertStartsEmpty(await showLive((a) => a ? <SignIn /> : <Note />, true));
  const field = () => html`<input>`;
  const Secret = () => field();
  await assertStartsEmpty(await showLive((a) => a ? <Secret /> : field(), true));
});

test("two functions that one factory made are two functions", async () => {
  const fieldOf = (type) => () => <input type={type} />;
  const [SignIn, Note] = [fieldOf("password"), fieldOf("text")];
  await assertStartsEmpty(await showLive((a) => a ? <SignIn /> : <Note />, true));
});

test("a function that each render makes is a new tag, and keeps its elements if it is called", async () => {
  const [box, update] = await showLive(() => {
    const Field = () => <input />;
    const field = () => <input />;
    return (
      <p>
        <Field />
        {field()}
      </p>
    );
  });
  const before = [...box.querySelectorAll("input")];
  await update();
  assert.deepEqual(before.map((input) => input.isConnected), [false, true]);
});

browserTest("a function's hydrated elements are kept, and are not another function's", async () => {
  const isSecret = signal(true);
  const SignIn = () => <input type="password" />;
  const Note = () => <input type="text" />;
  const Page = component(
    class {
      render() {
        return isSecret.value ? <SignIn /> : <Note />;
      }
    },
  );
  const written = await renderToString(html`${<Page />}`);
  bootstrap({ plugins: [hydration] });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(written);
  const root = page.querySelector(Page).shadowRoot;
  const input = root.querySelector("input");
  await settled();
  assert.isTrue(input.isConnected);
  await assertStartsEmpty([root, (a) => (isSecret.value = a, settled())]);
});

test("a class has its scoped tag in each root that shows it, on a server too", async () => {
  @Component({ selector: freshTag(), register: false })
  class Icon {}
  const count = signal(0);
  class Base {
    render() {
      return <Icon title={count.value} />;
    }
  }
  const pairs = [freshTag(), freshTag()].map((own) => [
    own,
    component(class extends Base {}, { elements: scoped({ [own]: Icon }) }),
  ]);
  const shown = [];
  for (const [own, tag] of pairs) {
    assert.include(await renderToString(html`${<Tag tag={tag} />}`), `<${own} title="0"`);
    shown.push(find(await mount(tag), own));
  }
  count.value++;
  await settled();
  assert.deepEqual(shown.map((icon) => [icon.isConnected, icon.title]), [[true, "1"], [true, "1"]]);
});

function Tag({ tag: Name }) {
  return <Name />;
}

const letters = signal([]);

@Component({ selector: freshTag() })
class BareList {
  render() {
    return letters.value.map((letter) => <input key={letter} name={letter} />);
  }
}

@Component({ selector: freshTag() })
class ListInHtml {
  render() {
    return html`<p>${letters.value.map((letter) => <input key={letter} name={letter} />)}</p>`;
  }
}

async function assertMovesWithKeys(host) {
  const [first, second] = host.shadowRoot.querySelectorAll("input");
  letters.value = ["b", "a"];
  await settled();
  const inputs = host.shadowRoot.querySelectorAll("input");
  assert.isTrue(inputs[0] === second && inputs[1] === first);
}

test("keys count in an array that render() returns, or that html holds", async () => {
  for (const list of [<BareList />, <ListInHtml />]) {
    letters.value = ["a", "b"];
    const [box] = await showLive(() => list);
    await assertMovesWithKeys(box.firstElementChild);
  }
});

browserTest("such an array hydrates, and its keys count then", async () => {
  bootstrap({ plugins: [hydration] });
  for (const list of [<BareList />, <ListInHtml />]) {
    letters.value = ["a", "b"];
    const box = document.createElement("div");
    box.setHTMLUnsafe(await renderToString(list));
    const written = box.firstElementChild.shadowRoot.querySelector("input");
    document.body.append(box);
    await settled();
    assert.isTrue(box.firstElementChild.shadowRoot.querySelector("input") === written);
    await assertMovesWithKeys(box.firstElementChild);
  }
});

@Component({ selector: freshTag() })
class Choices {
  render() {
    const none = letters.value[9] ?? null;
    return (
      <select class="first" className={letters.value[0]}>
        <option value={null}>None</option>
        <option value={none}>Neither</option>
        <option value={undefined}>Label</option>
      </select>
    );
  }
}

test("an option whose value is null has an empty one", async () => {
  const [box] = await showLive(() => <Choices />);
  const { options } = find(box.firstElementChild, "select");
  assert.deepEqual([...options].map((option) => option.value), ["", "", "Label"]);
});

test("of class and className the later one that has a value wins, on a server too", async () => {
  for (const [given, expected] of [[["second"], "second"], [[], "first"]]) {
    letters.value = given;
    const [box] = await showLive(() => <Choices />);
    assert.equal(find(box.firstElementChild, "select").className, expected);
    assert.include(await renderToString(<Choices />), `<select class="${expected}"`);
  }
});
