import { assert, test } from "../../../support/test.ts";
import { component, mount, text } from "../../../support/page.ts";
import { html, inject, Method, Renderer, settled } from "@mortise/core";

/** Written as a controller for Lit is: it takes an element, and looks at it. */
class Spy {
  log = [];
  constructor(host) {
    (this.host = host).addController(this);
  }
  hostConnected() {
    this.log.push(`connected to ${this.host.parentNode.localName}, ${!!this.host.shadowRoot}`);
  }
  hostDisconnected() {
    this.log.push("disconnected");
  }
  hostUpdate() {
    this.log.push(`update ${this.host.hasUpdated}`);
  }
  hostUpdated() {
    this.log.push(`updated ${this.host.hasUpdated}`);
  }
}

class Spied {
  spy = new Spy(inject(Renderer).controllerHost);
  renders = 0;
  mount() {
    this.spy.log.push(`mount ${this.spy.host.hasUpdated}`);
  }
  render() {
    return html`${++this.renders}`;
  }
}
const tag = component(Spied);

test("controllerHost is the element, and calls a controller as Lit does", async () => {
  const element = await mount(tag);
  const { spy } = element.getInstance();
  assert.equal(spy.host, element);
  element.requestUpdate();
  assert.isTrue(await element.updateComplete);
  assert.equal(text(element), "2");
  element.remove();
  await settled();
  assert.deepEqual(spy.log, [
    ...["connected to body, true", "update false", "updated false", "mount true"],
    ...["update true", "updated true", "disconnected"],
  ]);
});

test("a move connects a controller again, so that it finds its new form", async () => {
  const element = await mount(tag);
  const { log } = element.getInstance().spy;
  log.length = 0;
  (await mount("form")).append(element);
  await settled();
  assert.deepEqual(log, ["disconnected", "connected to form, true"]);
});

test("a controller that is added later connects at once, and hears nothing once removed", async () => {
  const element = await mount(component(class {}));
  assert.isTrue(element.hasUpdated);
  const spy = new Spy(element);
  element.removeController(spy);
  element.requestUpdate();
  await settled();
  assert.deepEqual(spy.log, ["connected to body, true", "disconnected"]);
});

test("a class may give its element methods of these names, which pass on to its renderer", async () => {
  class Forwarding {
    renderer = inject(Renderer);
    @Method()
    addController(controller) {
      this.renderer.addController(controller);
    }
    @Method()
    removeController(controller) {
      this.renderer.removeController(controller);
    }
  }
  const element = await mount(component(Forwarding));
  const spy = new Spy(element);
  element.removeController(spy);
  assert.deepEqual(spy.log, ["connected to body, true", "disconnected"]);
});
