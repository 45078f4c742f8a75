/**
 * Accessible controls, built on `<dialog>`, popovers and `ElementInternals`. The elements are not
 * registered; the services define what they need.
 *
 * @example
 * ```ts
 * import { bootstrap } from "@mortise/core";
 * import { MtSelect, MtToggle, NotificationService } from "@mortise/core/ui";
 *
 * const app = bootstrap({ components: [MtSelect, MtToggle] });
 * app.get(NotificationService).show("Ready");
 * ```
 *
 * @module
 */

// No decorator syntax is used in this folder: the npm build would put 10 kB of helpers in each file.
export { MtList } from "./list.ts";
export { type Modal, type ModalOptions, ModalService } from "./modal/modal_service.ts";
export type { NotificationOptions } from "./notifications/notice.ts";
export { NotificationService } from "./notifications/notification_service.ts";
export { MtSelect } from "./select/select.ts";
export { MtToggle } from "./toggle.ts";
