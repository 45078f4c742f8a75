// Apps outside the checkout, each in a folder whose name has spaces, and a static host for them.
import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { attempt } from "../../../tools/build/run.ts";
import { createProject, projectWithTarball } from "../../package/support/project.ts";
import { filesIn } from "../../package/support/tarball.ts";
import { launchChromium } from "../../support/browser.ts";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export const MAIN = '<script type="module" src="/src/main.ts"></script>';

function appIn(parent, files, command) {
  const folder = Deno.makeTempDirSync({ dir: parent, prefix: "my app " });
  const app = {
    folder,
    command,
    read: (path) => Deno.readTextFileSync(join(folder, path)),
    write(path, content) {
      Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
      if (content instanceof Uint8Array) return Deno.writeFileSync(join(folder, path), content);
      const text = typeof content === "string" ? content : JSON.stringify(content);
      Deno.writeTextFileSync(join(folder, path), text);
    },
    built: () => filesIn(join(folder, "dist")),
    attempt: (...args) => attempt(command[0], [...command.slice(1), ...args], folder),
    async build(...flags) {
      const { success, output } = await app.attempt("build", ...flags);
      assert.ok(success, output);
      return output;
    },
    /** The command fails, and all that it says of that is one line. */
    async refuses(args, message) {
      const { success, stdout, output } = await app.attempt(...args);
      const complaint = output.slice(stdout.length);
      assert.ok(!success, output);
      assert.match(complaint, /^mortise: .*\n$/);
      assert.match(complaint, message);
    },
  };
  for (const [path, content] of Object.entries(files)) app.write(path, content);
  return app;
}

/** Installs the package and `others` once. The result makes apps that use them, under Node. */
export async function nodeApps(...others) {
  const { folder } = await projectWithTarball(...others);
  const bin = join(folder, "node_modules/@mortise/core/esm/src/tooling/cli/mod.js");
  return (files) => appIn(folder, files, ["node", bin]);
}

/** A Deno project that links the checkout, and installs nothing. */
export function denoApp(files, config = {}) {
  return appIn(createProject().folder, {
    "deno.jsonc": `// With a comment.\n${JSON.stringify({ links: [ROOT], ...config })}`,
    "mortise.ts": 'import { run } from "@mortise/core/cli"; Deno.exit(await run(Deno.args));',
    ...files,
  }, ["deno", "run", "-qA", "mortise.ts"]);
}

function hasText(text) {
  const holds = (root) =>
    root.textContent.includes(text) ||
    [...root.querySelectorAll("*")].some(({ shadowRoot }) => shadowRoot && holds(shadowRoot));
  return holds(document.body);
}

/** Serves the app's dist/ as a static host does, and calls `use`. An error in the page fails. */
export async function visit(app, use, base = "/") {
  const requests = [];
  function answer(request) {
    const path = decodeURIComponent(new URL(request.url).pathname);
    requests.push(path);
    const file = [path.slice(base.length), `${path.slice(base.length)}/index.html`, "404.html"]
      .map((name) => join(app.folder, "dist", name))
      .find((file) => path.startsWith(base) && existsSync(file) && statSync(file).isFile());
    if (!file) return new Response(null, { status: 404 });
    return new Response(Deno.readFileSync(file), {
      status: file.endsWith("404.html") ? 404 : 200,
      headers: { "content-type": TYPES[extname(file)] ?? "application/json" },
    });
  }
  const listen = (port) => Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, answer);
  let server = listen(0);
  const { port } = server.addr;
  const origin = `http://127.0.0.1:${port}`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(`${error}`));
    await use({
      page,
      requests,
      go: (path) => page.goto(origin + path),
      // Polled, since `waitForSelector` waits for a mutation and sees none inside a shadow root.
      sees: (text) => page.waitForFunction(hasText, { polling: 50 }, text),
      // The browser's offline mode would leave a service worker online.
      unplug: () => server.shutdown(),
      plugIn: () => server = listen(port),
    });
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
    await server.shutdown();
  }
}

/** A routed app with a resource, a lazy route, a redirect and a guard. */
export function shop({ links = [], mount = 'app.mount(Shell, "#app", { name: "Shop" });' } = {}) {
  return {
    "index.html": `<!doctype html><html lang="en"><head><title>Tool shop</title>${MAIN}</head>
      <body><p id="raw">\${1 + 1} \`ticks\` \\n $&</p><script>globalThis.less = 1 <2 && \`\${3}\`</script>
      <div id="app"></div></body></html>`,
    "public/prices.json": { saw: 12 },
    "src/about.ts": `import { Component, html } from "@mortise/core";
      @Component({ selector: "about-page" })
      export default class About { render() { return html\`<h1>About us</h1>\`; } }`,
    "src/main.ts": `
      import { bootstrap, Component, html, hydration, inject, Injectable, Prop, provideRouter,
        resource, State } from "@mortise/core";
      @Injectable() class Settings { currency = "unset"; }
      @Component({ selector: "home-page" })
      class Home {
        @State() count = 0;
        render() {
          return html\`<button @click=\${() => this.count++}>Count \${this.count}</button>
            \${${JSON.stringify(links)}.map((href) => html\`<a href=\${href}>link</a>\`)}\`;
        }
      }
      @Component({ selector: "tool-page" })
      class Tool {
        @Prop() name = "";
        settings = inject(Settings);
        prices = resource(async ({ signal }) => (await fetch("/prices.json", { signal })).json());
        render() {
          const price = this.prices.value?.[this.name] ?? 0;
          return html\`<h1>\${\`\${this.name} costs \${price} \${this.settings.currency}\`}</h1>\`;
        }
      }
      @Component({ selector: "shop-shell" })
      class Shell {
        @Prop() name = "";
        render() {
          return html\`<b>\${this.name}</b><a href="/about">About</a><a href="/tools/saw">Saw</a>
            <mt-outlet></mt-outlet>\`;
        }
      }
      const app = bootstrap({
        plugins: [hydration],
        providers: [provideRouter([
          { path: "/", component: Home },
          { path: "/about", load: () => import("./about.ts"), title: "About" },
          { path: "/tools/:name", component: Tool },
          { path: "/old", redirectTo: "/tools/plane" },
          { path: "/admin", component: Home, canActivate: () => false },
        ])],
      });
      app.get(Settings).currency = "EUR";
      ${mount}`,
  };
}
