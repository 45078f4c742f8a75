import { type Files, text } from "./files.ts";

/** The component, the service and the test that both starters have. */
export const COUNTER_FILES: Files = {
  "src/tally.ts": text`
    import { computed, Injectable, reactive } from "@mortise/core";

    /** Keeps the count for each label, so that it outlives the pages. */
    @Injectable()
    export class Tally {
      #counts = reactive(new Map<string, number>());
      total = computed(() => [...this.#counts.values()].reduce((sum, count) => sum + count, 0));

      countOf(label: string) {
        return this.#counts.get(label) ?? 0;
      }

      add(label: string) {
        this.#counts.set(label, this.countOf(label) + 1);
      }
    }
  `,
  "src/click_counter.ts": text`
    import { Component, html, inject, Prop } from "@mortise/core";
    import styles from "./click_counter.css" with { type: "text" };
    import { Tally } from "./tally.ts";

    /**
     * A button that counts its clicks.
     *
     * @csspart button - The button itself.
     * @cssprop [--accent=#b4491a] - Its background.
     */
    @Component({ selector: "click-counter", styles })
    export class ClickCounter {
      /** The text before the count. Counters with the same label share a count. */
      @Prop()
      label = "Clicks";

      #tally = inject(Tally);

      #add() {
        this.#tally.add(this.label);
      }

      render() {
        const count = this.#tally.countOf(this.label);
        return html\`
          <button part="button" @click=\${this.#add}>\${this.label}: \${count}</button>
        \`;
      }
    }
  `,
  "src/click_counter.css": text`
    button {
      padding: 0.7em 1.4em;
      border: 0;
      border-radius: 0.6em;
      background: var(--accent, #b4491a);
      color: var(--on-accent, white);
      font: inherit;
      font-weight: 600;
      font-variant-numeric: tabular-nums;
      cursor: pointer;
    }

    button:hover {
      filter: brightness(1.1);
    }
  `,
  "src/click_counter.test.ts": text`
    import { TestBed } from "@mortise/core/testing";
    import assert from "node:assert/strict";
    import { afterEach, test } from "node:test";
    import { ClickCounter } from "./click_counter.ts";
    import { Tally } from "./tally.ts";

    afterEach(() => TestBed.reset());

    test("a click is counted, and told to the tally", async () => {
      const tally = new Tally();
      TestBed.MockService(Tally, tally);
      const fixture = await TestBed.MockComponent(ClickCounter, { props: { label: "Teas" } });
      const button = fixture.element.querySelector("button")!;

      button.click();
      await fixture.settled();

      assert.equal(button.textContent, "Teas: 1");
      assert.equal(tally.total.value, 1);
    });
  `,
};
