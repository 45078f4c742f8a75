import { frameworkTests } from "../contract.ts";
import { createApp, h, nextTick, shallowRef } from "vue";
import App from "./app.vue";

frameworkTests((container) => {
  const state = shallowRef();
  const app = createApp(() => state.value && h(App, state.value));
  app.mount(container);
  return {
    show(next) {
      state.value = next;
      return nextTick();
    },
    stop: () => app.unmount(),
  };
}, {
  // The new title lands beside the fallback, in place of the comment that stood for it.
  directChildren: /Vuntitled/,
});
