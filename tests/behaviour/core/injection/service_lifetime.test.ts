import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, nextTask } from "../../../support/page.ts";
import {
  bootstrap,
  decorate,
  dynamic,
  effect,
  inject,
  Injectable,
  Listen,
  signal,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { TestBed } from "@mortise/core/testing";

function saver() {
  const [count, log] = [signal(0), []];
  const Saver = Injectable(
    {},
    class {
      stop = effect(() => {
        log.push(count.value);
        return () => log.push("cleaned");
      });
    },
  );
  return { count, log, Saver };
}

function listener(event, options, method) {
  class Keys {
    onEvent(event) {
      return method(event);
    }
  }
  decorate(Keys, { onEvent: Listen(event, options) });
  return Injectable({}, Keys);
}

function render(Service) {
  return renderToString(dynamic(component(
    class {
      service = inject(Service);
    },
  )));
}

test("a service's effect ends with the app", () => {
  const { count, log, Saver } = saver();
  const app = bootstrap();
  app.get(Saver);
  count.value++;
  app.dispose();
  count.value++;
  assert.deepEqual(log, [0, "cleaned", 1, "cleaned"]);
});

test("it outlasts the component that asked for the service, and ends at TestBed's reset", async () => {
  const { count, log, Saver } = saver();
  class Asker {
    saver = inject(Saver);
  }
  component(Asker);
  const { host, settled } = await TestBed.MockComponent(Asker);
  host.remove();
  await settled();
  count.value++;
  TestBed.reset();
  count.value++;
  assert.deepEqual(log, [0, "cleaned", 1, "cleaned"]);
});

test("it ends with a server's request", async () => {
  const { count, log, Saver } = saver();
  await render(Saver);
  count.value++;
  assert.deepEqual(log, [0, "cleaned"]);
});

for (const target of ["window", "document"]) {
  test(`a service listens on the ${target} until the app ends`, () => {
    const heard = [];
    const source = target === "window" ? document.defaultView : document;
    const app = bootstrap();
    app.get(listener("ping", { target, capture: true }, () => heard.push("each")));
    app.get(listener("ping", { target, once: true }, () => heard.push("once")));
    source.dispatchEvent(new Event("ping"));
    source.dispatchEvent(new Event("ping"));
    app.dispose();
    source.dispatchEvent(new Event("ping"));
    assert.deepEqual(heard, ["each", "once", "each"]);
  });
}

test("on a server a service does not listen, though the process has a document", async () => {
  const heard = [];
  const Keys = listener("ping", { target: "document" }, () => heard.push("ping"));
  const Sender = Injectable(
    {},
    class {
      keys = inject(Keys);
      sent = heard.push(document.dispatchEvent(new Event("ping")));
    },
  );
  await render(Sender);
  assert.deepEqual(heard, [true]);
});

test("what a service's listener rejects with is reported", async () => {
  TestBed.get(listener("ping", { target: "document" }, () => Promise.reject("broken")));
  document.dispatchEvent(new Event("ping"));
  await nextTask();
  assert.deepEqual(takeErrors(), ["broken"]);
});

test("a service that listens on an element is told what to write", () => {
  const Keys = listener("click", {}, () => {});
  assert.throws(() => TestBed.get(Keys), /Keys.onEvent: .* no element.*target: "window"/);
});
