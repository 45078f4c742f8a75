import assert from "node:assert/strict";
import { Component, html, model, useFormFields } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { collect } from "../../support/heap.ts";

const COUNTRIES = [{ name: "Norway", cities: [{ name: "Oslo" }] }];

Deno.test("a page is freed though its form holds a long-lived object", async () => {
  const pages: WeakRef<object>[] = [];
  class AddressPage {
    state = useFormFields({ country: {}, visited: [] as object[], note: "" });

    beforeMount(): void {
      const [fields, , , form] = this.state;
      pages.push(new WeakRef(this));
      fields.country = COUNTRIES[0];
      fields.visited.push(COUNTRIES[0].cities[0]);
      form.setErrors({ country: "Too far" });
    }

    render(): unknown {
      const [fields, , , form] = this.state;
      return html`<input ${model(fields, "note")}>${form.errors.country} ${form.dirty}`;
    }
  }
  Component({ selector: "address-page" }, AddressPage);
  for (let count = 0; count < 20; count++) {
    assert.match(await renderToString(html`<address-page></address-page>`), /Too far/);
  }
  await collect();
  assert.equal(pages.filter((page) => page.deref()).length, 0);
});

Deno.test("a form lets go of a row that was removed, though it held a long-lived object", async () => {
  const [fields, , , form] = useFormFields({ rows: [] as object[] });
  const rows = Array.from({ length: 20 }, () => {
    const row = { country: COUNTRIES[0] };
    fields.rows.push(row);
    assert.ok(form.dirty && !form.touched.rows);
    fields.rows.pop();
    return new WeakRef(row);
  });
  assert.ok(!form.dirty && !form.touched.rows);
  await collect();
  // The last one tells the form of which type its rows are.
  assert.ok(rows.filter((row) => row.deref()).length <= 1);
});
