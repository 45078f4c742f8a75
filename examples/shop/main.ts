import { bootstrap, hydration } from "@mortise/core";
import { shopProviders } from "./app.ts";
import { isLanguage } from "./shared/model.ts";

const { lang } = document.documentElement;

bootstrap({ providers: shopProviders(isLanguage(lang) ? lang : "en"), plugins: [hydration] });
