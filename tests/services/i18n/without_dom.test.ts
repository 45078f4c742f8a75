import assert from "node:assert/strict";
import { bootstrap, pipes, settled, TranslationService, useFormFields } from "@mortise/core";
import { SERVER_REQUEST } from "../../../src/features/app/server_request.ts";

Deno.test("on a server, the language goes to the request, which alone waits for a loader", async () => {
  assert.equal(typeof document, "undefined");
  const waits = [];
  const request = { wait: (work) => waits.push(work) };
  const app = bootstrap({ providers: [{ provide: SERVER_REQUEST, useValue: request }] });
  const service = app.get(TranslationService);
  const messages = Promise.withResolvers();
  service.setTranslate(() => messages.promise, "he");
  service.setLanguage("he-IL,en;q=0.8");
  await settled();
  messages.resolve({ hi: "<b>{name}</b>" });
  await Promise.all(waits);
  assert.deepEqual([request.lang, request.dir], ["he-IL", "rtl"]);
  const { strings, values } = service.html("hi", { name: "<i>" });
  assert.deepEqual([strings.raw, values], [["<b>", "</b>"], ["<i>"]]);
  assert.equal(pipes.date("2031-12-24", "short"), "24.12.2031");
  app.dispose();
});

Deno.test("a form needs no DOM", async () => {
  const [fields, change, reset, form] = useFormFields({ age: 1 });
  change("age")({ target: { value: "2" } });
  assert.equal(await form.submit((values) => assert.deepEqual(values, { age: 2 }))(), true);
  reset();
  assert.equal(fields.age, 1);
});
