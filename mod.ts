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

export { Component } from "./src/core/component/component.ts";
export { ComponentRef, type InputProps } from "./src/core/component/host.ts";
export { define } from "./src/core/component/define.ts";
export type { ComponentOptions, PropOptions } from "./src/core/component/definition.ts";
export type { IHooks, Plugin } from "./src/core/component/hooks.ts";
export { Renderer } from "./src/core/component/renderer.ts";
export { BeforeRender } from "./src/features/decorators/before_render.ts";
export { decorate } from "./src/features/decorators/decorate.ts";
export { EventEmitter } from "./src/features/decorators/event_emitter.ts";
export { FormValue } from "./src/features/decorators/form_value.ts";
export { HostBinding } from "./src/features/decorators/host_binding.ts";
export { Listen } from "./src/features/decorators/listen.ts";
export { Method } from "./src/features/decorators/method.ts";
export { Output } from "./src/features/decorators/output.ts";
export { Reactive } from "./src/features/decorators/reactive.ts";
export { ViewChild, ViewChildren } from "./src/features/decorators/view_child.ts";
export { Watch } from "./src/features/decorators/watch.ts";
export { Prop } from "./src/features/decorators/prop.ts";
export { State } from "./src/features/decorators/state.ts";

export type { App } from "./src/features/app/app.ts";
export { bootstrap, type BootstrapOptions } from "./src/features/app/bootstrap.ts";
export { debug } from "./src/features/app/debug.ts";
export { IS_SERVER } from "./src/features/app/server_request.ts";
export { dynamic } from "./src/features/app/dynamic.ts";
export { Injectable } from "./src/core/injection/injectable.ts";
export { inject } from "./src/core/injection/injector.ts";
export { type Provider, type Token, token } from "./src/core/injection/token.ts";

export { head } from "./src/features/head/head.ts";
export { fail, notFound, redirect } from "./src/features/request/outcomes.ts";
export { FETCH, REQUEST, RESPONSE_HEADERS } from "./src/features/request/tokens.ts";
export { hydration } from "./src/features/hydration/plugin.ts";
export { lazy } from "./src/features/app/lazy.ts";
export { scoped } from "./src/features/scoped/scoped.ts";
export { EventBus, type EventMeta, provideOrigin } from "./src/services/bus/event_bus.ts";
export { type Topic, topic } from "./src/services/bus/topic.ts";
export {
  Consume,
  getContext,
  Provide,
  setContext,
} from "./src/features/context/component_context.ts";
export { type Context, createContext } from "./src/features/context/protocol.ts";
export { fromContext, withContext } from "./src/features/context/template_context.ts";
export { type Resource, resource } from "./src/features/resource/resource.ts";

export { preloadLinks } from "./src/services/router/browser/preload_links.ts";
export { viewTransitions } from "./src/services/router/browser/view_transitions.ts";
export { provideRouter } from "./src/services/router/provide_router.ts";
export type { Route, RouteLocation } from "./src/services/router/route.ts";
export { Router } from "./src/services/router/router.ts";
export { type UrlCodec, urlCodec } from "./src/services/router/url_codec/url_codec.ts";
export { type FormState, useForm } from "./src/services/forms/use_form.ts";
export { useFormFields } from "./src/services/forms/use_form_fields.ts";
export type { Messages } from "./src/services/i18n/messages.ts";
export { injectMessages } from "./src/services/i18n/optional_messages.ts";
export { TranslationService } from "./src/services/i18n/translation_service.ts";
export { pipes } from "./src/services/pipes/pipes.ts";

export { effect } from "./src/core/injection/effect.ts";
export { computed } from "./src/core/reactivity/construction.ts";
export { reactive } from "./src/core/reactivity/reactive.ts";
export { selection } from "./src/core/reactivity/selection.ts";
export { snapshot } from "./src/core/reactivity/snapshot.ts";
export { startTransition } from "./src/core/reactivity/transition.ts";
export { settled } from "./src/core/reactivity/settled.ts";
export {
  batch,
  type ReadonlySignal,
  type Signal,
  signal,
  untracked,
} from "./src/core/reactivity/signals.ts";

export { css } from "./src/core/template/css.ts";
export { each } from "./src/core/template/each/each.ts";
export { html, svg } from "./src/core/template/html.ts";
export { model } from "./src/core/template/model.ts";
export { spread } from "./src/core/template/spread.ts";
export { render } from "./src/core/template/direct/render.ts";
export { nothing, type TemplateResult } from "./src/core/template/lit.ts";
export { AsyncDirective, Directive, directive } from "./src/core/template/directives/custom.ts";

// Each directive has a file of its own: bundlers drop those, but not a direct re-export.
export { asyncAppend } from "./src/core/template/directives/async_append.ts";
export { cache } from "./src/core/template/directives/cache.ts";
export { classMap } from "./src/core/template/directives/class_map.ts";
export { guard } from "./src/core/template/directives/guard.ts";
export { ifDefined } from "./src/core/template/directives/if_defined.ts";
export { keyed } from "./src/core/template/directives/keyed.ts";
export { live } from "./src/core/template/directives/live.ts";
export { styleMap } from "./src/core/template/directives/style_map.ts";
export { unsafeHTML } from "./src/core/template/directives/unsafe_html.ts";
export { unsafeSVG } from "./src/core/template/directives/unsafe_svg.ts";
export { until } from "./src/core/template/directives/until.ts";
