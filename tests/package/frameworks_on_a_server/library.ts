import {
  Component,
  type EventEmitter,
  html,
  inject,
  IS_SERVER,
  Output,
  Prop,
  resource,
} from "@mortise/core";

@Component({ selector: "user-card", styles: "button { color: teal }" })
export class UserCard {
  @Prop()
  heading = "";
  @Prop()
  open = false;
  @Prop()
  maxRows = 5;
  @Prop()
  userData = { name: "Nobody" };
  @Prop()
  tags: string[] = [];
  @Output()
  userPicked!: EventEmitter<string>;

  render() {
    return html`
      <h2>${this.heading} ${this.open} ${this.maxRows}</h2>
      <button @click=${() => this.userPicked.emit(this.userData.name)}>${this.userData
        .name}</button>
      <ul>${this.tags.map((tag) => html`<li>${tag}</li>`)}</ul>
      <slot></slot>
    `;
  }
}

@Component({ selector: "user-badge" })
export class UserBadge {
  @Prop({ reflect: true })
  tone = "calm";
  isServer = inject(IS_SERVER);
  source = resource(() => Promise.resolve(this.isServer ? "sent" : "fetched again"));

  render() {
    return html`<em title=${this.source.value}><slot></slot></em>`;
  }
}
