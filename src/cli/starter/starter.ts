import { appFiles } from "./app.ts";
import { counterFiles } from "./counter.ts";
import { type Files, text } from "./files.ts";
import { libraryFiles } from "./library.ts";
import { type Choices, denoFiles, nodeFiles } from "./runtimes.ts";

/** The commands that take a new project to a running page. */
export function firstSteps({ runtime }: Choices): string[] {
  return runtime === "deno" ? ["deno task dev"] : ["npm install", "npm run dev"];
}

function readme(choices: Choices): string {
  const run = choices.runtime === "deno" ? "deno task" : "npm run";
  return text`
    # ${choices.name}

    \`\`\`sh
    ${firstSteps(choices).join("\n")}
    \`\`\`

    - \`${run} generate user-card\` adds a component, with its style sheet and its test.
    - \`${run} test\` runs the tests.
    - \`${run} build\` writes the ${choices.template} to \`dist/\`.
  `;
}

/** Every file of a new project. */
export function starterFiles(choices: Choices): Files {
  return {
    "README.md": readme(choices),
    ...(choices.runtime === "deno" ? denoFiles : nodeFiles)(choices),
    ...(choices.template === "app" ? appFiles : libraryFiles)(choices.name),
    ...counterFiles(),
  };
}
