import { assert, test } from "../../../support/test.ts";
import { nextTask } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  html,
  inject,
  Injectable,
  Prop,
  Renderer,
  resource,
  settled,
  signal,
} from "@mortise/core";

const theme = signal("light");
const made = [];

@Injectable()
class Session {
  user = signal("a");
}

@Injectable({ scope: "component" })
class Watcher {
  stop = inject(Renderer).subscribe(theme, () => {});
}

@Component({ selector: "short-lived", deps: [Session, Renderer, Watcher] })
class _ShortLived {
  @Prop()
  index = 0;

  constructor(readonly session, renderer) {
    made.push(new WeakRef(this), new WeakRef(renderer.host));
    renderer.effect(() => theme.value);
    renderer.listen(document, "ping", () => this.index);
  }

  render() {
    return html`<a class=${theme} href=${this.session.user} onclick=${() => this.index}>
      ${this.session.user.value}
    </a>`;
  }
}

/** How many of the objects that were made survive a collection. */
async function survivors() {
  let alive = made;
  for (let round = 0; round < 20 && alive.length; round++) {
    // A WeakRef keeps its target until the task ends, and a browser until the next frame.
    await (globalThis.requestAnimationFrame ? new Promise(requestAnimationFrame) : undefined);
    await nextTask();
    await globalThis.gc({ type: "major", execution: "async" });
    alive = alive.filter((reference) => reference.deref());
  }
  made.length = 0;
  return alive.length;
}

test("10,000 removed components are collected, though a signal and a service live on", async () => {
  const app = bootstrap();
  const count = signal(10_000);
  Component(
    { selector: "long-lived" },
    class {
      render() {
        const row = (_, index) => html`<short-lived .index=${index}></short-lived>`;
        return Array.from({ length: count.value }, row);
      }
    },
  );
  app.mount("long-lived");
  await settled();
  theme.value = "dark";
  await settled();
  assert.lengthOf(made, 20_000);
  count.value = 0;
  await settled();
  assert.equal(await survivors(), 0);
  assert.equal(app.get(Session).user.value, "a");
});

test("an app does not keep an element that it mounted and its user removed", async () => {
  const app = bootstrap();
  app.mount("short-lived");
  await settled();
  assert.lengthOf(made, 2);
  document.body.replaceChildren();
  await settled();
  assert.equal(await survivors(), 0);
});

test("a service's resource does not keep the component that asked for it first", async () => {
  const Catalogue = Injectable(
    {},
    class {
      data = resource(() => theme.value);
    },
  );
  Component(
    { selector: "first-asker" },
    class {
      catalogue = inject(Catalogue);
      constructor() {
        made.push(new WeakRef(this));
      }
    },
  );
  bootstrap().mount("first-asker");
  await settled();
  assert.lengthOf(made, 1);
  document.body.replaceChildren();
  await settled();
  assert.equal(await survivors(), 0);
});
