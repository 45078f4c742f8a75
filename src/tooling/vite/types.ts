// What we use of Vite's plugin API. Its own types would make Vite a dependency of the package.

export interface ResolvedConfig {
  root: string;
  base: string;
  /** Empty if there is none. */
  publicDir: string;
  command: "serve" | "build";
  build: { minify: unknown; lib: unknown; copyPublicDir: boolean };
  oxc?: false | { decorator?: { legacy?: boolean } };
}

export interface ViteEnvironment {
  config: { consumer: "client" | "server" };
  logger: { error(message: string): void };
  hot: { send(event: string, data: unknown): void };
  moduleGraph: { invalidateModule(module: ModuleNode): void };
}

export interface ModuleNode {
  id: string | null;
  importers: Set<ModuleNode>;
}

export interface HotUpdate {
  type: string;
  file: string;
  modules: ModuleNode[];
  read(): Promise<string> | string;
}

export interface ResolvedId {
  id: string;
  external?: unknown;
}

export interface PluginContext {
  environment: ViteEnvironment;
  resolve(specifier: string, importer?: string): Promise<ResolvedId | null>;
  addWatchFile(path: string): void;
}

type TransformHook = (
  this: PluginContext,
  code: string,
  id: string,
) => Promise<object | undefined> | undefined;
type ConnectMiddleware = (request: { url?: string }, response: unknown, next: () => void) => void;

/** A chunk has code, and an asset has a source. */
interface OutputFile {
  code?: string;
  source?: string | Uint8Array;
}

export interface VitePlugin {
  name: string;
  enforce?: "pre" | "post";
  apply?: "serve" | "build";
  config?(given: { build?: { lib?: unknown; ssr?: unknown; license?: unknown } }): object;
  configResolved(config: ResolvedConfig): void;
  configureServer?(server: { middlewares: { use(middleware: ConnectMiddleware): void } }): void;
  buildStart?(this: PluginContext): Promise<void> | void;
  resolveId?(
    this: PluginContext,
    specifier: string,
    importer?: string,
  ): Promise<string | undefined>;
  load?(this: PluginContext, id: string): unknown;
  transform?: TransformHook | { order: "post"; handler: TransformHook };
  renderChunk?(
    this: PluginContext,
    code: string,
    chunk: { fileName: string },
    options: { format: string; sourcemap: unknown },
  ): Promise<object | undefined> | undefined;
  generateBundle?: {
    order: "post";
    handler(this: PluginContext, options: unknown, bundle: Record<string, OutputFile>): void;
  };
  hotUpdate?(
    this: Pick<PluginContext, "environment">,
    update: HotUpdate,
  ): Promise<ModuleNode[] | undefined>;
}

/** Whether an id is a file's path. A virtual module's starts with `\0`, and a variant's has a query. */
export function isPlainFile(id: string): boolean {
  return !/^\0|\?/.test(id);
}

/** The file behind an id that may have a query. */
export function fileOfId(id: string): string {
  return id.replace(/\?.*/, "");
}
