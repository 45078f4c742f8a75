// The settings and the tasks of a new project.
import { SERVER, START_SERVER } from "../../project/layout.ts";
import { CALLABLE_TYPESCRIPT, PEERS } from "../../project/peers.ts";
import type { Dependency } from "./dependency.ts";
import { type Files, json, text } from "./files.ts";
import { publishedFields } from "./library.ts";

/** What `mortise init` has been told. */
export interface Choices {
  /** Fit to be a package's name, and so safe in any file. */
  name: string;
  template: "app" | "library";
  runtime: "deno" | "node";
}

/** The optional peers that a new project's tasks use, and the types of its tests. */
const TOOLS = {
  "@types/node": "^20.19.0",
  esbuild: PEERS.esbuild.range,
  linkedom: "^0.18.15",
  parse5: PEERS.parse5.range,
};

function tasks({ template, runtime }: Choices, command: string): Record<string, string> {
  const buildServer = `${command} build --server`;
  const withServer = {
    "dev:server": `${command} dev --server`,
    "build:server": buildServer,
    start: `${buildServer} && ${START_SERVER[runtime]}`,
  };
  return {
    dev: `${command} dev`,
    build: `${command} build${template === "library" ? " --library" : ""}`,
    ...template === "app" ? withServer : {},
    check: `${command} check`,
    generate: `${command} generate`,
  };
}

const ENV_TYPES = "src/env.d.ts";

/** What a project has in either runtime. */
export const COMMON_FILES: Files = {
  [ENV_TYPES]: text`
    // Only these names are taken from .env and the environment, and they are in the bundle.
    interface ImportMeta {
      readonly env: { readonly [name: \`PUBLIC_\${string}\`]: string | undefined };
    }
  `,
};

/** Whether Deno needs a node_modules, as it does to link an npm package. */
export function needsInstall({ specifier, link }: Dependency): boolean {
  return specifier.startsWith("npm:") && link !== undefined;
}

export function denoFiles(choices: Choices, dependency: Dependency): Files {
  const { specifier, link, files } = dependency;
  // Deno does not fetch the optional peers of an npm package.
  const isLibrary = choices.template === "library";
  const tools = isLibrary ? { ...TOOLS, typescript: CALLABLE_TYPESCRIPT } : TOOLS;
  const peers = specifier.startsWith("npm:") ? Object.entries(tools) : [];
  const forNpm = { ...publishedFields(choices.name), scripts: { prepack: "deno task build" } };
  return {
    ...isLibrary ? { "package.json": json(forNpm) } : {},
    "deno.json": json({
      tasks: { ...tasks(choices, "deno run -A @mortise/core/cli"), test: "deno test" },
      imports: {
        "@mortise/core": specifier,
        ...Object.fromEntries(peers.map(([name, range]) => [name, `npm:${name}@${range}`])),
      },
      links: link && [link],
      // With "auto", each Deno that starts copies the package again, under a build that reads it.
      // Beside a package.json, Deno would otherwise wait for an install.
      nodeModulesDir: needsInstall(dependency) ? "manual" : isLibrary ? "none" : undefined,
      compilerOptions: {
        lib: ["esnext", "dom", "dom.iterable", "deno.ns"],
        types: [`./${ENV_TYPES}`],
      },
      fmt: { lineWidth: 100 },
      exclude: files ? ["dist", "vendor"] : ["dist"],
    }),
    ".gitignore": needsInstall(dependency)
      ? ".env\n.env.local\ndist\nnode_modules\n"
      : ".env\n.env.local\ndist\n",
  };
}

function packageJson(choices: Choices, { specifier }: Dependency): object {
  const scripts = { ...tasks(choices, "mortise"), test: "node run_tests.js" };
  const [mortise, tools] = [{ "@mortise/core": specifier }, { ...TOOLS, typescript: "^7.1.2" }];
  if (choices.template === "library") {
    return {
      ...publishedFields(choices.name),
      scripts: { ...scripts, prepack: "npm run build" },
      devDependencies: { ...mortise, ...tools },
    };
  }
  const head = { name: choices.name, version: "0.0.0", private: true, type: "module" };
  return { ...head, scripts, dependencies: mortise, devDependencies: tools };
}

export function nodeFiles(choices: Choices, dependency: Dependency): Files {
  return {
    "package.json": json(packageJson(choices, dependency)),
    "tsconfig.json": json({
      compilerOptions: {
        strict: true,
        target: "es2022",
        module: "preserve",
        allowImportingTsExtensions: true,
        noEmit: true,
        types: ["node"],
      },
      include: choices.template === "app" ? ["src", SERVER] : ["src"],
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
    ".gitignore": ".cache\n.env\n.env.local\ndist\nnode_modules\n",
  };
}
