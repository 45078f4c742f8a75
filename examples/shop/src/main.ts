import { bootstrap, hydration, TranslationService } from "@mortise/core";
import { NotificationService } from "@mortise/core/ui";
import { shopProviders } from "./app.ts";

const app = bootstrap({
  providers: shopProviders,
  plugins: [hydration],
  // Such as a page whose code cannot be fetched, which would otherwise look like a dead link.
  onError(error) {
    console.error(error);
    app.get(NotificationService).show(app.get(TranslationService).t("broken"), { kind: "error" });
  },
});
