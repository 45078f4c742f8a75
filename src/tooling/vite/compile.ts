import { loadPeer } from "../project/peers.ts";
import { openProject, type Project } from "../project/project.ts";
import { isInstalled, SCRIPT } from "../project/layout.ts";
import { AS_TEXT, fileOfText, markTextImports, readText, textId } from "./text_imports.ts";
import { fileOfId, type VitePlugin } from "./types.ts";

/** These only rule files out, and a file that they let through by mistake comes to no harm. */
const MAY_DECORATE = /(?<![\w"'*/]|\* )@[\p{L}_$(]|\baccessor\s/u;
const MAY_IMPORT_TEXT = /\btype["']?\s*:\s*["']text["']/;

/**
 * Gives text imports, and lowers standard decorators. Vite's own compiler has run by then, so
 * types, JSX and `experimentalDecorators` follow the project's tsconfig.json.
 */
export function compile(): VitePlugin {
  let project: Project;
  let minify = false;
  // A request to Vite's server can name any id, so a text is given only if a module has imported it.
  const importers = new Set<string | undefined>();
  const texts = new Set<string>();
  return {
    name: "mortise:compile",

    configResolved({ root, command, build }): void {
      project = openProject(root);
      minify = command === "build" && !!build.minify;
    },

    async resolveId(specifier, importer): Promise<string | undefined> {
      if (!specifier.startsWith(AS_TEXT) || !importers.has(importer)) return;
      const name = specifier.slice(AS_TEXT.length);
      const file = await this.resolve(name, importer);
      if (!file) throw new Error(`${importer}: cannot find "${name}"`);
      const path = fileOfId(file.id);
      texts.add(path);
      return textId(path);
    },

    async load(id): Promise<string | undefined> {
      const path = fileOfText(id);
      if (!path || !texts.has(path)) return;
      const text = await readText(path, project, minify, (file) => this.addWatchFile(file));
      return `export default ${JSON.stringify(text)};`;
    },

    async transform(source, id): Promise<object | undefined> {
      if (id.startsWith("\0") || !(SCRIPT.test(id) || SCRIPT.test(fileOfId(id)))) return;
      const code = MAY_IMPORT_TEXT.test(source) ? markTextImports(source) : source;
      if (code !== source) importers.add(id);
      if (!MAY_DECORATE.test(code) || isInstalled(id)) {
        return code === source ? undefined : { code, map: null };
      }
      const esbuild = await loadPeer("esbuild", project);
      const { code: lowered, map } = await esbuild.transform(code, {
        supported: { decorators: false },
        charset: "utf8",
        sourcefile: id,
        sourcemap: "external",
      });
      return { code: lowered, map };
    },
  };
}
