import { Component } from "@mortise/core";
import { viewFrom } from "@mortise/core/view";

const styles = `
  :host { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif }
  form { display: flex; flex-wrap: wrap; gap: 1rem; margin-bottom: 1.5rem }
  label { display: grid; font-size: 0.875rem }
  input, select { box-sizing: border-box; height: 2.25rem; padding: 0 0.5rem; font: inherit }
  input[type="number"] { width: 6rem }
  table { width: 100%; table-layout: fixed; overflow-wrap: anywhere; border-collapse: collapse }
  th, td { padding: 0.5rem; border-top: 1px solid #ddd; text-align: left; vertical-align: top }
  th:first-child { width: 7rem }
  code { color: #075985 }
  @media (width < 40rem) {
    thead { display: none }
    tr { display: grid; padding: 0.5rem 0; border-top: 1px solid #ddd }
    th, td { padding: 0; border: 0 }
  }
`;

@Component({ selector: "pipe-gallery", styles, template: viewFrom("gallery.html") })
export class PipeGallery {
  locales = ["en-GB", "en-US", "de-DE", "fr-FR", "ja-JP"];
  locale = "en-GB";
  title = "mortise AND tenon";
  amount = 1234.5;
  boards = 3;
  wood = "oak";
  today = new Date();
  stock = { oak: 12, ash: 4 };
  boardForms = { "=0": "No boards", one: "One board", other: "# boards" };
  woodKinds = { oak: "A hardwood", pine: "A softwood", other: "Ask at the yard" };
  delivery = new Promise((resolve) => setTimeout(resolve, 1000, "Delivered"));
}
