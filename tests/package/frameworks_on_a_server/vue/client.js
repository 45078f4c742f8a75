import { createSSRApp } from "vue";
import App from "./app.vue";

export const start = (target) => void createSSRApp(App).mount(target);
