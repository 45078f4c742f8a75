// A user's project, outside the checkout, where nothing resolves by accident.
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import * as esbuild from "esbuild";
import { ROOT } from "../../../tools/build/description.ts";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { attempt, run } from "../../../tools/build/run.ts";
import { packed } from "./tarball.ts";

/** A temp folder with a copy of ../fixtures and `files`. It is removed when the test file ends. */
export function createProject(files = {}) {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "mortise-" }));
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  cpSync(join(ROOT, "tests/package/fixtures"), folder, { recursive: true });

  const project = {
    folder,
    read: (path) => Deno.readTextFileSync(join(folder, path)),
    /** Writes text as it is, and anything else as JSON. */
    write(path, content) {
      const text = typeof content === "string" ? content : JSON.stringify(content);
      Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
      Deno.writeTextFileSync(join(folder, path), text);
    },
    run: (program, ...args) => run(program, args, folder),
    attempt: (program, ...args) => attempt(program, args, folder),
    install: (...specs) => project.run("npm", "install", "--prefer-offline", ...specs),
    /** Bundles for a browser with esbuild, and returns the code. */
    async bundle(entry, options = {}) {
      try {
        const { outputFiles } = await esbuild.build({
          absWorkingDir: folder,
          entryPoints: [entry],
          bundle: true,
          format: "esm",
          target: "es2022",
          write: false,
          logLevel: "silent",
          ...options,
        });
        return outputFiles[0].text;
      } finally {
        await esbuild.stop();
      }
    },
    /** Runs tsc on `files`, checking the declarations of packages too. Errors throw. */
    async tsc(files, options = {}) {
      const compilerOptions = {
        strict: true,
        skipLibCheck: false,
        target: "es2022",
        module: "nodenext",
        types: [],
        ...options,
      };
      project.write("tsconfig.tsc.json", { files, compilerOptions });
      const tsc = join(await pinnedTool("typescript"), "bin/tsc");
      await project.run("node", tsc, "--project", "tsconfig.tsc.json");
    },
  };
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  return project;
}

/** An npm project that has installed the tarball, and `others`. */
export async function projectWithTarball(...others) {
  const project = createProject({ "package.json": { type: "module" } });
  await project.install((await packed()).tarball, ...others);
  return project;
}
