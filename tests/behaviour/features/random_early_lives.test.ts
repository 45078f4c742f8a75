import { assert, test } from "../../support/test.ts";
import { component, show, text } from "../../support/page.ts";
import {
  BeforeRender,
  bootstrap,
  effect,
  inject,
  Method,
  Prop,
  Renderer,
  resource,
  settled,
  signal,
  State,
  token,
} from "@mortise/core";
import * as fc from "fast-check";

const UNIT = token("UNIT", () => "cm");
let watchers = 0;
const shared = signal(0, { watched: () => watchers++, unwatched: () => watchers-- });
/** Each instance, once for each time that its constructor's effect has started. */
const started = [];

class Gauge {
  unit = inject(UNIT);
  renderer = inject(Renderer);
  @Prop()
  size = 3;
  @Prop()
  marks = [];
  @State()
  bumps = 0;
  half = 0;
  label = resource(() => `${this.size + shared.value}${this.unit}`);
  stop = effect(() => void started.push(this));

  @Prop()
  get double() {
    return 2 * this.size;
  }
  @BeforeRender("size")
  halve() {
    this.half = this.size / 2;
  }
  @Method()
  bump() {
    this.renderer.effect(() => shared.value);
    return ++this.bumps;
  }
  render() {
    return `${this.label.value} ${this.half} ${this.bumps} ${this.marks.length}`;
  }
}
const GAUGE = component(Gauge);
const INCHES = component(class {}, { providers: [{ provide: UNIT, useValue: "in" }] });

const STEP = fc.record({
  kind: fc.constantFrom(
    ...["read", "set", "attribute", "push", "bump"],
    ...["page", "provider", "remove", "tick", "settle"],
  ),
  size: fc.nat(9),
});

test("random early reads, writes and calls agree with a plain model", () =>
  fc.assert(
    fc.asyncProperty(fc.array(STEP, { maxLength: 14, size: "max" }), async (steps) => {
      const errors = [];
      const app = bootstrap({ onError: ({ message }) => errors.push(message) });
      const page = await show(`<${INCHES}></${INCHES}>`);
      const element = document.createElement(GAUGE);
      // `unit` is settled by the place where the element first starts.
      const model = { size: 3, marks: 0, bumps: 0, unit: undefined, losses: 0 };

      function start() {
        if (model.unit || !element.isConnected) return;
        model.unit = element.parentNode === page ? "cm" : "in";
        if (model.unit === "in" && model.bumps) Object.assign(model, { bumps: 0, losses: 1 });
      }

      async function check() {
        start();
        await settled({ resources: true });
        const { size, unit, bumps, marks, losses } = model;
        assert.lengthOf(errors, losses);
        for (const error of errors) assert.include(error, "bump() was called before");
        assert.deepEqual(started, unit ? [element.getInstance()] : []);
        if (!element.isConnected) return assert.equal(watchers, 0);
        assert.equal(text(element), `${size}${unit} ${size / 2} ${bumps} ${marks}`);
      }

      try {
        for (const { kind, size } of steps) {
          if (/read|push|bump|tick/.test(kind)) start();
          if (kind === "read") {
            assert.deepEqual([element.size, element.double], [model.size, 2 * model.size]);
          } else if (kind === "set") element.size = model.size = size;
          else if (kind === "attribute") element.setAttribute("size", model.size = size);
          else if (kind === "bump") assert.equal(element.bump(), ++model.bumps);
          else if (kind === "push") {
            assert.equal(element.marks.push(size), ++model.marks);
            element.requestUpdate();
          } else if (kind === "page") page.append(element);
          else if (kind === "provider") page.firstChild.append(element);
          else if (kind === "remove") element.remove();
          else if (kind === "tick") await undefined;
          else await check();
        }
        if (!element.isConnected) page.firstChild.append(element);
        await check();
      } finally {
        page.remove();
        await settled();
        app.dispose();
        started.length = 0;
      }
    }),
    { seed: 25, numRuns: 300 },
  ));
