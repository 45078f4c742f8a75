import { type Files, text } from "./files.ts";
import { MENU_FILES } from "./menu.ts";

/** A site of three routes around the counter and the menu. */
export function appFiles(name: string): Files {
  return {
    ...MENU_FILES,
    "index.html": text`
      <!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <title>${name}</title>
          <link rel="icon" href="/icon.svg">
          <link rel="stylesheet" href="/src/page.css">
          <script type="module" src="/src/main.ts"></script>
        </head>
        <body>
          <header>
            <a href="/"><img src="/icon.svg" alt="" width="28" height="28">${name}</a>
            <nav><a href="/about">About</a><a href="/menu">Menu</a></nav>
          </header>
          <main>
            <mt-outlet></mt-outlet>
          </main>
        </body>
      </html>
    `,
    "public/icon.svg": text`
      <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
        <rect width="32" height="32" rx="7" fill="#b4491a" />
        <path d="M6 8h8v5h6v6h-6v5H6z" fill="#fff" />
        <path d="M16 8h10v16H16v-3h6V11h-6z" fill="#f6c9a8" />
      </svg>
    `,
    "src/main.ts": text`
      import { bootstrap, hydration, provideRouter } from "@mortise/core";
      import { AboutPage } from "./about_page.ts";
      import { ErrorPage } from "./error_page.ts";
      import { HomePage } from "./home_page.ts";
      import { loadMenu } from "./menu.ts";
      import { MenuPage } from "./menu_page.ts";

      const router = provideRouter([
        { path: "/", component: HomePage },
        { path: "/about", component: AboutPage, title: "About" },
        { path: "/menu", component: MenuPage, title: "Menu", resolve: { menu: loadMenu } },
      ], { error: ErrorPage });

      // With \`hydration\`, components adopt the pages that a server or \`--prerender\` has written.
      bootstrap({ providers: [router], plugins: [hydration] });
    `,
    "src/home_page.ts": text`
      import { Component, html, inject } from "@mortise/core";
      import "./click_counter.ts";
      import styles from "./prose.css" with { type: "text" };
      import { Tally } from "./tally.ts";

      @Component({ selector: "home-page", styles })
      export class HomePage {
        #tally = inject(Tally);

        render() {
          return html\`
            <h1>It fits together.</h1>
            <p>Click, then edit <code>src/click_counter.ts</code>. The counts stay as they are.</p>
            <section>
              <click-counter label="Tea"></click-counter>
              <click-counter label="Cake"></click-counter>
              <output>\${this.#tally.total} in all</output>
            </section>
          \`;
        }
      }
    `,
    "src/about_page.ts": text`
      import { Component, html, inject } from "@mortise/core";
      import styles from "./prose.css" with { type: "text" };
      import { Tally } from "./tally.ts";

      @Component({ selector: "about-page", styles })
      export class AboutPage {
        #tally = inject(Tally);

        render() {
          return html\`
            <h1>About</h1>
            <p>This page is a route in <code>src/main.ts</code>.</p>
            <p>A service outlives the pages, so it still knows the total: \${this.#tally.total}.</p>
          \`;
        }
      }
    `,
    "src/error_page.ts": text`
      import { Component, head, html, Prop } from "@mortise/core";
      import styles from "./prose.css" with { type: "text" };

      @Component({ selector: "error-page", styles })
      export class ErrorPage {
        @Prop()
        message = "";

        constructor() {
          head(() => ({ title: this.message }));
        }

        render() {
          return html\`
            <h1>\${this.message}</h1>
            <p><a href="/">Go to the home page</a></p>
          \`;
        }
      }
    `,
    "src/prose.css": text`
      h1 {
        margin: 0 0 0.3em;
        font-size: clamp(2.2rem, 8vw, 3.6rem);
        line-height: 1.1;
        letter-spacing: -0.03em;
      }

      p,
      output {
        color: var(--muted);
      }

      a {
        color: var(--accent);
      }

      code {
        color: var(--text);
        font: 0.9em ui-monospace, monospace;
      }

      section,
      form {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.75rem;
        margin-top: 2.5rem;
        padding: 1.5rem;
        border: 1px solid var(--line);
        border-radius: 1rem;
        background: var(--card);
      }

      output {
        margin-left: auto;
      }

      label {
        display: flex;
        align-items: center;
        gap: 0.75rem;
        width: 100%;
        padding-bottom: 0.75rem;
        border-bottom: 1px solid var(--line);
        accent-color: var(--accent);
      }

      label span {
        color: var(--muted);
      }

      button {
        padding: 0.3em 1em;
        border: 1px solid var(--accent);
        border-radius: 0.6em;
        background: none;
        color: var(--accent);
        font: inherit;
        font-weight: 600;
        cursor: pointer;
      }
    `,
    "src/page.css": text`
      :root {
        color-scheme: light dark;
        --page: light-dark(#faf6f0, #1a1715);
        --card: light-dark(#fff, #25211e);
        --line: light-dark(#e8dfd3, #3a342f);
        --text: light-dark(#2a211b, #f3ece4);
        --muted: light-dark(#6b5f55, #b3a79b);
        --accent: light-dark(#b4491a, #f0a070);
        --on-accent: light-dark(#fff, #2a1508);
      }

      body {
        max-width: 42rem;
        margin: 0 auto;
        padding: 1.5rem;
        background: var(--page);
        color: var(--text);
        font: 1.1rem / 1.6 system-ui, sans-serif;
      }

      header,
      header a {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 0.6rem;
        color: inherit;
        font-weight: 600;
        text-decoration: none;
      }

      nav {
        display: flex;
        gap: 1.2rem;
      }

      nav a {
        color: var(--accent);
      }

      main {
        margin-top: 16vh;
      }
    `,
  };
}
