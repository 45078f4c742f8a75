import { Component, each, html, signal } from "@mortise/core";

const same = (item) => item;

@Component({ selector: "sortable-lists", shadow: false, styles: "li { height: 40px }" })
export class SortableLists {
  bare = signal([..."abcd"]);
  spaced = signal([..."abcd"]);

  render() {
    // deno-fmt-ignore
    return html`
      <ul id="bare">${each(this.bare, same, (key) => html`<li>${key}</li>`)}</ul>
      <ul id="spaced">${each(this.spaced, same, (key) => html` <li>${key}</li> `)}</ul>
    `;
  }
}

@Component({ selector: "editable-notes", shadow: false })
export class EditableNotes {
  note = signal("first");

  render() {
    // deno-fmt-ignore
    return html`
      <div contenteditable>${this.note}</div>
      <div contenteditable>Note: ${this.note.value}.</div>
      <div contenteditable><b>${this.note}</b></div>
    `;
  }
}
