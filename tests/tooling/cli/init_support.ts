import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../../../tools/build/run.ts";
import { withServer } from "../../support/dev_server.ts";

export const NAME = "@mortise/core";

/** Runs `init`, and returns the new project and the steps that it was told to take. */
export async function init(parent, command, runtime, dir = `${runtime} app`) {
  const output = await parent.run(...command, "init", dir, `--runtime=${runtime}`);
  const read = (path) => parent.read(join(dir, path));
  const settings = JSON.parse(read(runtime === "deno" ? "deno.json" : "package.json"));
  return {
    folder: join(parent.folder, dir),
    steps: output.match(/(?<=^ {2})(npm|deno) .*/gm).map((step) => step.split(" ")),
    specifier: (settings.imports ?? settings.dependencies)[NAME],
    links: settings.links,
    read,
  };
}

/** Takes the steps that `init` gave, and checks that the project tests, builds and serves. */
export async function assertWorks({ folder, steps, read }) {
  const [program, verb] = steps.at(-1);
  for (const [program, ...args] of steps.slice(0, -1)) await run(program, args, folder);
  assert.match(await run(program, [verb, "test"], folder), /\bpass 1\b|\b1 passed/);
  await run(program, [verb, "build", ...program === "npm" ? ["--"] : [], "--prerender"], folder);
  assert.match(read("dist/index.html"), /shadowrootmode[^]*It fits together/);
  const command = program === "npm"
    ? ["node", "node_modules/.bin/mortise"]
    : ["deno", "run", "-A", `${NAME}/cli`];
  await withServer([...command, "dev", "--port=0"], folder, async ({ url }) => {
    const html = await (await fetch(url)).text();
    const scripts = [...html.matchAll(/<script[^>]* src="([^"]+)"/g)]
      .map(async ([, src]) => (await fetch(new URL(src, url))).text());
    assert.match((await Promise.all(scripts)).join(), /It fits together/);
  });
}
