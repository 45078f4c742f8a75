import type { Plugin } from "esbuild";
import { isInstalled } from "../../project/layout.ts";
import type { Project } from "../../project/project.ts";
import { describeSecret, secretAt } from "../../project/secrets.ts";

/** Keeps secrets out of a browser's bundle. However a file is imported, it has to be loaded. */
export function noSecrets({ root }: Project): Plugin {
  return {
    name: "no-secrets",
    setup(build): void {
      if (build.initialOptions.platform === "node") return;
      build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => {
        const secret = !isInstalled(path) && secretAt(root, path);
        if (!secret) return;
        return { errors: [{ text: `the browser's code imports ${describeSecret(secret)}` }] };
      });
    },
  };
}
