import assert from "node:assert/strict";
import { html, Prop, provideRouter } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { component, textOf } from "../../server/support.ts";

Deno.test("a server answers 404 where a param is not of its prop's type", async () => {
  class Note {
    @Prop()
    id = 0;
    render = () => `Note ${this.id}`;
  }
  const providers = [provideRouter([
    { path: "/notes/:id", component: component(Note).tag },
    {
      path: "*",
      component: component(
        class {
          render = () => "No such page";
        },
      ).tag,
    },
  ])];
  const answers = [];
  for (const id of ["abc", "7"]) {
    const request = new Request(`http://localhost/notes/${id}`);
    const response = await renderToResponse(request, html`<mt-outlet></mt-outlet>`, { providers });
    answers.push([response.status, textOf(await response.text())]);
  }
  assert.deepEqual(answers, [[404, "No such page"], [200, "Note 7"]]);
});
