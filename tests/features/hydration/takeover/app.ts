// A page that the server renders from this source, and the browser hydrates from a minified bundle.
import {
  Component,
  FETCH,
  head,
  html,
  inject,
  Injectable,
  lazy,
  provideRouter,
  resource,
  State,
} from "@mortise/core";

function load(path) {
  const fetch = inject(FETCH);
  return resource(async ({ signal }) => (await fetch(path, { signal })).text());
}

@Injectable()
class Teas {
  data = load("/api/teas");
}

@Injectable()
class Cakes {
  data = load("/api/cakes");
}

@Injectable()
class Pies {
  data = load("/api/pies");
}

@Injectable()
class Bakery {
  cakes = inject(Cakes);
  pies = inject(Pies);
}

// The server comes to this one first, and the browser, which goes level by level, last.
Component(
  { selector: "tea-list" },
  class {
    teas = inject(Teas);
    render = () => this.teas.data.value;
  },
);

Component(
  { selector: "tea-corner" },
  class {
    render = () => html`<tea-list></tea-list>`;
  },
);

Component(
  { selector: "cake-list" },
  class {
    bakery = inject(Bakery);
    render = () => `${this.bakery.cakes.data.value} ${this.bakery.pies.data.value}`;
  },
);

@Injectable()
class Visitor {
  @State()
  name = "guest";
}

Component(
  { selector: "user-name" },
  class {
    visitor = inject(Visitor);
    render = () => html`<b>${this.visitor.name}</b>`;
  },
);

Component(
  { selector: "cafe-shell" },
  class {
    render = () =>
      html`
        <user-name></user-name>
        <mt-outlet></mt-outlet>
      `;
  },
);

async function signIn() {
  const visitor = inject(Visitor);
  await new Promise((resolve) => setTimeout(resolve));
  visitor.name = "Ada";
  return true;
}

export const router = provideRouter([{
  path: "*",
  canActivate: signIn,
  title: "A route",
  status: 200,
}]);

Component(
  { selector: "photo-wall" },
  class {
    hear = ({ type, target }) => (globalThis.heard ??= []).push(`${target.id} ${type}`);
    render = () =>
      html`
        <img id="broken" src="/broken.png" @error=${this.hear} @load=${this.hear}>
        <img id="fine" src="/fine.svg" @error=${this.hear} @load=${this.hear}>
        <img id="bound" .src=${"/broken.png"} @error=${this.hear}>
        <img id="empty" @error=${this.hear} @load=${this.hear}>
        <audio id="song" src="/broken.png" @error=${this.hear}></audio>
      `;
  },
);

Component(
  { selector: "site-name" },
  class {
    constructor() {
      head(() => ({ meta: { author: "The café", description: "outer" } }));
    }
  },
);

lazy({ "sleepy-offer": () => import("./offer.ts") }, { when: "interaction" });
