import { Component, html, model, Prop, signal } from "@mortise/core";

const note = (text) => globalThis.log.push(text);

@Component({ selector: "inner-button" })
class _InnerButton {
  render = () => html`<button id="inner" @click=${() => note("inner")}>Inner</button>`;
}

@Component({ selector: "open-panel" })
class _OpenPanel {
  @Prop()
  name = "";
  text = signal("");

  submit(event) {
    event.preventDefault();
    note(`submit ${this.text.value} ${event.submitter?.id}`);
  }

  render() {
    return html`
      <button id="plain" @click=${() => note(this.name)}>Plain</button>
      <inner-button></inner-button>
      <a id="link" href="/next">Next</a>
      <input id="box" type="checkbox" @change=${({ target }) => note(`box ${target.checked}`)}>
      <label id="label" for="box">Box</label>
      <form @submit=${this.submit}><button id="send">Send</button></form>
      <form @submit=${this.submit}><input id="text" ${model(this.text)}></form>
    `;
  }
}

@Component({
  selector: "closed-panel",
  shadow: { mode: "closed" },
  styles: ":host { display: inline-block }",
})
class _ClosedPanel {
  render = () => html`<inner-button></inner-button>`;
}
