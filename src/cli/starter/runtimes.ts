// The settings and the tasks of a new project.
import { PEERS } from "../peers.ts";
import { type Files, json, text } from "./files.ts";
import { ownVersion } from "./version.ts";

/** What `mortise init` has been told. */
export interface Choices {
  /** Fit to be a package's name, and so safe in any file. */
  name: string;
  template: "app" | "library";
  runtime: "deno" | "node";
}

function tasks({ template }: Choices, command: string): Record<string, string> {
  return {
    dev: `${command} dev`,
    build: `${command} build${template === "library" ? " --library" : ""}`,
    generate: `${command} generate`,
  };
}

export function denoFiles(choices: Choices): Files {
  return {
    "deno.json": json({
      tasks: { ...tasks(choices, "deno run -A @mortise/core/cli"), test: "deno test" },
      imports: { "@mortise/core": `jsr:@mortise/core@^${ownVersion()}` },
      compilerOptions: { lib: ["esnext", "dom", "dom.iterable", "deno.ns"] },
      fmt: { lineWidth: 100 },
      exclude: ["dist"],
    }),
    ".gitignore": "dist\n",
  };
}

export function nodeFiles(choices: Choices): Files {
  const tools = ["@babel/parser", "esbuild", "parse5"] as const;
  return {
    "package.json": json({
      name: choices.name,
      version: "0.0.0",
      private: true,
      type: "module",
      scripts: { ...tasks(choices, "mortise"), test: "node run_tests.js" },
      dependencies: { "@mortise/core": `^${ownVersion()}` },
      devDependencies: {
        ...Object.fromEntries(tools.map((name) => [name, PEERS[name].range])),
        "@types/node": "^20.19.0",
        linkedom: "^0.18.15",
      },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        strict: true,
        target: "es2022",
        module: "preserve",
        allowImportingTsExtensions: true,
        noEmit: true,
        types: ["node"],
      },
      include: ["src"],
    }),
    "src/text_imports.d.ts": ["css", "scss", "html"].map((extension) =>
      text`
        declare module "*.${extension}" {
          const text: string;
          export default text;
        }
      `
    ).join("\n"),
    "run_tests.js": text`
      // Node runs neither decorators nor text imports, so each test is compiled first.
      // Arguments go to Node: npm test -- --test-name-pattern=click
      import { spawnSync } from "node:child_process";
      import { build } from "esbuild";

      const { metafile } = await build({
        entryPoints: ["src/**/*.test.ts"],
        outdir: ".cache/tests",
        bundle: true,
        packages: "external",
        platform: "node",
        format: "esm",
        target: "es2022",
        sourcemap: "inline",
        metafile: true,
      }).catch(() => process.exit(1));

      const tests = Object.keys(metafile.outputs).filter((path) => path.endsWith(".js"));
      const args = ["--enable-source-maps", "--test", ...process.argv.slice(2), ...tests];
      process.exit(spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1);
    `,
    ".gitignore": ".cache\ndist\nnode_modules\n",
  };
}
