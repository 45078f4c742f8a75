import { Injectable } from "@mortise/core";

const TERMS = {
  "/basket": ["cart", "my basket", "mon panier", "warenkorb"],
  "/orders": ["orders", "my orders", "commandes", "bestellungen"],
  "/collections/outer-space": ["space", "espace", "weltall"],
  "/collections/party": ["birthday", "anniversaire", "geburtstag"],
  "/search?sort=newest": ["latest", "nouveautés", "neuheiten"],
};

/** Knows the search terms that lead to a page, and not to results. */
@Injectable()
export class SearchRedirects {
  find(text: string): string | undefined {
    return Object.entries(TERMS).find(([, terms]) => terms.includes(text.toLowerCase()))?.[0];
  }
}
