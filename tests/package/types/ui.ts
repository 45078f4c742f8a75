// Never run. Each `@ts-expect-error` is a mistake that the compiler must catch.
import { bootstrap, type ComponentRef, html, signal } from "@mortise/core";
import {
  type Modal,
  type ModalOptions,
  ModalService,
  MtList,
  MtSelect,
  MtToggle,
  type NotificationOptions,
  NotificationService,
} from "@mortise/core/ui";

const app = bootstrap({ components: [MtList, MtSelect, MtToggle] });

const question: ModalOptions<boolean> = {
  title: signal("Sure?"),
  content: ({ close }) => html`<button @click=${() => close(true)}></button>`,
};
const modal: Modal<boolean> = app.get(ModalService).open(question);
// @ts-expect-error: the result is a Boolean
modal.close("yes");
// @ts-expect-error: a dismissed modal has no result
export const answer: boolean = await modal.result;
// @ts-expect-error: a dialog needs a name
app.get(ModalService).open({ component: MtToggle });

const sticky: NotificationOptions = { kind: "warning", duration: 0 };
export const hide: () => void = app.get(NotificationService).show(html`<b>Late</b>`, sticky);
// @ts-expect-error: there is no such kind
app.get(NotificationService).show("Late", { kind: "danger" });

interface User {
  id: number;
  name: string;
}

declare const select: ComponentRef<MtSelect<User>>;
select.setProps({ value: [1], optionValue: "id", optionLabel: (user) => user.name });
select.setProps({ buttonLabel: (users) => users[0].name });
// @ts-expect-error: an option is a User
select.setProps({ options: ["Ada"] });
// @ts-expect-error: the value is the option's value, not the option
select.setProps({ value: { id: 1, name: "Ada" } });

declare const list: ComponentRef<MtList<User, { word: string }>>;
list.setProps({ row: (user, { word }, index) => `${index.toFixed()} ${word} ${user.name}` });
// @ts-expect-error: the rows need a word
list.setProps({ itemProps: {} });

// @ts-expect-error: it is on or off
app.mount(MtToggle, "form", { checked: "on" });
