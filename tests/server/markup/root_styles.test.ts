// A file of its own, since a root component's styles reach every later render.
import assert from "node:assert/strict";
import { Component } from "@mortise/core";
import { renderMarkup } from "@mortise/core/server";

Component({ selector: "root-box", root: true, styles: "p{margin:0}" }, class {});

Deno.test("the root component's styles go at the end of the head, or of a fragment", async () => {
  for (
    const page of [
      "<!doctype html><head><title>a</title>@</head><body><root-box></root-box></body>",
      "<!doctype html><title>a</title>@<body><root-box></root-box>",
      "<root-box></root-box><p>a</p>@",
    ]
  ) {
    const rendered = await renderMarkup(page.replace("@", ""));
    assert.equal(
      rendered.replace(/<template.*<\/template>/, ""),
      page.replace("@", "<style>p{margin:0}</style>"),
    );
    assert.equal(await renderMarkup(rendered), rendered);
  }
});
