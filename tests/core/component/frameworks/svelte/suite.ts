import { frameworkTests } from "../contract.ts";
import { flushSync, mount, unmount } from "svelte";
import App from "./app.svelte";

frameworkTests((target) => {
  const app = mount(App, { target });
  return { show: (state) => flushSync(() => app.show(state)), stop: () => unmount(app) };
});
