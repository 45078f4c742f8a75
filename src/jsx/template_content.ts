import { type AttributePart, nothing } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/directive.js";
import { SideRender } from "./side_render.ts";

class TemplateContent extends SideRender {
  override update(part: AttributePart, [children]: unknown[]): unknown {
    this.show(children, (part.element as HTMLTemplateElement).content, part);
    return nothing;
  }
}

/** Renders the children of a `<template>` into its `content`, where lit-html cannot bind. */
export const templateContent: (children: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  TemplateContent,
);
