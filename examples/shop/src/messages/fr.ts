import type english from "./en.ts";

export default {
  browse: "Voir tous les stickers",
  loading: "Chargement…",
  broken: "Un élément ne s’est pas chargé. Votre panier est conservé : veuillez recharger la page.",
  needsScript: "Vous pouvez parcourir la boutique sans JavaScript, mais le panier en a besoin.",
  notSaved: "Ce navigateur n’enregistre pas votre panier : il sera perdu au rechargement.",
  stickers: {
    one: "{count} sticker",
    other: "{count} stickers",
  },
  nav: {
    skip: "Aller au contenu",
    all: "Tous les stickers",
    orders: "Achats",
    basket: "Panier",
  },
  descriptions: {
    home:
      "Vos emojis préférés en stickers de vinyle découpé, en trois tailles pour ordinateurs, gourdes et carnets.",
    all: "Tous nos stickers emoji, à filtrer par catégorie, thème et prix.",
    search: "Les stickers emoji qui correspondent à « {text} », découpés en trois tailles.",
    category: "Les stickers emoji de la catégorie {name}, découpés en trois tailles.",
    collection: "{lead} : les stickers de notre collection {name}.",
    product: "{name} en sticker de vinyle découpé, en trois tailles, dès {price}.",
    basket: "Les stickers que vous avez choisis, et leur prix avec la livraison.",
    checkout: "Indiquez une adresse de livraison et passez commande.",
    orders: "Les commandes passées dans ce navigateur, prêtes à être renouvelées.",
    missing: "Il n’y a rien à cette adresse, mais la boutique a bien d’autres stickers.",
  },
  home: {
    title: "Un sticker pour chaque humeur",
    lead:
      "Vos emoji préférés, découpés en trois tailles pour ordinateurs, gourdes et carnets. Livraison offerte dès {amount}.",
    picks: "Pour commencer",
    collections: "Collections",
    categories: "Par catégorie",
  },
  collections: {
    "deep-sea": {
      name: "Grands fonds",
      lead: "Nageoires, pinces et tentacules",
    },
    breakfast: {
      name: "Petit-déjeuner",
      lead: "Servi toute la journée",
    },
    "outer-space": {
      name: "Espace",
      lead: "Parés au décollage",
    },
    party: {
      name: "Fête",
      lead: "Des confettis qui tiennent en place",
    },
  },
  search: {
    label: "Rechercher des stickers",
    hint: "Chat, pizza, arc-en-ciel…",
    submit: "Rechercher",
    suggestions: "Suggestions",
    recent: "Recherches récentes",
    forget: "Effacer les recherches récentes",
  },
  results: {
    for: "Résultats pour « {text} »",
    sort: "Trier par",
    pages: "Pages",
    previous: "Précédent",
    next: "Suivant",
    none: {
      heading: "Aucun sticker ne correspond",
      hint: "Essayez un mot plus simple, ou moins de filtres.",
    },
  },
  sorts: {
    best: "Pertinence",
    name: "Nom, de A à Z",
    cheapest: "Prix croissant",
    dearest: "Prix décroissant",
    newest: "Nouveautés",
  },
  filters: {
    title: "Filtres",
    category: "Catégorie",
    theme: "Thème",
    options: "Options",
    tones: "Couleur de peau au choix",
    price: "Prix en euros",
    min: "De",
    max: "À",
    apply: "Appliquer",
    clear: "Effacer les filtres",
    done: "Voir les résultats",
  },
  product: {
    from: "Dès {price}",
    add: "Ajouter au panier",
    addNamed: "Ajouter au panier : {name}",
    about: "Vinyle mat découpé, à bord blanc. Livraison offerte dès {amount}.",
    tone: "Couleur de peau",
    size: "Taille",
    related: "Vous aimerez aussi",
  },
  sizes: {
    small: "5 cm",
    medium: "8 cm",
    large: "12 cm",
  },
  basket: {
    title: "Votre panier",
    added: "Ajouté au panier : {name}",
    full: "Plus de place dans le panier : {name}",
    fewer: "Un de moins : {name}",
    more: "Un de plus : {name}",
    remove: "Retirer",
    removed: "Retiré : {name}",
    undo: "Annuler",
    checkout: "Commander",
    clear: "Vider le panier",
    confirm: "Vider votre panier ?",
    keep: "Garder mes stickers",
    unchecked:
      "Impossible de joindre la boutique pour vérifier ces prix. Votre panier est conservé.",
    withdrawn: "Plus en vente, à retirer de votre panier : {names}",
    empty: {
      heading: "Votre panier est vide",
      hint: "Quelque part, un ordinateur attend son sticker.",
    },
  },
  totals: {
    title: "Récapitulatif",
    postage: "Livraison",
    free: "Offerte",
    wrapping: "Emballage cadeau",
    total: "Total",
    toFree: "Encore {amount} pour la livraison offerte.",
  },
  checkout: {
    title: "Commande",
    delivery: "Livraison",
    name: "Nom complet",
    email: "E-mail",
    street: "Numéro et rue",
    postcode: "Code postal",
    city: "Ville",
    country: "Pays",
    choose: "Choisir un pays",
    giftWrap: "Emballage cadeau ({price})",
    place: "Valider la commande",
    placing: "Commande en cours…",
    noPayment:
      "Ceci est une démonstration. Aucun paiement, aucun envoi, et vos coordonnées ne restent que dans cet onglet, jusqu’à la commande.",
    failed:
      "Impossible de confirmer votre commande. Votre panier est conservé : veuillez réessayer.",
  },
  invalid: {
    required: "Veuillez remplir ce champ.",
    long: "C’est trop long.",
    email: "Cette adresse e-mail est invalide.",
    country: "Veuillez choisir un pays.",
    postcode: "Ce code ne correspond pas au pays.",
    withdrawn:
      "Nous ne pouvons pas accepter cette commande, car l’un de ses stickers n’est plus vendu.",
  },
  orders: {
    title: "Vos achats",
    number: "Commande {id}",
    total: "{amount}, livraison comprise",
    again: "Racheter",
    thanks: {
      heading: "Merci pour votre commande",
      hint: "C’est une démonstration : vous n’avez rien payé et rien ne sera livré.",
    },
    none: {
      heading: "Aucun achat pour l’instant",
      hint: "Les commandes passées dans ce navigateur apparaîtront ici.",
    },
  },
  missing: {
    title: "Page introuvable",
    heading: "Cette page s’est décollée",
    hint: "Il n’y a rien à cette adresse.",
  },
  failure: {
    heading: "La boutique est injoignable",
    hint: "Votre panier est conservé. Réessayez dans un instant.",
    retry: "Réessayer",
  },
  activity: {
    title: "Ce que cette page a enregistré",
    none:
      "Rien pour l’instant. Les recherches et les changements du panier s’affichent ici, sans quitter cette page.",
    event: "Événement",
    widget: "Composant",
  },
  footer: {
    demo:
      "Peel est une démonstration de Mortise. Les prix sont inventés, et aucun paiement n’est encaissé.",
    credit:
      'Les noms et mots-clés viennent d’<a href="{emojibase}">emojibase-data</a> (licence MIT), qui s’appuie sur le <a href="{cldr}">CLDR d’Unicode</a>.',
    pictures:
      'Les images viennent de <a href="{twemoji}">Twemoji</a>, © Twitter, Inc. et autres contributeurs, sous licence <a href="{licence}">CC BY 4.0</a>. Le liseré blanc est ajouté.',
    language: "Langue",
  },
  mortise: {
    choose: "Choisir…",
    filter: "Filtrer",
    options: "Options",
    noOptions: "Aucun résultat",
    close: "Fermer",
    dismiss: "Masquer",
    notifications: "Notifications",
    success: "Succès",
    error: "Erreur",
    warning: "Avertissement",
  },
} satisfies typeof english;
