/**
 * Mortise turns plain classes into standard custom elements, rendered by lit-html.
 *
 * @example
 * ```ts
 * import { Component, html, signal } from "@mortise/core";
 *
 * @Component({ selector: "click-counter" })
 * class ClickCounter {
 *   count = signal(0);
 *
 *   render() {
 *     return html`<button @click=${() => this.count.value++}>Clicks: ${this.count}</button>`;
 *   }
 * }
 * ```
 *
 * @module
 */

export { Component } from "./src/component/component.ts";
export { ComponentRef, type InputProps } from "./src/component/component_ref.ts";
export { define } from "./src/component/define.ts";
export type { ComponentOptions, PropOptions } from "./src/component/definition.ts";
export type { IHooks, Plugin } from "./src/component/hooks.ts";
export { Renderer } from "./src/component/renderer.ts";
export { EventEmitter } from "./src/decorators/event_emitter.ts";
export { FormValue } from "./src/decorators/form_value.ts";
export { HostBinding } from "./src/decorators/host_binding.ts";
export { Listen } from "./src/decorators/listen.ts";
export { Method } from "./src/decorators/method.ts";
export { Output } from "./src/decorators/output.ts";
export { Reactive } from "./src/decorators/reactive.ts";
export { ViewChild, ViewChildren } from "./src/decorators/view_child.ts";
export { Watch } from "./src/decorators/watch.ts";
export { Prop } from "./src/decorators/prop.ts";
export { State } from "./src/decorators/state.ts";

export type { App } from "./src/app/app.ts";
export { bootstrap, type BootstrapOptions } from "./src/app/bootstrap.ts";
export { debug } from "./src/app/debug.ts";
export { IS_SERVER } from "./src/app/server_request.ts";
export { dynamic } from "./src/app/dynamic.ts";
export { Injectable } from "./src/injection/injectable.ts";
export { inject } from "./src/injection/injector.ts";
export { type Provider, type Token, token } from "./src/injection/token.ts";

export { hydration } from "./src/hydration/plugin.ts";
export { lazy } from "./src/app/lazy.ts";
export { EventBus, type EventMeta, provideOrigin } from "./src/bus/event_bus.ts";
export { type Topic, topic } from "./src/bus/topic.ts";
export { Consume, getContext, Provide, setContext } from "./src/context/component_context.ts";
export { type Context, createContext } from "./src/context/key.ts";
export { fromContext, withContext } from "./src/context/template_context.ts";
export { type Resource, resource } from "./src/resource/resource.ts";

export { provideRouter } from "./src/router/provide_router.ts";
export type { Route, RouteLocation } from "./src/router/route.ts";
export { Router } from "./src/router/router.ts";
export { type UrlCodec, urlCodec } from "./src/router/url_codec/url_codec.ts";
export { type FormState, useFormFields } from "./src/forms/use_form_fields.ts";
export type { Messages } from "./src/i18n/messages.ts";
export { injectMessages } from "./src/i18n/optional_messages.ts";
export { TranslationService } from "./src/i18n/translation_service.ts";
export { pipes } from "./src/pipes/pipes.ts";

export { reactive } from "./src/reactivity/reactive.ts";
export { selection } from "./src/reactivity/selection.ts";
export { startTransition } from "./src/reactivity/transition.ts";
export { settled } from "./src/reactivity/settled.ts";
export {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  type Signal,
  signal,
  untracked,
} from "./src/reactivity/signals.ts";

export { css } from "./src/template/css.ts";
export { each } from "./src/template/each/each.ts";
export { html, svg } from "./src/template/html.ts";
export { model } from "./src/template/model.ts";
export { spread } from "./src/template/spread.ts";
export { nothing, render, type TemplateResult } from "./src/template/lit.ts";
export { AsyncDirective, Directive, directive } from "./src/template/directives/custom.ts";

// Each directive has a file of its own: bundlers drop those, but not a direct re-export.
export { asyncAppend } from "./src/template/directives/async_append.ts";
export { cache } from "./src/template/directives/cache.ts";
export { classMap } from "./src/template/directives/class_map.ts";
export { guard } from "./src/template/directives/guard.ts";
export { ifDefined } from "./src/template/directives/if_defined.ts";
export { keyed } from "./src/template/directives/keyed.ts";
export { live } from "./src/template/directives/live.ts";
export { styleMap } from "./src/template/directives/style_map.ts";
export { unsafeHTML } from "./src/template/directives/unsafe_html.ts";
export { unsafeSVG } from "./src/template/directives/unsafe_svg.ts";
export { until } from "./src/template/directives/until.ts";
