// A small app to weigh: two routes, a service, a resource, a keyed list and hydration.
import {
  bootstrap,
  Component,
  each,
  FETCH,
  html,
  hydration,
  inject,
  Injectable,
  provideRouter,
  resource,
  signal,
} from "@mortise/core";

interface Trail {
  slug: string;
  title: string;
  km: number;
}

@Injectable()
class Logbook {
  km = signal(0);

  record(trail: Trail) {
    this.km.value += trail.km;
  }
}

@Component({ selector: "logbook-page", styles: "strong { color: teal }" })
class LogbookPage {
  logbook = inject(Logbook);

  render() {
    return html`<p>You have walked <strong>${this.logbook.km} km</strong>.</p>`;
  }
}

@Component({ selector: "trails-page", styles: "ol { padding: 0 }" })
class TrailsPage {
  logbook = inject(Logbook);
  request = inject(FETCH);
  trails = resource<Trail[]>(async ({ signal }) => {
    const response = await this.request("/trails.json", { signal });
    return response.json();
  });

  row(trail: Trail) {
    return html`<li><button @click=${() =>
      this.logbook.record(trail)}>${trail.title}</button></li>`;
  }

  render() {
    if (this.trails.loading) return html`<p>Finding trails…</p>`;
    return html`<ol>${
      each(this.trails.value, ({ slug }) => slug, (trail) => this.row(trail))
    }</ol>`;
  }
}

const routes = [{ path: "/", component: LogbookPage }, { path: "/trails", component: TrailsPage }];
bootstrap({ plugins: [hydration], providers: [provideRouter(routes)] });
