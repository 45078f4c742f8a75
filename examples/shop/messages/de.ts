import type english from "./en.ts";

export default {
  browse: "Alle Sticker ansehen",
  loading: "Wird geladen…",
  needsScript: "Stöbern geht ohne JavaScript, der Warenkorb braucht es aber.",
  notSaved: "Dieser Browser speichert den Warenkorb nicht. Nach dem Neuladen ist er weg.",
  stickers: {
    one: "{count} Sticker",
    other: "{count} Sticker"
  },
  nav: {
    skip: "Zum Inhalt",
    all: "Alle Sticker",
    orders: "Käufe",
    basket: "Warenkorb"
  },
  home: {
    title: "Ein Sticker für jedes Gefühl",
    lead: "Deine liebsten Emoji, in drei Größen gestanzt für Laptop, Flasche und Notizbuch. Versandfrei ab {amount}.",
    picks: "Für den Anfang",
    collections: "Kollektionen",
    categories: "Nach Kategorie"
  },
  collections: {
    "deep-sea": {
      name: "Tiefsee",
      lead: "Flossen, Scheren und Tentakel"
    },
    breakfast: {
      name: "Frühstück",
      lead: "Den ganzen Tag serviert"
    },
    "outer-space": {
      name: "Weltall",
      lead: "Bereit zum Start"
    },
    party: {
      name: "Party",
      lead: "Konfetti, das kleben bleibt"
    }
  },
  search: {
    label: "Sticker suchen",
    hint: "Katze, Pizza, Regenbogen…",
    submit: "Suchen",
    suggestions: "Vorschläge",
    recent: "Letzte Suchen",
    forget: "Letzte Suchen löschen"
  },
  results: {
    for: "Ergebnisse für „{text}“",
    sort: "Sortieren nach",
    pages: "Seiten",
    previous: "Zurück",
    next: "Weiter",
    none: {
      heading: "Kein Sticker passt",
      hint: "Versuch ein einfacheres Wort oder weniger Filter."
    }
  },
  sorts: {
    best: "Beste Treffer",
    name: "Name, A bis Z",
    cheapest: "Niedrigster Preis",
    dearest: "Höchster Preis",
    newest: "Neueste"
  },
  filters: {
    title: "Filter",
    category: "Kategorie",
    theme: "Thema",
    options: "Optionen",
    tones: "Hautton wählbar",
    price: "Preis in Euro",
    min: "Von",
    max: "Bis",
    apply: "Anwenden",
    clear: "Filter löschen",
    done: "Ergebnisse zeigen"
  },
  product: {
    from: "Ab {price}",
    add: "In den Warenkorb",
    addNamed: "In den Warenkorb: {name}",
    about: "Gestanztes mattes Vinyl mit weißem Rand. Versandfrei ab {amount}.",
    tone: "Hautton",
    size: "Größe",
    related: "Das könnte dir auch gefallen"
  },
  sizes: {
    small: "5 cm",
    medium: "8 cm",
    large: "12 cm"
  },
  basket: {
    title: "Dein Warenkorb",
    added: "Im Warenkorb: {name}",
    full: "Dafür ist kein Platz mehr im Warenkorb: {name}",
    fewer: "Einer weniger: {name}",
    more: "Einer mehr: {name}",
    remove: "Entfernen",
    checkout: "Zur Kasse",
    clear: "Warenkorb leeren",
    confirm: "Warenkorb leeren?",
    keep: "Sticker behalten",
    unchecked: "Wir erreichen den Shop nicht, um die Preise zu prüfen. Dein Warenkorb bleibt erhalten.",
    withdrawn: "Nicht mehr erhältlich, bitte aus dem Warenkorb entfernen: {names}",
    empty: {
      heading: "Dein Warenkorb ist leer",
      hint: "Irgendwo wartet noch ein kahler Laptop."
    }
  },
  totals: {
    title: "Übersicht",
    postage: "Versand",
    free: "Kostenlos",
    wrapping: "Geschenkverpackung",
    total: "Gesamt",
    toFree: "Noch {amount} bis zum kostenlosen Versand."
  },
  checkout: {
    title: "Kasse",
    delivery: "Lieferung",
    name: "Vor- und Nachname",
    email: "E-Mail",
    street: "Straße und Hausnummer",
    postcode: "Postleitzahl",
    city: "Ort",
    country: "Land",
    choose: "Land wählen",
    giftWrap: "Als Geschenk verpacken ({price})",
    place: "Bestellen",
    placing: "Wird bestellt…",
    noPayment: "Dies ist eine Demo. Es wird nichts bezahlt, nichts verschickt, und deine Angaben werden nicht gespeichert.",
    failed: "Wir konnten die Bestellung nicht bestätigen. Dein Warenkorb bleibt erhalten, bitte versuch es noch einmal."
  },
  invalid: {
    required: "Bitte ausfüllen.",
    long: "Das ist zu lang.",
    email: "Das ist keine E-Mail-Adresse.",
    country: "Bitte ein Land wählen.",
    postcode: "Das passt nicht zum Land."
  },
  orders: {
    title: "Deine Käufe",
    number: "Bestellung {id}",
    total: "{amount} mit Versand",
    again: "Noch einmal kaufen",
    thanks: {
      heading: "Danke für deine Bestellung",
      hint: "Da dies eine Demo ist, hast du nichts bezahlt, und es kommt auch nichts an."
    },
    none: {
      heading: "Noch keine Käufe",
      hint: "Was du in diesem Browser bestellst, erscheint hier."
    }
  },
  missing: {
    title: "Seite nicht gefunden",
    heading: "Diese Seite hat sich abgelöst",
    hint: "Unter dieser Adresse gibt es nichts."
  },
  failure: {
    heading: "Der Shop ist nicht erreichbar",
    hint: "Dein Warenkorb bleibt erhalten. Versuch es gleich noch einmal.",
    retry: "Erneut versuchen"
  },
  activity: {
    title: "Was diese Seite aufgezeichnet hat",
    none: "Noch nichts. Suchen und Änderungen am Warenkorb stehen hier und verlassen diese Seite nicht.",
    event: "Ereignis",
    widget: "Widget"
  },
  footer: {
    demo: "Peel ist eine Demo von Mortise. Die Preise sind erfunden, und es wird nichts bezahlt.",
    credit: "Namen und Stichwörter stammen aus <a href=\"{emojibase}\">emojibase-data</a> (MIT-Lizenz), das auf dem <a href=\"{cldr}\">Unicode CLDR</a> beruht.",
    language: "Sprache"
  }
} satisfies typeof english;
