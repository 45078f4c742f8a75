export default {
  browse: "Browse all stickers",
  loading: "Loading…",
  needsScript: "You can browse without JavaScript, but the basket needs it.",
  notSaved: "This browser is not saving your basket, so it will be gone after a reload.",
  stickers: {
    one: "{count} sticker",
    other: "{count} stickers"
  },
  nav: {
    skip: "Skip to content",
    all: "All stickers",
    orders: "Orders",
    basket: "Basket"
  },
  home: {
    title: "A sticker for every feeling",
    lead: "Your favourite emoji, die-cut in three sizes for laptops, bottles and notebooks. Free postage from {amount}.",
    picks: "Start with these",
    collections: "Collections",
    categories: "Shop by category"
  },
  collections: {
    "deep-sea": {
      name: "Deep sea",
      lead: "Fins, claws and tentacles"
    },
    breakfast: {
      name: "Breakfast",
      lead: "Served all day"
    },
    "outer-space": {
      name: "Outer space",
      lead: "Ready for lift-off"
    },
    party: {
      name: "Party",
      lead: "Confetti that stays put"
    }
  },
  search: {
    label: "Search stickers",
    hint: "Search for cat, pizza, rainbow…",
    submit: "Search",
    suggestions: "Suggestions",
    recent: "Recent searches",
    forget: "Clear recent searches"
  },
  results: {
    for: "Results for “{text}”",
    sort: "Sort by",
    pages: "Pages",
    previous: "Previous",
    next: "Next",
    none: {
      heading: "No stickers match",
      hint: "Try a simpler word, or fewer filters."
    }
  },
  sorts: {
    best: "Best match",
    name: "Name, A to Z",
    cheapest: "Lowest price",
    dearest: "Highest price",
    newest: "Newest"
  },
  filters: {
    title: "Filters",
    category: "Category",
    theme: "Theme",
    options: "Options",
    tones: "Choice of skin tone",
    price: "Price in euros",
    min: "From",
    max: "To",
    apply: "Apply",
    clear: "Clear filters",
    done: "Show results"
  },
  product: {
    from: "From {price}",
    add: "Add to basket",
    addNamed: "Add to basket: {name}",
    about: "Die-cut matt vinyl with a white border. Free postage from {amount}.",
    tone: "Skin tone",
    size: "Size",
    related: "You may also like"
  },
  sizes: {
    small: "5 cm",
    medium: "8 cm",
    large: "12 cm"
  },
  basket: {
    title: "Your basket",
    added: "Added to your basket: {name}",
    full: "The basket has no room for more: {name}",
    fewer: "One fewer: {name}",
    more: "One more: {name}",
    remove: "Remove",
    checkout: "Go to checkout",
    clear: "Empty the basket",
    confirm: "Empty your basket?",
    keep: "Keep my stickers",
    unchecked: "We cannot reach the shop to check these prices. Your basket is safe.",
    withdrawn: "No longer sold, so please remove from your basket: {names}",
    empty: {
      heading: "Your basket is empty",
      hint: "Somewhere a laptop lid is still bare."
    }
  },
  totals: {
    title: "Summary",
    postage: "Postage",
    free: "Free",
    wrapping: "Gift wrap",
    total: "Total",
    toFree: "Add {amount} for free postage."
  },
  checkout: {
    title: "Checkout",
    delivery: "Delivery",
    name: "Full name",
    email: "Email",
    street: "Street and number",
    postcode: "Postcode",
    city: "Town or city",
    country: "Country",
    choose: "Choose a country",
    giftWrap: "Wrap it as a gift ({price})",
    place: "Place order",
    placing: "Placing your order…",
    noPayment: "This is a demonstration. No payment is taken, nothing is sent, and your details are not kept.",
    failed: "We could not confirm your order. Your basket is safe, so please try again."
  },
  invalid: {
    required: "Please fill this in.",
    long: "That is too long.",
    email: "That is not an email address.",
    country: "Please choose a country.",
    postcode: "That does not fit the country."
  },
  orders: {
    title: "Your orders",
    number: "Order {id}",
    total: "{amount} with delivery",
    again: "Buy again",
    thanks: {
      heading: "Thank you for your order",
      hint: "As this is a demonstration, you have paid nothing and nothing will arrive."
    },
    none: {
      heading: "No orders yet",
      hint: "What you order in this browser will be listed here."
    }
  },
  missing: {
    title: "Page not found",
    heading: "This page has come unstuck",
    hint: "There is nothing at this address."
  },
  failure: {
    heading: "We cannot reach the shop",
    hint: "Your basket is safe. Please try again in a moment.",
    retry: "Try again"
  },
  activity: {
    title: "What this page has recorded",
    none: "Nothing yet. Searches and changes to the basket are listed here, and never leave this page.",
    event: "Event",
    widget: "Widget"
  },
  footer: {
    demo: "Peel is a demonstration of Mortise. The prices are made up, and no payment is taken.",
    credit: "Names and tags come from <a href=\"{emojibase}\">emojibase-data</a> (MIT licence), which draws on the <a href=\"{cldr}\">Unicode CLDR</a>.",
    language: "Language"
  }
};
