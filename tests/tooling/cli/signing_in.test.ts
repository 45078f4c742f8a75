// Follows docs/signing-in.md in a new project, with its files and its commands as they stand.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { attempt, run } from "../../../tools/build/run.ts";
import { hydrated, open, sees } from "../../examples/shop/support.ts";
import { createProject } from "../../package/support/project.ts";
import { startServer } from "../../support/examples.ts";
import { pageTest } from "../../support/page_test.ts";
import { init } from "./init_support.ts";

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/signing-in.md"));
const START = /^node --env-file.*/m.exec(GUIDE)[0].split(" ");
const PASSWORD = "a-long-password";

let folder, server;

Deno.test.beforeAll(async () => {
  const parent = createProject();
  const cli = ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts")];
  const app = await init(parent, cli, "deno", "site");
  folder = app.folder;
  const write = (path, text) => parent.write(join("site", path), text);

  const key = (await run("node", ["-p", /^node -p "(.*)"/m.exec(GUIDE)[1]], folder)).trim();
  const [, settings] = /^```ini\n([^]*?)^```/m.exec(GUIDE);
  write(".env.local", settings.replace("<the key>", key).replace("<a password>", PASSWORD));
  const files = [...GUIDE.matchAll(/^```ts.*\n\/\/ (\S+)\n([^]*?)^```/gm)];
  assert.equal(files.length, 6);
  for (const [, path, code] of files) write(path, code);
  const [link] = /<a href="\/account">.*?<\/a>/.exec(GUIDE);
  write("index.html", app.read("index.html").replace('<a href="/menu">Menu</a>', link));

  await run("deno", ["check"], folder);
  await run("deno", /# or: deno (.*)/.exec(GUIDE)[1].split(" "), folder);
  server = await startServer(START, { cwd: folder });
});
Deno.test.afterAll(() => server?.stop());

async function ask(path, init) {
  const response = await fetch(new URL(path, server.url), { redirect: "manual", ...init });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

function post(path, body, headers = {}) {
  return ask(path, { method: "POST", headers, body });
}

pageTest("a visitor is sent to sign in, is corrected, signs in and signs out", async (
  page,
  errors,
) => {
  const path = () => page.evaluate(() => location.pathname);
  await open(page, server.url);
  await page.click("[href='/account']");
  await (await page.waitForSelector(">>> [name=user]")).type("admin");
  assert.equal(await path(), "/sign-in");
  await page.type(">>> [name=password]", "wrong");
  await page.click(">>> form button");
  await sees(page, "The name or the password is wrong.");
  await page.waitForSelector(">>> [name=password]:focus[aria-invalid=true]");

  await page.$eval(">>> [name=password]", (input) => input.select());
  await page.keyboard.type(`${PASSWORD}\n`);
  await sees(page, "Signed in as admin");
  assert.equal(await page.evaluate(() => document.cookie), "");
  await page.reload();
  await hydrated(page);
  await sees(page, "Signed in as admin");

  await page.click("account-page >>> button");
  await page.waitForSelector("sign-in-page");
  await open(page, `${server.url}account`);
  assert.equal(await path(), "/sign-in");
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 422")), []);
});

Deno.test("the server shows the account only for the cookie that it signed", async () => {
  const signedIn = await post(
    "/api/sign-in",
    JSON.stringify({ user: "admin", password: PASSWORD }),
  );
  const [header] = signedIn.headers.getSetCookie();
  assert.match(header, /; HttpOnly; Secure; SameSite=Lax$/);
  const [cookie] = header.split(";");
  const account = await ask("/account", { headers: { cookie: `theme=dark; ${cookie}` } });
  assert.match(account.text, /Signed in as (<!--.*?-->)?admin/);
  assert.equal(account.headers.get("cache-control"), "private");

  const claim = btoa(JSON.stringify({ user: "other", ends: 9e15 })).replaceAll("=", "");
  const changed = cookie.replace(/=[^.]+/, `=${claim}`);
  for (const cookie of ["", "session=", "session=a.b", changed]) {
    const { status, headers, text } = await ask("/account", { headers: { cookie } });
    assert.deepEqual([status, headers.get("location"), text], [302, "/sign-in", ""], cookie);
  }
});

Deno.test("another site's POST, a bad body and another user get no cookie", async () => {
  const cases = [
    [403, JSON.stringify({ user: "admin", password: PASSWORD }), {
      origin: "https://other.example",
    }],
    [400, "{"],
    [400, "null"],
    [400, JSON.stringify({ user: "admin", password: 1 })],
    [422, JSON.stringify({ user: "other", password: PASSWORD })],
  ];
  for (const [expected, body, sent] of cases) {
    const { status, headers } = await post("/api/sign-in", body, sent);
    assert.deepEqual([status, headers.getSetCookie()], [expected, []], body);
  }
});

Deno.test("without its secret the server does not start, and says why", async () => {
  const { success, output } = await attempt("node", ["dist/server.js"], folder);
  assert.equal(success, false);
  assert.match(output, /Error: Set SESSION_SECRET/);
});
